// Adds a case to a suite or a project. Each function gives the file's new bytes, and changes no others.
import { randomUUID } from 'node:crypto';
import { type ArrayExpression, type Expression, parseExpressionAt } from 'acorn';
import { InputError } from '../language/errors.js';
import { decode } from '../load/encoding/index.js';
import { readMarkup } from '../load/markup.js';
import { protectCells } from '../load/readers/katalon.js';
import { isSideProject } from '../load/readers/side.js';
import { spliceBytes } from './bytes.js';
import { cellMarkup, entryMarkup } from './html.js';
import { layoutOf } from './layouts/index.js';
import type { Splice } from './layouts/layout.js';
import { valueOf } from './layouts/side.js';
import { lineEndOf, spacingBefore, trimmed } from './layouts/spacing.js';
import type { ReadingOptions } from './version.js';

/** A case with no rows would be taken for a slip, so a new one starts with this. */
export const FIRST_ROW = { command: 'open', target: '/', value: '' };

type Source = Omit<ReadingOptions, 'catalogue'> & { bytes: Buffer };

function spliced({ bytes, file, encoding }: Source, splicesIn: (text: string) => Splice[]): Buffer {
  const decoded = decode(bytes, encoding);
  return spliceBytes(bytes, decoded, splicesIn(decoded.text), layoutOf(decoded.text, file).spell);
}

function insertion(offset: number, ...pieces: string[]): Splice {
  return { start: offset, end: offset, pieces };
}

/** @param link The case's file, from the suite's folder. */
export function withEntry(suite: Source, name: string, link: string): Buffer {
  return spliced(suite, (text) => {
    const lists = readMarkup(text, suite.file).tables.filter(({ rows }) =>
      rows.some(({ cells }) => cells.some(({ links }) => links.length > 0)),
    );
    const list = lists.find(({ attributes }) => attributes.id?.toLowerCase() === 'suitetable') ?? lists[0];
    const last = list?.rows.at(-1);
    if (!last) throw new InputError(`${suite.file} is not a suite`);
    const { start, end } = trimmed(text, last.outer);
    return [insertion(end, spacingBefore(text, start), entryMarkup({ name, file: link }))];
  });
}

function appended({ elements, start }: ArrayExpression, json: string): Splice {
  const last = elements.at(-1);
  return last ? insertion(last.end, ', ', json) : insertion(start + 1, json);
}

function sideSplices(text: string, name: string, suiteName: string): Splice[] {
  const project = parseExpressionAt(text, 0, { ecmaVersion: 'latest' });
  const id = randomUUID();
  const command = { id: randomUUID(), comment: '', ...FIRST_ROW, targets: [] };
  const test = JSON.stringify({ id, name, commands: [command] }, undefined, 2).replaceAll('\n', `${lineEndOf(text)}  `);
  const suites = ((valueOf(project, 'suites') as ArrayExpression | undefined)?.elements ?? []) as Expression[];
  const suite = suites.find((one) => (valueOf(one, 'name') as { value?: unknown } | undefined)?.value === suiteName);
  const listing = suite ? [appended(valueOf(suite, 'tests') as ArrayExpression, `"${id}"`)] : [];
  return [appended(valueOf(project, 'tests') as ArrayExpression, test), ...listing];
}

function katalonSplices(text: string, file: string, name: string): Splice[] {
  const { bodyEnd = 0 } = readMarkup(protectCells(text), file).tables.at(-1) ?? {};
  const closing = /<\/table>/i.exec(text.slice(bodyEnd));
  if (!closing) throw new InputError('The last table is never closed', { file, line: 1 });
  const lines = [
    '',
    '<table cellpadding="1" cellspacing="1" border="1">',
    `<thead><tr><td rowspan="1" colspan="3">${cellMarkup(name)}</td></tr></thead>`,
    '<tbody>',
    '<tr><td>open</td><td>/<datalist><option>/</option></datalist></td><td></td></tr>',
    '</tbody></table>',
  ];
  return [insertion(bodyEnd + closing.index + closing[0].length, lines.join(lineEndOf(text)))];
}

/** For a file that holds its cases itself. */
export function withCase(project: Source, name: string, suiteName: string): Buffer {
  const { file } = project;
  return spliced(project, (text) =>
    isSideProject(text, file) ? sideSplices(text, name, suiteName) : katalonSplices(text, file, name),
  );
}
