// Lowers an archive to the neutral form.
import path from 'node:path';
import { traitsOf } from '../../language/catalogue/index.js';
import { rulesOf } from '../../language/dialects/index.js';
import type { DialectRules } from '../../language/dialects/rules.js';
import { type Row, type Suite, type TestCase, formatCells } from '../../language/model.js';
import { dataOf } from '../../language/values.js';
import { suitesSharingVariables } from '../../load/shared-variables.js';
import { assign, call, literal, step, text, when } from '../form/build.js';
import type { Limits } from '../form/operations.js';
import type { Expression, Program, Routine, Settings, Statement, Test, TestSuite } from '../form/tree.js';
import { statementsIn } from '../form/walk.js';
import type { Migration } from '../migration.js';
import { Names, type Source, baseUrlFor } from '../source.js';
import { USUAL_TIME_LIMIT } from './addresses.js';
import { commentsOf } from './booking.js';
import { type CaseFacts, type Context, callsRoutine } from './context.js';
import { HAS_EXITED } from './flow-rows.js';
import { withLocals } from './passes/locals.js';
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

class Lowering {
  readonly routines: Routine[] = [];
  readonly #routineNames = new Names([], true);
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
    const name = this.#routineNames.take(wanted, (number) => `${wanted} ${number}`);
    variants.set(key, name);
    const context = { ...this.#context(caller, structure), isRoutine: true, isGuarded, needsMessages };
    this.routines.push({
      name,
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
      return [{ kind: 'notConverted', row, reason: problem.message }, ...commentsOf(test.rows.map(formatCells))];
    }
    if (test.rows.length === 0) return [{ kind: 'skip', reason: 'It has no steps' }];
    for (const [name, block] of structure.functions) functions.set(name, { structure, block });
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

  hasGaps(body: Statement[], seen = new Set<string>()): boolean {
    return statementsIn(body).some((statement) => {
      if (statement.kind !== 'invoke') return statement.kind === 'notConverted';
      if (seen.has(statement.routine)) return false;
      const routine = this.routines.find(({ name }) => name === statement.routine);
      return this.hasGaps(routine?.body ?? [], seen.add(statement.routine));
    });
  }

  suite(suite: Suite): TestSuite {
    const { name, file, cases, isolated } = suite;
    const { variables, environmentVariables } = this.project.source;
    const functions: CaseFacts['functions'] = new Map();
    const titles = new Names([], true);
    const tests = cases.map((test): Test => {
      const title = [...test.path, test.name].join(' › ');
      const body = this.#body(test, suite, functions);
      return { name: titles.take(title, (number) => `${title} (${number})`), body, hasGaps: this.hasGaps(body) };
    });
    return {
      name,
      origin: path.basename(file),
      sharesBrowser: cases.length > 1 && !isolated,
      variables: Object.entries(variables).map(([variable, data]) => [
        variable,
        environmentVariables.includes(variable) ? call('environment', variable) : dataExpression(data),
      ]),
      tests,
    };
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
  return {
    baseUrl,
    ownOrigins,
    rules,
    timeLimit: source.timeout ?? USUAL_TIME_LIMIT,
    uploads: {},
    extensions,
    addsScripts,
  };
}

export async function lower(source: Source, migration: Migration, limits: Limits): Promise<Program> {
  const project = new Project(source, migration, limits);
  const cases = source.suites.flatMap((suite) => suite.cases);
  for (const { rows } of cases) await project.prepare(rows, false);
  const settings = settingsOf(project, cases);
  const lowering = new Lowering(project, settings);
  const lowered = source.suites.map((suite) => lowering.suite(suite));
  settings.uploads = Object.fromEntries(project.uploads);
  if (suitesSharingVariables(source.suites).size > 0)
    migration.notes.add('Some suites read variables that an earlier suite has set. Converted suites share none.');
  if (settings.baseUrl === undefined) migration.notes.add('No base URL is known. Set `BASE_URL`.');

  const { suites, routines } = withLocals(lowered, lowering.routines, source.extensions);
  return {
    suites: suites.map((suite) => ({
      ...suite,
      tests: suite.tests.map((test) => ({ ...test, body: tidy(test.body) })),
    })),
    routines: routines.map((routine) => ({ ...routine, body: tidy(routine.body) })),
    settings,
    files: project.files,
  };
}
