import type { Catalogue } from '../../language/catalogue/index.js';
import { firstUnsafeRow, problemOfDoubt } from '../encoding/doubts.js';
import { type Decoded, isDoubted } from '../encoding/index.js';
import { readClassic } from './classic.js';
import { isKatalon, readKatalon } from './katalon.js';
import { readTestOfOtherTool } from './other-tools.js';
import { isPipeTable, readPipeTable } from './pipe-table.js';
import { type Reading, casesIn } from './reading.js';
import { isSideProject, readSide } from './side.js';

/** Tells the formats apart by content. Throws an `InputError` for a file that is broken or past a limit. */
export function readTests(text: string, file: string, catalogue: Catalogue): Reading {
  if (isSideProject(text, file)) return readSide(text, file);
  const ofOtherTool = readTestOfOtherTool(text);
  if (ofOtherTool) return ofOtherTool;
  if (isPipeTable(text)) return readPipeTable(text, file, catalogue);
  if (!/<table\b/i.test(text))
    return { kind: 'other', what: text.trim() === '' ? 'empty' : 'a file with no table in it' };
  // Source code and documents may quote a test.
  const reading = isKatalon(text, file) ? readKatalon(text, file, catalogue) : readClassic(text, file, catalogue);
  const isQuotation = !/^\s*<(?!\?php|%)/.test(text) && !/\.x?html?$|^[^.]*$/i.test(file.replace(/.*\//, ''));
  if (isQuotation && reading.kind === 'list') return { ...reading, doubtful: true, signsOfSuite: 0 };
  return isQuotation && reading.kind === 'case' ? { ...reading, doubtful: true } : reading;
}

/** The same for a file whose text may be garbled. That is a warning, unless a verdict could rest on it. */
export function readDecodedTests({ text, doubt }: Decoded, file: string, catalogue: Catalogue): Reading {
  const reading = readTests(text, file, catalogue);
  if (!doubt) return reading;
  const cases = casesIn(reading);
  const problem = problemOfDoubt(doubt, file);
  const unsafe = firstUnsafeRow(
    cases.flatMap(({ rows }) => rows),
    doubt,
    catalogue,
  );
  if (unsafe) return { ...reading, fault: reading.fault ?? { ...problem, line: Math.max(unsafe.line, doubt.line) } };

  const affected = cases.filter(({ rows }) => rows.some((row) => isDoubted(row.target + row.value, doubt)));
  for (const test of affected.length > 0 ? affected : cases.slice(0, 1)) (test.warnings ??= []).push(problem);
  if (reading.kind === 'list') reading.warnings.push(problem);
  return reading;
}
