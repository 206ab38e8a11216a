import path from 'node:path';
import { expect, test } from 'vitest';
import { folder } from '../../../test/support/files.js';
import { readRecords } from './index.js';

const read = (content) => readRecords(path.join(folder({ data: content }), 'data'));

test.for([
  'name,city\nZoë,"York, UK"\n',
  '\ufeffsep=;\r\nname;city;\r\n;;\r\nZoë;York, UK;\r\n  \r\n',
  'name\tcity\rZoë\tYork, UK',
  'name, city\nZoë, "York, UK"',
  '[{"name": "Zoë", "city": "York, UK"}]',
  '<testdata><vars name="Zoë" city="York, UK"/></testdata>',
])('%j is one record', async (content) => {
  expect((await read(content)).map(Object.fromEntries)).toEqual([{ name: 'Zoë', city: 'York, UK' }]);
});

test.for([
  ['a,b\n1,2\n3\n', 3],
  ['Report,\na,b\n1,2\n', 1],
  ['[\n{"a": 1},\n{"a": }\n]', 3],
])('%j is refused at line %i', async ([content, line]) => {
  await expect(read(content)).rejects.toMatchObject({ location: { line } });
});
