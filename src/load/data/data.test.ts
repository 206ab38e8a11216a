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
  '"name" ,"city"\n"Zoë"  , "York, UK" \n',
  'Customers,\nname,city\nZoë,"York, UK"',
  "// People\n[{ name: 'Zoë', city: 'York, UK', }]",
  '[{"name": "Zoë", "city": "York, UK"}]',
  '<testdata><vars name="Zoë" city="York, UK"/></testdata>',
])('%j is one record', async (content) => {
  expect((await read(content)).map(Object.fromEntries)).toEqual([{ name: 'Zoë', city: 'York, UK' }]);
});

test.for([
  ['name;price, EUR\ntea;1,50\n', { name: 'tea', 'price, EUR': '1,50' }],
  ['item;price, EUR\ntea;2\n', { item: 'tea', 'price, EUR': '2' }],
  ['item,size;colour\ntea,large\n', { item: 'tea', 'size;colour': 'large' }],
  ['name,tags;notes\ntea,a;b\n', { name: 'tea', 'tags;notes': 'a;b' }],
  ['item\tsize, cm; about\tnote\n\t1,5; 2\t"x" \n', { item: '', 'size, cm; about': '1,5; 2', note: 'x' }],
  ['"a,b";c\n"1"";2" ;3\n', { 'a,b': '1";2', c: '3' }],
  ['a,b\n"x ,""y"" ,z" ,5" disk\n', { a: 'x ,"y" ,z', b: '5" disk' }],
])('%j has the columns that its writer meant', async ([content, record]) => {
  expect((await read(content)).map(Object.fromEntries)).toEqual([record]);
});

test('a heading in another letter case sets the variable that rows read', async () => {
  expect((await read('NAME,City\nZoë,York')).map(Object.fromEntries)).toMatchObject([{ name: 'Zoë', city: 'York' }]);
});

test.for([
  ['<testdata>\n<vars a="1/>\n<vars a="2"/></testdata>', 3],
  ['a,b\n1,2\n3\n', 3],
  ['name,city\n"Ann,York\nBob,Hull\n"Cy",Ely\n', 2],
  ['Report,\na,b\n1,2\n', 1],
  ['[\n{"a": 1},\n{"a": }\n]', 3],
])('%j is refused at line %i', async ([content, line]) => {
  await expect(read(content)).rejects.toMatchObject({ location: { line } });
});

test.for([
  ['name,price\n,EUR\ntea,2\ncake,3\n', [2]],
  ['name,price\ntea,2\ncake,3\nTotal,5\n', [4]],
  ['name,price\ntea,free\nTotal Recall,3\n', []],
])('%j gets a warning of units or totals at %j', async ([content, lines]) => {
  const warnings = [];
  await readRecords(path.join(folder({ data: content }), 'data'), { warn: ({ line }) => warnings.push(line) });
  expect(warnings).toEqual(lines);
});
