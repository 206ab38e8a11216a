import type { Catalogue } from '../../language/catalogue/index.js';
import type { TestCase } from '../../language/model.js';
import { RAW_LESS_THAN, readMarkup } from '../markup.js';
import { baseUrlOf } from './classic.js';
import { findLostRow } from './lost-rows.js';
import { type Reading, nameFrom } from './reading.js';
import { readTableRows } from './table-rows.js';

/** A row up to the end of its command cell. */
const ROW_START = /(?=<tr>\s*<td>[^<]{0,200}<\/td>\s*<td>)/i;

export function isKatalon(text: string, file: string): boolean {
  return file.toLowerCase().endsWith('.krecorder') || /<\/datalist>\s*<\/td>\s*<td>/i.test(text);
}

function asText(source: string): string {
  return source.replaceAll('<', RAW_LESS_THAN);
}

function protectRow(source: string): string {
  const targetStart = /^<tr>\s*<td>[^<]*<\/td>\s*<td>/i.exec(source)?.[0].length ?? -1;
  const listStart = source.search(/<datalist>/i);
  const beforeValue = /<\/datalist>\s*<\/td>\s*<td>/i.exec(source);
  if (targetStart < 0 || listStart < targetStart || !beforeValue) return source;
  const valueStart = beforeValue.index + beforeValue[0].length;
  // The value may hold a table of its own, so it runs to the row's last end that is not in the next case.
  const nextCase = source.slice(valueStart).search(/<\/tbody>\s*<\/table>\s*(<!--|<table|<\/body|$)/i);
  const rest = source.slice(valueStart, nextCase < 0 ? undefined : valueStart + nextCase);
  const ends = [...rest.matchAll(/<\/td>\s*<\/tr>/gi)];
  const holdsTable = /<table/i.test(rest.slice(0, ends[0]?.index));
  const valueEnd = valueStart + ((holdsTable ? ends.at(-1) : ends[0])?.index ?? 0);
  return [
    source.slice(0, targetStart),
    asText(source.slice(targetStart, listStart)),
    source.slice(listStart, valueStart).replace(/<(?!\/?(datalist|option|td)>)/gi, RAW_LESS_THAN),
    asText(source.slice(valueStart, valueEnd)),
    source.slice(valueEnd),
  ].join('');
}

/** Katalon Recorder does not escape its cells. This makes what looks like markup in them plain text, offsets kept. */
export function protectCells(text: string): string {
  const rows: string[] = [];
  for (const piece of text.split(ROW_START)) {
    // A row without a list, after a value that opened a table, is part of that value.
    const previous = rows.at(-1) ?? '';
    const isInValue =
      !/<datalist>/i.test(piece) &&
      /<\/datalist>\s*<\/td>\s*<td>(?:(?!<\/td>)[^])*<table/i.test(previous.slice(0, 10_000));
    rows.push(isInValue ? `${rows.pop()}${piece}` : piece);
  }
  return rows.map(protectRow).join('');
}

/** A value keeps its spaces. One that an editor has only padded, with a line break or `&nbsp;`, is empty. */
function cleanValue(cell: string): string {
  return /^(\u00a0|\s*\n\s*)$/.test(cell) ? '' : cell.replace(/\u00a0/g, ' ');
}

/** One file is a suite, and each table in it is a case. */
export function readKatalon(text: string, file: string, catalogue: Catalogue): Reading {
  const markup = readMarkup(protectCells(text), file);
  const clean = (cell: string): string => cell.replace(/\u00a0/g, ' ').trim();
  const baseUrl = baseUrlOf(markup);
  const tests = markup.tables.map((table, index): TestCase => {
    const { title, ...body } = readTableRows([table], { file, catalogue, clean, cleanValue, hasScript: false });
    // Katalon's `runScript` is a function's body, and may store what it returns.
    for (const row of body.rows)
      if (/^runScript$/i.test(row.command) && (row.value !== '' || /\breturn\b/.test(row.target)))
        row.command = 'executeScript';
    const name = title ?? `Case ${index + 1}`;
    return { name, file, line: table.line, path: [], dialect: 'katalon', ...(baseUrl && { baseUrl }), ...body };
  });
  const hasCommands = tests.some(({ rows }) => rows.some(({ command }) => catalogue.find(command)));
  if (!hasCommands && !file.toLowerCase().endsWith('.krecorder'))
    return { kind: 'other', what: 'a page with no table of commands' };
  const suites = [{ name: nameFrom([markup.title], file), file, cases: tests }];
  return { kind: 'project', tests, suites, fault: findLostRow(markup, file, catalogue) };
}
