// Lowers an archive to the neutral form.
import path from 'node:path';
import { needsPage } from '../../language/catalogue/cells.js';
import { traitsOf } from '../../language/catalogue/index.js';
import { rulesOf } from '../../language/dialects/index.js';
import type { DialectRules } from '../../language/dialects/rules.js';
import { type Row, type Suite, type TestCase } from '../../language/model.js';
import { dataOf } from '../../language/values.js';
import { suitesSharingVariables } from '../../load/shared-variables.js';
import { assign, call, literal, step, text, when } from '../form/build.js';
import type { Limits } from '../form/operations.js';
import type { Settings } from '../form/settings.js';
import type { Expression, Program, Routine, Statement, Test, TestSuite } from '../form/tree.js';
import { type Migration, shownCells } from '../migration.js';
import { titlesOf } from '../naming.js';
import { Names, type Source, baseUrlFor } from '../source.js';
import { USUAL_TIME_LIMIT } from './addresses.js';
import { commentsOf } from './booking.js';
import { type CaseFacts, type Context, callsRoutine } from './context.js';
import { HAS_EXITED } from './flow-rows.js';
import { addLocals } from './passes/locals.js';
import { shareRepeatedRows } from './passes/repeated-rows.js';
import { linkedByCases, shareCases } from './passes/shared-cases.js';
import { tidy } from './passes/tidy.js';
import { Project } from './project.js';
import { lowerRows } from './sequence.js';

/** A flow plug-in's own `reset` needs Selenium's window, and may fail. */
const RESET = 'try { selenium.reset() } catch {}';

function dataExpression(data: unknown): Expression {
  const isSimple = typeof data === 'string' || typeof data === 'boolean' || Number.isSafeInteger(data);
  return isSimple ? literal(data as string | boolean | number) : call('parseJson', JSON.stringify(data ?? null));
}

function needsTraffic({ command }: Row): boolean {
  return ['traffic', 'downloads'].includes(traitsOf(command).needs ?? '');
}

/** The first row that needs a page, unless the case has opened one by then. */
function firstRowOnOldPage({ rows }: TestCase, { source }: Project): Row | undefined {
  const opens = ({ command }: Row): boolean => traitsOf(command).navigation === 'opens-page';
  const isOnPage = ({ command }: Row): boolean => {
    const declaration = source.catalogue.find(command)?.declaration;
    return declaration !== undefined && needsPage(declaration);
  };
  const row = rows.find(
    (one) => opens(one) || isOnPage(one) || (callsRoutine(one) && source.archive.withIncluded([one]).some(opens)),
  );
  return row && !opens(row) && isOnPage(row) ? row : undefined;
}

class Lowering {
  readonly routines: Routine[] = [];
  readonly routineNames = new Names([], true);
  /** By their first row, and then by what else decides their code. */
  readonly #routines = new Map<object, Map<string, string>>();

  constructor(
    private readonly project: Project,
    private readonly settings: Settings,
  ) {}

  #context(facts: CaseFacts, structure: Context['structure']): Context {
    const { rules, ownBaseUrl, functions, routineOf } = facts;
    const own = { structure, isRoutine: false, isGuarded: false, needsMessages: false, jump: () => undefined };
    return { rules, ownBaseUrl, functions, routineOf, ...own, project: this.project, names: new Names([], true) };
  }

  readonly #routineOf: CaseFacts['routineOf'] = (caller, wanted, structure, block) => {
    const { isGuarded, needsMessages, rules, ownBaseUrl } = caller;
    const variants = this.#routines.get(block ?? structure) ?? new Map<string, string>();
    this.#routines.set(block ?? structure, variants);
    const key = JSON.stringify([isGuarded, needsMessages, rules, ownBaseUrl]);
    const known = variants.get(key);
    if (known !== undefined) return known;
    const name = this.routineNames.take(wanted, (number) => `${wanted} ${number}`);
    variants.set(key, name);
    const context = { ...this.#context(caller, structure), isRoutine: true, isGuarded, needsMessages };
    this.routines.push({
      name,
      parameters: [],
      body: lowerRows(context, block ? block.start + 1 : 0, block?.end ?? structure.rows.length),
    });
    return name;
  };

  #preamble(test: TestCase, suite: Suite): Statement[] {
    const { project, settings } = this;
    const { dialect, record = [], unless } = test;
    const [usualRules] = Object.keys(settings.rules);
    const callsRoutines = test.rows.some(callsRoutine);
    const mayNeedTraffic = (row: Row): boolean => needsTraffic(row) || callsRoutine(row);
    const watchesTraffic = project.hasRow(needsTraffic) && suite.cases.some(({ rows }) => rows.some(mayNeedTraffic));
    // A condition that throws does not hold.
    const skips = unless === undefined ? undefined : call('holds', text('try { ', unless, '\n} catch { false }'));
    return [
      ...(dialect === usualRules ? [] : [step('useRules', dialect)]),
      ...(watchesTraffic && !project.limits.lacks.watchTraffic ? [step('watchTraffic')] : []),
      ...(callsRoutines && project.routinesMayExit ? [assign(HAS_EXITED, 'no')] : []),
      ...(project.extensionsMention(/^storedVars\b/m) ? [step('evaluate', '/* The extensions set variables. */')] : []),
      ...(project.extensionsMention(/\.prototype\.reset\s*=[^=]/) ? [step('evaluate', RESET)] : []),
      ...record.map(([name, value]) => assign(name, dataExpression(dataOf(value)))),
      ...(skips ? [when(skips, [{ kind: 'skip', reason: `It runs unless ${unless}` }])] : []),
    ];
  }

  #body(test: TestCase, suite: Suite, functions: CaseFacts['functions']): Statement[] {
    const { project, settings } = this;
    const structure = project.structureOf(test.rows);
    const problem = test.error ?? structure.problems[0];
    if (problem) {
      if (test.rows.length === 0) project.migration.recordProblem(problem);
      for (const row of test.rows)
        project.migration.record(row, [], `The case cannot run. Line ${problem.line}: ${problem.message}`);
      const row = `${path.basename(problem.file)}:${problem.line}`;
      return [{ kind: 'notConverted', row, reason: problem.message }, ...commentsOf(test.rows.map(shownCells))];
    }
    if (test.rows.length === 0) return [{ kind: 'skip', reason: 'It has no steps' }];
    for (const [name, block] of structure.functions) functions.set(name, { structure, block });
    const { goingOn } = project.limits;
    const onOldPage =
      goingOn && test !== suite.cases[0] && !suite.isolated ? firstRowOnOldPage(test, project) : undefined;
    if (goingOn && onOldPage) project.migration.record(onOldPage, [goingOn]);
    const baseUrl = baseUrlFor(project.source, test);
    const facts = {
      rules: rulesOf(test),
      ownBaseUrl: baseUrl === settings.baseUrl ? undefined : baseUrl,
      functions,
      routineOf: this.#routineOf,
    };
    return [
      ...this.#preamble(test, suite),
      ...lowerRows(this.#context(facts, structure), 0, test.rows.length),
      ...commentsOf(test.comments),
    ];
  }

  suite(suite: Suite): TestSuite {
    const { name, cases, isolated } = suite;
    const functions: CaseFacts['functions'] = new Map();
    const titles = titlesOf(cases);
    const tests = cases.map((test, index): Test => {
      return { name: titles[index] ?? '', file: test.file, line: test.line, body: this.#body(test, suite, functions) };
    });
    return { name, sharesBrowser: cases.length > 1 && !isolated, tests };
  }
}

function withWaiting(rules: DialectRules, { source, rows }: Project): DialectRules {
  const { implicitWait, timeout = USUAL_TIME_LIMIT } = source;
  const setByRows = rows
    .filter(({ command }) => traitsOf(command).setsImplicitWait)
    .map(({ target }) => Number(target) || 0);
  const forElement = Math.max(implicitWait ?? Math.min(rules.waiting.forElement, timeout), ...setByRows);
  return {
    ...rules,
    waiting: { ...rules.waiting, forElement, forLoadsUnasked: rules.waiting.forLoadsUnasked || forElement > 0 },
  };
}

function settingsOf(project: Project, cases: TestCase[]): Settings {
  const { source, files, ownOrigins } = project;
  const names = new Names();
  const extensions = source.extensions.map(({ file, source: script }) => {
    const { name, ext } = path.parse(file);
    const copy = `extensions/${names.take(name)}${ext || '.js'}`;
    files.set(copy, script);
    return copy;
  });
  const rules = Object.fromEntries(cases.map((test) => [test.dialect, withWaiting(rulesOf(test), project)]));
  const addsScripts = project.rows.some(({ command }) => traitsOf(command).defines === 'extension');
  const baseUrl = cases.map((test) => baseUrlFor(source, test)).find(Boolean);
  const isGiven = ([name]: [string, unknown]): boolean => !source.environmentVariables.includes(name);
  const readsScripts = extensions.length > 0 || addsScripts;
  return {
    baseUrl: baseUrl ?? '',
    ownOrigins,
    timeLimit: source.timeout ?? USUAL_TIME_LIMIT,
    isStrict: source.isStrict === true,
    variables: Object.fromEntries(Object.entries(source.variables).filter(isGiven)),
    secretVariables: Object.fromEntries(source.environmentVariables.map((name) => [name, name])),
    uploads: {},
    extensions,
    engine: [...(readsScripts ? ['engine/selenium-scripts.js'] : []), 'engine/selenium.js'],
    rules,
  };
}

function addNotes({ source, migration, passwords, namesInData }: Project, settings: Settings): void {
  const { notes } = migration;
  if (suitesSharingVariables(source.suites).size > 0)
    notes.add('Some suites read variables that an earlier suite has set. Converted suites share none.');
  if (settings.baseUrl === '') notes.add('No base URL is known. Set `BASE_URL`.');
  const secrets = Object.keys(passwords.byName).map((name) => `\`${name}\``);
  if (secrets.length > 0)
    notes.add(
      `Passwords are in \`secrets.json\`, which git ignores. In CI, set ${secrets.join(', ')} in the environment.`,
    );
  if ([...passwords.variables].some((name) => namesInData.has(name)))
    notes.add('Passwords that a data file gives are still in `data/`.');
}

export async function lower(source: Source, migration: Migration, limits: Limits): Promise<Program> {
  const project = new Project(source, migration, limits);
  const cases = source.suites.flatMap((suite) => suite.cases);
  for (const { rows } of cases) await project.prepare(rows, false);
  const settings = settingsOf(project, cases);
  const lowering = new Lowering(project, settings);
  const suites = source.suites.map((suite) => lowering.suite(suite));
  settings.uploads = Object.fromEntries(project.uploads);

  const { passwords, files } = project;
  const { routines, routineNames } = lowering;
  const tests = suites.flatMap((suite) => suite.tests);
  const holders = [...tests, ...routines];
  passwords.findStored(
    holders.flatMap(({ body }) => body),
    settings,
  );
  migration.passwords = Object.values(passwords.byName);
  for (const holder of holders) holder.body = passwords.hideElsewhere(holder.body);
  // A case gets the same locals in each suite that lists it, and so can be written once.
  const groups = linkedByCases(suites).map((linked) => linked.flatMap((suite) => suite.tests));
  addLocals(groups, routines, Object.keys(source.variables), source.extensions);
  for (const holder of holders) holder.body = tidy(holder.body);
  routines.push(...shareCases(tests, routineNames));
  routines.push(...shareRepeatedRows([...tests, ...routines], routineNames));
  addNotes(project, settings);
  return { suites, routines, settings, secrets: passwords.byName, files };
}
