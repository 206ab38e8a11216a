import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll } from 'vitest';

const folders = [];
afterAll(() => folders.forEach((root) => rmSync(root, { recursive: true, force: true })));

/** A temporary folder with these files in it. */
export function folder(files = {}) {
  const root = mkdtempSync(path.join(tmpdir(), 'sel-test-'));
  folders.push(root);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    writeFileSync(path.join(root, name), content);
  }
  return root;
}

/** Rows written as `command | target | value`, each perhaps with ` => status: part of its message`. */
export function parseRows(text) {
  const lines = text.split('\n').map((line) => line.trim());
  return lines.filter(Boolean).map((line) => {
    const [, written = line, status, message = ''] = /^(.*) => (failed|error|skipped)(?:: (.*))?$/.exec(line) ?? [];
    const [command, target = '', value = ''] = written.split(/ \|(?= |$)/).map((cell) => cell.trim());
    return { command, target, value, status, message };
  });
}

const escape = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('⏎', '<br />');

/** A classic case whose first row is on line 3. `⏎` is a line break in a cell. */
export function caseHtml(text, title = '') {
  const rows = parseRows(text).map(
    ({ command, target, value }) =>
      `<tr>${[command, target, value].map((cell) => `<td>${escape(cell)}</td>`).join('')}</tr>`,
  );
  return `<html><head><meta charset="utf-8"><title>${escape(title)}</title></head><body>\n<table><tbody><tr><td colspan="3">${escape(title)}</td></tr>\n${rows.join('\n')}\n</tbody></table></body></html>\n`;
}

/** A suite whose first link is on line 3. */
export function suiteHtml(links, title = 'Suite') {
  const rows = links.map((link) => `<tr><td><a href="${link}">${link.replace(/\.html$/, '')}</a></td></tr>`);
  return `<html><body><table id="suiteTable"><tbody>\n<tr><td>${title}</td></tr>\n${rows.join('\n')}\n</tbody></table></body></html>\n`;
}

/** Cases by name, and `suite.html` that lists them. */
export function suiteFiles(cases) {
  const files = Object.entries(cases).map(([name, rows]) => [`${name}.html`, caseHtml(rows)]);
  return { ...Object.fromEntries(files), 'suite.html': suiteHtml(files.map(([name]) => name)) };
}
