import path from 'node:path';
import { InputError } from '../language/errors.js';
import type { Row, Suite, TestCase } from '../language/model.js';
import { dataOf } from '../language/values.js';
import { mapUrl } from '../language/urls.js';
import { isUrl } from '../load/data/index.js';
import { isFile, resolveLink } from '../load/files.js';
import { needsDialectMeta } from '../load/readers/classic.js';
import { caseMarkup, suiteMarkup } from '../documents/html.js';
import { type Migration, NotConvertible, type Output } from './migration.js';
import { Resources } from './resources.js';
import { Names, type Source, baseUrlFor, slug } from './source.js';

/** Writes each case to a file of its own, all in one folder, with the files that rows name beside them. */
class HtmlWriter {
  readonly output: Output = new Map();
  readonly #names = new Names();
  readonly #resources = new Resources(this.output, 'files');
  readonly #written = new Map<object, string>();

  constructor(
    private readonly source: Source,
    private readonly migration: Migration,
  ) {}

  addSuite({ name, file, cases, isolated }: Suite): void {
    if (cases.length === 1 && cases[0]?.file === file && cases[0].name === name) this.#addCase(cases[0]);
    else this.#addList(name, cases, 0, isolated);
  }

  #addList(name: string, cases: TestCase[], depth: number, isolated?: boolean): string {
    const file = `${this.#names.take(`${slug(name)}-suite`)}.html`;
    const groups: TestCase[][] = [];
    for (const test of cases) {
      const last = groups.at(-1);
      if (test.path[depth] !== undefined && last?.[0]?.path[depth] === test.path[depth]) last.push(test);
      else groups.push([test]);
    }
    const entries = groups.map((group) => {
      const [first] = group as [TestCase];
      const inner = first.path[depth];
      return inner === undefined
        ? { name: first.name, file: this.#addCase(first) }
        : { name: inner, file: this.#addList(inner, group, depth + 1) };
    });
    this.output.set(file, suiteMarkup(name, entries, isolated));
    return file;
  }

  #addCase(test: TestCase): string {
    const key = test.record ? test : test.rows;
    const known = this.#written.get(key);
    if (known !== undefined) return known;
    const file = `${this.#names.take(slug(test.name))}.html`;
    this.#written.set(key, file);
    if (test.error) this.migration.recordProblem(test.error);
    // A case that could not be read must go on failing.
    const failing = test.error ? [{ command: 'throw', target: JSON.stringify(test.error.message), value: '' }] : [];
    const data = (test.record ?? []).map(([name, value]) => ({
      command: 'storeJson',
      target: JSON.stringify(dataOf(value)),
      value: name,
    }));
    const rows = [...failing, ...data, ...test.rows.map((row) => this.#convertRow(row))];
    this.output.set(file, caseMarkup({ ...test, baseUrl: baseUrlFor(this.source, test) ?? test.baseUrl, rows }));
    return file;
  }

  #convertRow(row: Row): Row {
    const changes = row.alternatives ? ['The other locators that the recorder saved are dropped'] : [];
    const converted = { ...row, command: this.source.catalogue.find(row.command)?.spelling ?? row.command };
    try {
      if (row.filledByScript) throw new NotConvertible("A script in the case's own page filled this cell");
      this.#relink(converted);
      // Only a reader of another dialect lets such whitespace through.
      for (const cell of ['target', 'value'] as const)
        converted[cell] = converted[cell].replace(/^ +| +$/g, (spaces) => '${space}'.repeat(spaces.length));
      this.migration.record(row, changes);
    } catch (error) {
      if (!(error instanceof NotConvertible || error instanceof InputError)) throw error;
      this.migration.record(row, changes, error.message);
    }
    return converted;
  }

  #relink(row: Row): void {
    const { traits = {}, parameters = [] } = this.source.catalogue.find(row.command)?.declaration ?? {};
    const { navigation, uploads, role, readsRecords, usesCsv } = traits;
    if (navigation === 'opens-page' || navigation === 'opens-popup')
      row.target = mapUrl(row.target, this.source.mapUrl);
    // An upload is also looked for by its name beside the test, so its cell can stay as it is.
    if (uploads) this.#resources.addUpload(row.value, row.file, '.');
    if (parameters[0] === 'baseline') this.#resources.addBaseline(row.target, row.file, 'screenshots');
    if (usesCsv) return this.#relinkCsv(row);
    if ((role !== 'include' && !readsRecords) || isUrl(row.target)) return;
    if (row.target.includes('${'))
      throw new NotConvertible('The name of the file is computed, so the file was not copied');
    row.target =
      role === 'include'
        ? this.#addCase(this.source.archive.include(row.target, row))
        : this.#resources.add(row.target, row.file);
  }

  /** A file that rows only write to need not exist. */
  #relinkCsv(row: Row): void {
    const [link = ''] = row.target.split(',');
    if (isFile(resolveLink(link, row.file)))
      row.target = this.#resources.add(link, row.file) + row.target.slice(link.length);
  }

  addExtensions(): void {
    for (const { file, source } of this.source.extensions) {
      const name = `${this.#names.take(path.parse(file).name)}.js`;
      this.output.set(name, source);
      this.migration.notes.add(`Run with \`--extensions ${name}\`.`);
    }
  }
}

export function convertToHtml(source: Source, migration: Migration): Output {
  const writer = new HtmlWriter(source, migration);
  for (const suite of source.suites) writer.addSuite(suite);
  writer.addExtensions();
  if (source.suites.some(({ cases }) => cases.some(({ dialect }) => needsDialectMeta(dialect)))) {
    migration.notes.add(
      'Cases from Katalon Recorder and `.side` projects keep their automatic waiting through a `selenese.dialect` meta element. Other runners ignore it.',
    );
  }
  return writer.output;
}
