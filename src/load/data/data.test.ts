import path from 'node:path';
import { expect, test } from 'vitest';
import { folder } from '../../../test/support/files.js';
import { readRecords } from './index.js';

const read = (content) => readRecords(path.join(folder({ data: content }), 'data'), { wanted: ['name', 'city'] });

test.for([
  'name,city\nZoë,"York, UK"\n',
  '\ufeffsep=;\r\nname;city;\r\n;;\r\nZoë;York, UK;\r\n  \r\n',
  'name\tcity\rZoë\tYork, UK',
  'name, city\nZoë, "York, UK"',
  'Customers, by city\n\n name , city \nZoë,"York, UK"',
  'Customers,\nname,city\nZoë,"York, UK"',
  "// People\n[{ name: 'Zoë', city: 'York, UK', }]",
  '[{"name": "Zoë", "city": "York, UK"}]',
  '<testdata><vars name="Zoë" city="York, UK"/></testdata>',
])('%j is one record', async (content) => {
  expect((await read(content)).map(Object.fromEntries)).toEqual([{ name: 'Zoë', city: 'York, UK' }]);
});

test('a heading in another letter case sets the variable that rows read', async () => {
  expect((await read('NAME,City\nZoë,York')).map(Object.fromEntries)).toMatchObject([{ name: 'Zoë', city: 'York' }]);
});

test.for([
  ['<testdata>\n<vars a="1/>\n<vars a="2"/></testdata>', 3],
  ['a,b\n1,2\n3\n', 3],
  ['Report,\na,b\n1,2\n', 1],
  ['[\n{"a": 1},\n{"a": }\n]', 3],
])('%j is refused at line %i', async ([content, line]) => {
  await expect(read(content)).rejects.toMatchObject({ location: { line } });
});
