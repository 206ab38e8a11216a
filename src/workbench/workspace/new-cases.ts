// New cases, and new entries of suites. These are written at once, since the archive must be read again to have them.
import { lstatSync } from 'node:fs';
import path from 'node:path';
import { FIRST_ROW, withCase, withEntry } from '../../documents/additions.js';
import { caseMarkup } from '../../documents/html.js';
import { DEFAULT_DIALECT } from '../../language/dialects/index.js';
import { InputError } from '../../language/errors.js';
import type { Suite } from '../../language/model.js';
import { folderOf } from '../../load/bounds.js';
import { displayPath, readBytes } from '../../load/files.js';
import { writeAtomically } from '../../save/atomic.js';
import type { CaseId } from '../workspace-api.js';
import type { Files } from './files.js';
import type { Parts } from './parts.js';

const MAX_NAME = 80;

function fileNameFor(name: string): string {
  const words = name.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ['case'];
  return `${words.join('-').slice(0, MAX_NAME)}.html`;
}

function rewrite(
  { archive, editor }: Parts,
  file: string,
  change: (source: Parameters<typeof withEntry>[0]) => Buffer,
): void {
  if (editor.documentOf(file)?.isSaved === false) throw new InputError(`Save the edits of ${file} first`);
  const bytes = readBytes(archive.bounds.admit(file));
  writeAtomically(file, change({ bytes, file, encoding: archive.encoding }));
}

function addEntry(parts: Parts, { file: suiteFile }: Suite, name: string, file: string): void {
  const link = path.relative(path.dirname(suiteFile), file).split(path.sep).join('/');
  rewrite(parts, suiteFile, (source) => withEntry(source, name, link));
}

function writeCase({ archive, setting, settings }: Parts, name: string, suite: Suite | undefined): string {
  const folder = suite ? path.dirname(suite.file) : folderOf(setting.paths[0] ?? '.');
  const file = archive.bounds.admit(displayPath(path.join(folder, fileNameFor(name))));
  if (lstatSync(file, { throwIfNoEntry: false })) throw new InputError(`${file} exists already. Choose another name`);
  const baseUrl = suite?.cases.find((test) => test.baseUrl)?.baseUrl ?? (setting.options.serve ? '' : settings.baseUrl);
  writeAtomically(file, caseMarkup({ name, baseUrl, dialect: DEFAULT_DIALECT, rows: [FIRST_ROW] }));
  return file;
}

export async function addCase(parts: Parts, files: Files, given: string, groupId?: number): Promise<CaseId> {
  const { cases } = parts;
  const name = given.replace(/\s+/g, ' ').trim();
  if (name === '') throw new InputError('Give the case a name');
  const { suite, kind } = groupId === undefined ? {} : cases.suiteOf(groupId);
  if (suite && kind === 'project') rewrite(parts, suite.file, (source) => withCase(source, name, suite.name));
  const file = suite && kind === 'project' ? suite.file : writeCase(parts, name, suite);
  if (suite && kind === 'list') addEntry(parts, suite, name, file);
  else if (kind !== 'project') files.created.push(file);
  await files.reload(suite && kind !== 'folder' ? [suite.file, file] : [file]);
  const listed = cases.all.findLast(({ test }) => test.file === file);
  if (!listed) throw new InputError(`${file} was written, but --grep leaves it out`);
  return listed.id;
}

export async function addToSuite(parts: Parts, files: Files, caseId: CaseId, groupId: number): Promise<void> {
  const { cases, editor } = parts;
  const [{ test }, { suite, kind }] = [cases.get(caseId), cases.suiteOf(groupId)];
  if (kind !== 'list' || editor.documentOf(test.file)?.current.reading.kind !== 'case')
    throw new InputError('Only a case with a file of its own can be added, and only to a suite that lists files');
  addEntry(parts, suite, test.title ?? test.name, test.file);
  await files.reload([suite.file]);
}
