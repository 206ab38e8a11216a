import { InputError } from '../language/errors.js';
import { isFile, isFolder, readHead } from './files.js';
import { LIMITS } from './limits.js';
import { type Reading, hasOwnCommands } from './readers/reading.js';
import { beginsLikeTest } from './search.js';

const MAX_FOLLOWED = LIMITS.suiteDepth * 10;

interface Files {
  read(file: string): Reading | InputError;
  linksOf(file: string): string[];
}

export function isDamagedTest(file: string, reading: Reading | InputError): boolean {
  return (reading instanceof InputError || reading.fault !== undefined) && isFile(file) && beginsLikeTest(file);
}

function leadsToTest(file: string, files: Files, seen: Set<string>): boolean {
  if (seen.has(file) || seen.size > MAX_FOLLOWED) return false;
  seen.add(file);
  return files.linksOf(file).some((link) => {
    const reading = files.read(link);
    if (reading instanceof InputError || reading.kind === 'other') return isDamagedTest(link, reading);
    return reading.kind === 'project' || !reading.doubtful || leadsToTest(link, files, seen);
  });
}

/** One sign of a suite is enough only if none of its links leads to an ordinary page. */
function isBrokenSuite(file: string, files: Files, seen: Set<string>): boolean {
  const reading = files.read(file);
  if (reading instanceof InputError || reading.kind !== 'list' || reading.signsOfSuite === 0) return false;
  if (reading.signsOfSuite > 1 || seen.has(file) || seen.size > MAX_FOLLOWED) return true;
  seen.add(file);
  return files.linksOf(file).every((link) => {
    const linked = files.read(link);
    if (linked instanceof InputError) return !isFolder(link);
    if (linked.kind === 'case') return hasOwnCommands(linked.test.rows);
    return !readHead(link).includes('<') || isBrokenSuite(link, files, seen);
  });
}

/** A table of links is a suite if it leads to a test, or has lost its tests. Otherwise it is an application's menu. */
export function isSuite(file: string, files: Files): boolean {
  return leadsToTest(file, files, new Set()) || isBrokenSuite(file, files, new Set());
}
