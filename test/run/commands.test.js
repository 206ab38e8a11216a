import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { builtInCatalogue, declarations } from '../../src/language/catalogue/index.ts';
import { classic } from '../cases/classic.js';
import { copiedExtensions } from '../cases/copied-extensions.js';
import { differences } from '../cases/differences.js';
import { downloads } from '../cases/downloads.js';
import { extensions } from '../cases/extensions.js';
import { flow } from '../cases/flow.js';
import { isolation } from '../cases/isolation.js';
import { modern } from '../cases/modern.js';
import { parseRows } from '../support/files.js';
import { testTable, testTableInOriginal } from '../support/tables.js';
import { katalon } from '../cases/katalon.js';
import { leftovers } from '../cases/leftovers.js';
import { side } from '../cases/side.js';

describe('as in Selenium Core', () => {
  testTable(classic);
  testTableInOriginal(classic);
});
describe('what Selenium Core left lying about', () => {
  testTable(leftovers);
  testTableInOriginal(leftovers);
});
describe('beyond Selenium Core', () => testTable(differences));
describe('flow control', () => testTable(flow));
describe('extensions', () => testTable(extensions));
describe('widely copied extensions', () => {
  testTable(copiedExtensions);
  testTableInOriginal(copiedExtensions);
});
describe('isolated pages', () => testTable(isolation));
describe('newer commands', () => testTable(modern));
describe('downloads', () => testTable(downloads));
describe('Katalon Recorder', () => testTable(katalon));
describe('.side', () => testTable(side));

test('every command in the catalogue is in a browser test', () => {
  const tables = [classic, differences, flow, extensions, modern, downloads, katalon, side].flatMap(({ cases }) =>
    Object.values(cases),
  );
  const rows = parseRows(
    [...tables, readFileSync(new URL('screenshots.test.js', import.meta.url), 'utf8').replace(/['`]/g, '\n')].join(
      '\n',
    ),
  );
  const used = new Set(rows.map(({ command }) => builtInCatalogue().find(command)?.declaration.name));
  expect(declarations.map(({ name }) => name).filter((name) => !used.has(name))).toEqual([]);
});
