// The table of one case: its rows and comments as they are now, and what `check` finds in them.
import { checkArchive } from '../../check/index.js';
import type { Document } from '../../documents/document.js';
import type { Version } from '../../documents/version.js';
import { type Catalogue, formsOf, parametersOf } from '../../language/catalogue/index.js';
import { InputError } from '../../language/errors.js';
import type { RowId } from '../../language/ids.js';
import type { Cells, Row } from '../../language/model.js';
import { parseRow } from '../../language/row-text.js';
import { maskCredentials } from '../../language/urls.js';
import type { CaseId, CommandHelp, CommentLine, Reading, RowFinding, RowLine, Sheet } from '../workspace-api.js';
import type { Parts } from './parts.js';
import { holdsPassword } from './wording.js';

/** Gives nothing for a comment that is only prose. */
export function rowInComment(text: string, catalogue: Catalogue): Cells | undefined {
  const row = parseRow(text.replace(/^\/\//, ''));
  const hasCells = text.includes('|') || row.target === '';
  return hasCells && (text.startsWith('//') || catalogue.find(row.command)) ? row : undefined;
}

function rowLineOf(document: Document, id: RowId): RowLine {
  const { current } = document;
  const [cells, { line, alternatives }] = [current.cellsOf(id) as Cells, current.rowOf(id) as Row];
  const marks = { isUnsaved: document.isUnsaved(id) || undefined, isSecret: holdsPassword(cells) || undefined };
  return { id, line, ...cells, ...marks, alternatives };
}

export function rowWith({ editor, cases }: Parts, id: RowId): ReturnType<Reading['rowWith']> {
  const spot = cases.spotOf(id);
  const document = spot && editor.documentAt({ before: id });
  if (!spot || !document?.current.rowOf(id)) return undefined;
  return { ...rowLineOf(document, id), caseId: spot.caseId, file: document.file };
}

export function existingRow(parts: Parts, id: RowId): NonNullable<ReturnType<Reading['rowWith']>> {
  const row = rowWith(parts, id);
  if (!row) throw new InputError(`There is no row r${id}. Read the case again, to get the ids of its rows`);
  return row;
}

export function sheetOf({ archive, editor, cases }: Parts, caseId: CaseId): Sheet {
  const { test } = cases.get(caseId);
  const document = editor.documentOf(test.file);
  const position = document?.positionOf({ atEndOf: test.rows });
  const { revision } = archive;
  if (!document || !position) return { caseId, lines: [], error: test.error, revision };

  const { current } = document;
  const commentsAt = (before?: RowId): CommentLine[] =>
    current.commentsAt({ ...position, before }).map((text, index) => {
      return { caseId, before, index, text, isRow: rowInComment(text, archive.catalogue) !== undefined };
    });
  const lines = (current.ids[position.caseIndex] ?? []).flatMap((id) => [...commentsAt(id), rowLineOf(document, id)]);
  return { caseId, lines: [...lines, ...commentsAt()], revision };
}

function idsByLine(version: Version, ids: RowId[]): Map<number | undefined, RowId> {
  return new Map(ids.map((id) => [version.rowOf(id)?.line, id]));
}

/** Earlier cases may set its variables and functions, so its whole suite is checked. */
export async function findingsOf(parts: Parts, caseId: CaseId): Promise<RowFinding[]> {
  const { archive, editor, cases, setting } = parts;
  const { test, suite } = cases.get(caseId);
  const document = editor.documentOf(test.file);
  const position = document?.positionOf({ atEndOf: test.rows });
  if (!document || !position) return [];
  const includes = ({ rows }: { rows: Row[] }): boolean => archive.withIncluded(rows).includes(test.rows[0] as Row);
  const suites = suite ? [suite] : cases.suites.filter((one) => one.cases.some(includes));
  const variables = Object.keys({ ...setting.options.variables, ...parts.passwords });
  const { findings } = await checkArchive({ suites, extensions: setting.extensions, archive, variables });

  const { current } = document;
  const own = idsByLine(current, current.ids[position.caseIndex] ?? []);
  const all = idsByLine(current, current.ids.flat());
  return findings
    .filter(({ file, line }) => file === test.file && (own.has(line) || !all.has(line)))
    .map(({ line, severity, message }) => ({ id: own.get(line), severity, message: maskCredentials(message) }));
}

const HELP_OF_FORMS: Record<string, string> = {
  assert: 'Ends the case unless this is as expected:',
  verify: 'Notes a failure unless this is as expected, and goes on:',
  waitFor: 'Waits until this is as expected:',
  store: 'Keeps this in a variable:',
};

export function commandsIn({ declarations }: Catalogue): CommandHelp[] {
  return declarations.flatMap(formsOf).flatMap((command) => {
    const { form, negated, andWait } = command.invocation;
    const lead = HELP_OF_FORMS[form]?.replace('is as', negated ? 'is not as' : 'is as');
    const help = [lead, command.declaration.help, andWait && 'Then it waits for the next page.'].filter(Boolean);
    // Only scripts have a use for `getText`.
    if (form === 'get') return [];
    return {
      name: command.spelling,
      parameters: parametersOf(command).slice(0, 2).map(String),
      help: help.join(' '),
    };
  });
}
