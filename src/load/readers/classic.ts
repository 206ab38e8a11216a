import path from 'node:path';
import type { Catalogue } from '../../language/catalogue/index.js';
import { DEFAULT_DIALECT, type Dialect, isDialect, rulesOf } from '../../language/dialects/index.js';
import type { TestCase } from '../../language/model.js';
import { normalizeText } from '../../language/text.js';
import { type Markup, type MarkupTable, readMarkup } from '../markup.js';
import { findLostLink, findLostRow } from './lost-rows.js';
import { type Reading, type SuiteEntry, hasOwnCommands, looksLikeTest, nameFrom } from './reading.js';
import { withAnswerRows } from './side-commands.js';
import { readTableRows } from './table-rows.js';

/** A converted case keeps its dialect's automatic waiting through a `meta` element of this name. */
export const DIALECT_META = 'selenese.dialect';

/** The `data-format` of that element. One without it is of format 1. */
export const DIALECT_FORMAT = '2';

/** Marks a converted suite whose cases each start from a clean browser. */
export const ISOLATE_META = 'selenese.isolate';

function isResultsPage({ tables, metas }: Markup): boolean {
  if (metas.some(({ name, content }) => name === 'generator' && content === 'selenese report')) return true;
  return tables.some(({ rows }) =>
    rows.some(
      ({ attributes, cells }) =>
        /\bstatus_(passed|failed|done)\b/.test(attributes.class ?? '') || cells[0]?.text === 'numTestPasses:',
    ),
  );
}

function suiteEntries({ rows }: MarkupTable, hasScript: boolean): SuiteEntry[] {
  return rows.flatMap(({ cells, line, attributes }) => {
    const [link] = cells.flatMap(({ links }) => links);
    if (!link || link.href.trim() === '' || link.href.startsWith('#')) return [];
    // `unless` means something only to a script in the suite's own page.
    const unless = hasScript ? attributes.unless : undefined;
    return [{ name: link.text.replace(/\s+/g, ' ').trim(), link: link.href, line, unless }];
  });
}

function namesSuite(text = ''): boolean {
  return /suite(?!s)|all[\W_]?tests/i.test(text);
}

/** One table with one column, whose links are to files. A menu has more to it, or links to a server's addresses. */
function isBareList({ tables: [table, ...otherTables], hasPageContent }: Markup, entries: SuiteEntry[]): boolean {
  const hasOneColumn = table?.rows.every(({ cells }) => cells.filter(({ text }) => text.trim() !== '').length <= 1);
  const namesFile = ({ link }: SuiteEntry): boolean =>
    !/^(\/|(?!file:)[a-z]{2,}:)|[?#<{]|\/$/i.test(link.trim()) &&
    /^(|\.x?html?|\.sel|\.xml|\.suite)$/i.test(path.extname(link));
  return !hasPageContent && otherTables.length === 0 && hasOneColumn === true && entries.every(namesFile);
}

export function baseUrlOf({ links }: Markup): string | undefined {
  return links.find(({ rel }) => rel?.toLowerCase() === 'selenium.base')?.href?.trim() || undefined;
}

function dialectOf({ metas }: Markup): Dialect {
  const declared = metas.find(({ name }) => name === DIALECT_META)?.content;
  return isDialect(declared) ? declared : DEFAULT_DIALECT;
}

/** Whether HTML must name this dialect, for a case to be read back by the same rules. */
export function needsDialectMeta(dialect: Dialect): boolean {
  return dialect !== DEFAULT_DIALECT;
}

/** Reads a case or a suite in Selenium IDE's and Selenium Core's HTML. */
export function readClassic(text: string, file: string, catalogue: Catalogue): Reading {
  const markup = readMarkup(text, file);
  if (isResultsPage(markup)) return { kind: 'other', what: 'a page of results' };
  const reading = readTables(markup, text, file, catalogue);
  const lostLink = reading.kind === 'list' ? findLostLink(markup, file) : undefined;
  return { ...reading, fault: findLostRow(markup, file, catalogue) ?? lostLink };
}

function readTables(markup: Markup, text: string, file: string, catalogue: Catalogue): Reading {
  const { tables, hasScript } = markup;
  const { title, ...body } = readTableRows(tables, { file, catalogue, clean: normalizeText, hasScript });
  const isOfOwnCommands = title !== undefined && hasOwnCommands(body.rows);
  const isTest = looksLikeTest(body.rows, catalogue) || (isOfOwnCommands && !body.warnings);
  const suiteTable = tables.find(({ attributes }) => attributes.id?.toLowerCase() === 'suitetable');
  const isMarkedAsSuite = suiteTable !== undefined;
  const withLinks =
    isTest && !isMarkedAsSuite ? [] : tables.filter((table) => suiteEntries(table, hasScript).length > 0);
  const listTable = withLinks.find((table) => table === suiteTable) ?? withLinks[0];
  const entries = listTable ? suiteEntries(listTable, hasScript) : [];
  const message = 'Only one table of a suite runs, as in Selenium Core. The links in this one are left out';
  const warnings = withLinks.filter((table) => table !== listTable).map(({ line }) => ({ file, line, message }));
  const name = nameFrom([title, markup.title], file);
  if (entries.length > 0 || (isMarkedAsSuite && !isTest))
    return {
      kind: 'list',
      name,
      entries,
      warnings,
      doubtful: !isMarkedAsSuite,
      signsOfSuite:
        Number([title, markup.title, path.parse(file).name].some(namesSuite)) + Number(isBareList(markup, entries)),
      isolated: markup.metas.some((meta) => meta.name === ISOLATE_META),
    };

  const isMarkedAsCase =
    markup.links.some(({ rel }) => rel?.toLowerCase() === 'selenium.base') || /profiles\/test-case/.test(text);
  const hasCommand = body.rows.some(({ command }) => catalogue.find(command) ?? /^[a-z]\w*$/.test(command));
  if (!hasCommand && !isMarkedAsCase) return { kind: 'other', what: 'a page with no table of commands or of cases' };
  const test: TestCase = { name, file, line: tables[0]?.line ?? 1, path: [], dialect: dialectOf(markup), ...body };
  const isOfFirstFormat = markup.metas.some((meta) => meta.name === DIALECT_META && !('data-format' in meta));
  if (isOfFirstFormat && rulesOf(test).dialogs.areAnsweredLater) test.rows = withAnswerRows(test.rows);
  const baseUrl = baseUrlOf(markup);
  if (baseUrl !== undefined) test.baseUrl = baseUrl;
  if (body.rows.some(({ filledByScript }) => filledByScript)) test.markup = text;
  return { kind: 'case', test, doubtful: !isTest && !isMarkedAsCase };
}
