import { createHash } from 'node:crypto';
import { analyseStructure } from '../../language/blocks.js';
import { builtInCatalogue, traitsOf } from '../../language/catalogue/index.js';
import type { CommandDeclaration } from '../../language/catalogue/types.js';
import { rulesOf } from '../../language/dialects/index.js';
import { CommandError, InputError } from '../../language/errors.js';
import { type Cells, type Row, type TestCase, formatCells } from '../../language/model.js';
import { maskCredentials } from '../../language/urls.js';
import { dataOf } from '../../language/values.js';
import { escapeSideCell } from '../../load/readers/side.js';
import { type Migration, NotConvertible, type Output } from '../migration.js';
import { Names, type Source, baseUrlFor, includedBy } from '../source.js';
import { translate } from './commands.js';
import type { SideContext } from './context.js';
import { AFTER_LOAD, BEFORE_LOAD, needsLoadWait } from './loads.js';
import { NO_DIALOG, type SideRow, disabled, failing, isAction } from './rows.js';

/** As in a run. */
const MILLISECONDS_PER_CASE = 30 * 60_000;
const LONGEST_TIMER = 2 ** 31 - 1;

/** An id that is the same on every run. */
function idOf(...parts: (string | number)[]): string {
  return createHash('sha256')
    .update(parts.join('\n'))
    .digest('hex')
    .replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, '$1-$2-4$3-8$4-$5');
}

function holdsCode({ command }: Cells): boolean {
  const [first] = builtInCatalogue().find(command)?.declaration.parameters ?? [];
  return first === 'script' || first === 'functionBody' || first === 'expression' || first === 'json';
}

/** The runner would turn `\n` into a line break before the script is read, even within a string. */
function withoutLineEscapes(code: string): string {
  const spellings: Record<string, string> = {
    '\\n': '\\u000a',
    '\\r': '\\u000d',
    '\\\\n': '\\\\\\u006e',
    '\\\\r': '\\\\\\u0072',
  };
  return code.replace(/\\\\[nr]|\\[^]/g, (escape) => spellings[escape] ?? escape);
}

/** These never look at the page, so they would hide the action before them from the guard. */
const PASSING_DIALOGS_BY = new Set(['echo', 'pause', 'store', 'storeJson', 'setSpeed']);

const BLOCK_ENDS = new Set(['end']);

/** Keeps a dialog that the last row may have raised from being dismissed unread. */
function dialogGuard({ rules, rows }: SideContext): SideRow[] {
  const last = rows.findLast(({ command }) => !BLOCK_ENDS.has(command));
  return rules.dialogs.mustBeRead && last && isAction(last) ? [{ ...NO_DIALOG }] : [];
}

class SideWriter {
  readonly tests: { id: string; name: string; commands: object[] }[] = [];
  readonly #names = new Names([], true);
  readonly #written = new Map<object, string>();

  constructor(
    private readonly source: Source,
    private readonly migration: Migration,
    readonly baseUrl: string | undefined,
  ) {}

  /** Gives the test's name in the project. */
  add(test: TestCase, isIncluded = false): string {
    const known = isIncluded ? this.#written.get(test.rows) : undefined;
    if (known !== undefined) return known;
    const title = [...test.path, test.name].join(' › ');
    const name = this.#names.take(title, (number) => `${title} (${number})`);
    if (isIncluded) this.#written.set(test.rows, name);
    return this.#addTest(name, this.#commandsOf(test));
  }

  /** Adds a test that runs others in order, and gives its name. */
  addRunnerOf(suiteName: string, tests: string[]): string {
    return this.#addTest(
      this.#names.take(`All of ${suiteName}`),
      tests.map((target) => ({ command: 'run', target, value: '' })),
    );
  }

  #addTest(name: string, rows: SideRow[]): string {
    const commands = rows.map(({ comment = '', ...command }, index) => ({
      id: idOf(name, index),
      comment,
      targets: [],
      ...command,
      isAction: undefined,
      target: escapeSideCell(holdsCode(command) ? withoutLineEscapes(command.target) : command.target),
      value: escapeSideCell(command.value),
    }));
    this.tests.push({ id: idOf(name), name, commands });
    return name;
  }

  #commandsOf(test: TestCase): SideRow[] {
    const structure = analyseStructure(test.rows);
    const problem = test.error ?? structure.problems[0];
    if (problem) {
      this.migration.recordProblem(problem);
      return [failing(problem.message), ...test.rows.map((row) => disabled(row, ''))];
    }
    const ownBase = baseUrlFor(this.source, test);
    const context: SideContext = {
      source: this.source,
      rules: rulesOf(test),
      baseUrl: ownBase === this.baseUrl ? undefined : ownBase,
      rows: (test.record ?? []).map(([name, value]) => ({
        command: 'storeJson',
        target: JSON.stringify(dataOf(value)),
        value: name,
      })),
      changes: [],
      windows: new Set(),
      include: (row) => this.add(includedBy(row, this.source), true),
    };
    let refusedUntil = -1;
    for (const [index, row] of test.rows.entries()) {
      context.hasAnswerNext = traitsOf(test.rows[index + 1]?.command ?? '').answersDialog !== undefined;
      // Half a block would not run, so a block whose head cannot be said is disabled as a whole.
      const reason = index <= refusedUntil ? 'It is inside a block that .side cannot say' : undefined;
      const waitsForLoad = reason === undefined && needsLoadWait(context, row, test.rows[index + 1]);
      if (waitsForLoad) context.rows.push({ ...BEFORE_LOAD });
      const isWritten = this.#addRow(context, row, structure.flow[index], reason);
      if (waitsForLoad) context.rows.push(...dialogGuard(context), { ...AFTER_LOAD });
      if (!isWritten && structure.blocks.get(index)?.start === index) {
        refusedUntil = Math.max(refusedUntil, structure.blocks.get(index)?.end ?? -1);
      }
    }
    return [
      ...context.rows,
      ...dialogGuard(context),
      ...(test.comments ?? []).map((comment) => ({ command: '', target: '', value: '', comment })),
    ];
  }

  #addRow(context: SideContext, row: Row, flow: CommandDeclaration | undefined, refusal?: string): boolean {
    const comment = (row.comments ?? []).join('\n');
    context.changes = [];
    try {
      if (refusal !== undefined) throw new NotConvertible(refusal);
      const [first, ...others] = translate(context, row, flow);
      if (first && ((isAction(first) && !first.isAction) || PASSING_DIALOGS_BY.has(first.command)))
        context.rows.push(...dialogGuard(context));
      const isTrimmed = [first, ...others].some((written) => written && written.value !== written.value.trim());
      if (isTrimmed) context.changes.push('The runner drops the spaces at the ends of the value');
      const comments = [comment, first?.comment].filter(Boolean).join('\n');
      if (first ?? comment !== '')
        context.rows.push({ command: '', target: '', value: '', ...first, comment: comments }, ...others);
      this.migration.record(row, context.changes);
      return true;
    } catch (error) {
      if (!(error instanceof NotConvertible || error instanceof CommandError || error instanceof InputError))
        throw error;
      // Without the row, the test could pass where it should not.
      if (refusal === undefined)
        context.rows.push(failing(`Not converted: ${maskCredentials(formatCells(row))}. ${error.message}`));
      context.rows.push(disabled(row, [comment, `Not converted: ${error.message}`].filter(Boolean).join('\n')));
      this.migration.record(row, [], error.message);
      return false;
    }
  }
}

export function convertToSide(source: Source, migration: Migration): Output {
  const baseUrl = source.suites
    .flatMap(({ cases }) => cases)
    .map((test) => baseUrlFor(source, test))
    .find(Boolean);
  const writer = new SideWriter(source, migration, baseUrl);
  const names = new Names([], true);
  const suites = source.suites.map((suite) => {
    const name = names.take(suite.name, (number) => `${suite.name} (${number})`);
    const cases = suite.cases.map((test) => writer.add(test));
    // `persistSession` would say this, but selenium-side-runner 4 closes the window after each test of such a suite.
    const sharesState = cases.length > 1 && !suite.isolated;
    if (sharesState)
      migration.notes.add(
        'A suite whose cases share a page has one test that runs them in order, and ends at the first that fails.',
      );
    const tests = sharesState ? [writer.addRunnerOf(name, cases)] : cases;
    return {
      id: idOf('suite', name),
      name,
      persistSession: false,
      parallel: false,
      timeout: 300,
      tests: tests.map((test) => idOf(test)),
    };
  });
  const url = baseUrl ?? 'http://localhost/';
  migration.notes.add(
    "Today's IDE clicks as a user does, so the element must be visible and in the selected frame, and it waits for loads and elements by itself. A dialog must be read by the row after the one that raised it.",
  );
  if (migration.counts.left > 0)
    migration.notes.add('A test fails at a row that is left for a person. The row follows as a disabled command.');
  if (baseUrl === undefined) migration.notes.add('No base URL is known, so the project has `http://localhost/`.');
  const project = {
    id: idOf('project'),
    version: '2.0',
    name: suites.length === 1 ? suites[0]?.name : 'Converted tests',
    url,
    tests: writer.tests,
    suites,
    urls: [url],
    plugins: [],
  };
  // The runner reads this file by itself. It would otherwise end a test, which may be a whole suite, after a minute.
  const longestSuite = Math.max(...source.suites.map(({ cases }) => cases.length));
  const jestTimeout = Math.min(longestSuite * MILLISECONDS_PER_CASE, LONGEST_TIMER);
  return new Map([
    ['project.side', `${JSON.stringify(project, undefined, 2)}\n`],
    ['.side.yml', `# How long one test may take, in milliseconds\njestTimeout: ${jestTimeout}\n`],
  ]);
}
