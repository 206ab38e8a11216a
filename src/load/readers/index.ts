import type { Catalogue } from '../../language/catalogue/index.js';
import { readClassic } from './classic.js';
import { isKatalon, readKatalon } from './katalon.js';
import { isPipeTable, readPipeTable } from './pipe-table.js';
import type { Reading } from './reading.js';
import { isSideProject, readSide } from './side.js';

/** Tells the formats apart by content. Throws an `InputError` for a file that is broken or past a limit. */
export function readTests(text: string, file: string, catalogue: Catalogue): Reading {
  if (isSideProject(text, file)) return readSide(text, file);
  if (isPipeTable(text)) return readPipeTable(text, file, catalogue);
  if (!/<table\b/i.test(text))
    return { kind: 'other', what: text.trim() === '' ? 'empty' : 'a file with no table in it' };
  // Source code and documents may quote a test.
  const reading = isKatalon(text, file) ? readKatalon(text, file, catalogue) : readClassic(text, file, catalogue);
  const isQuotation = !/^\s*<(?!\?php|%)/.test(text) && !/\.x?html?$|^[^.]*$/i.test(file.replace(/.*\//, ''));
  return isQuotation && 'doubtful' in reading ? { ...reading, doubtful: true } : reading;
}
