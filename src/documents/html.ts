import type { Cells, TestCase } from '../language/model.js';
import { DIALECT_FORMAT, DIALECT_META, ISOLATE_META, needsDialectMeta } from '../load/readers/classic.js';

function escape(text: string): string {
  return text.replace(
    /[&<>"\r]/g,
    (character) => ({ '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' })[character] ?? '&#13;',
  );
}

/** A cell's markup. Readers collapse and trim plain spaces, so those that matter are written as no-break ones. */
export function cellMarkup(text: string): string {
  return escape(text)
    .replace(/ {2,}/g, (spaces) => '&nbsp;'.repeat(spaces.length))
    .replaceAll('\n', '<br />');
}

export function commentMarkup(text: string): string {
  return `<!-- ${text.replace(/-(?=-!?>)/g, '- ')} -->`;
}

function commentLines(comments: string[]): string {
  return comments.map((text) => `${commentMarkup(text)}\n`).join('');
}

export function rowMarkup({ command, target, value, comments = [] }: Cells & { comments?: string[] }): string {
  const cells = [command, target, value].map((cell) => `\t<td>${cellMarkup(cell)}</td>\n`);
  return `${commentLines(comments)}<tr>\n${cells.join('')}</tr>\n`;
}

function page(title: string, head: string[], table: string): string {
  return `<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE html PUBLIC "-//W3C//DTD XHTML 1.0 Strict//EN" "http://www.w3.org/TR/xhtml1/DTD/xhtml1-strict.dtd">
<html xmlns="http://www.w3.org/1999/xhtml" xml:lang="en" lang="en">
<head>
${['<meta http-equiv="Content-Type" content="text/html; charset=UTF-8" />', ...head].join('\n')}
<title>${escape(title)}</title>
</head>
<body>
${table}
</body>
</html>
`;
}

export type WrittenCase = Pick<TestCase, 'name' | 'baseUrl' | 'dialect' | 'comments'> & {
  rows: (Cells & { comments?: string[] })[];
};

/** A case as Selenium IDE saved it. */
export function caseMarkup({ name, baseUrl = '', dialect, rows, comments = [] }: WrittenCase): string {
  const head = [`<link rel="selenium.base" href="${escape(baseUrl)}" />`];
  if (needsDialectMeta(dialect))
    head.push(`<meta name="${DIALECT_META}" content="${dialect}" data-format="${DIALECT_FORMAT}" />`);
  const title = `<thead>\n<tr><td rowspan="1" colspan="3">${escape(name)}</td></tr>\n</thead>`;
  const body = rows.map(rowMarkup).join('') + commentLines(comments);
  return page(
    name,
    head,
    `<table cellpadding="1" cellspacing="1" border="1">\n${title}<tbody>\n${body}</tbody></table>`,
  );
}

interface Entry {
  name: string;
  file: string;
}

export function entryMarkup({ name, file }: Entry): string {
  return `<tr><td><a href="${escape(encodeURI(file))}">${escape(name)}</a></td></tr>`;
}

export function suiteMarkup(name: string, entries: Entry[], isolated = false): string {
  const rows = entries.map((entry) => `${entryMarkup(entry)}\n`);
  const table = `<table id="suiteTable" cellpadding="1" cellspacing="1" border="1" class="selenium"><tbody>
<tr><td><b>${escape(name)}</b></td></tr>\n${rows.join('')}</tbody></table>`;
  return page(name, isolated ? [`<meta name="${ISOLATE_META}" content="true" />`] : [], table);
}
