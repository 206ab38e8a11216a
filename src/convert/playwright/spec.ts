// The TypeScript files of a program: a spec for each suite, the shared steps, and the engine's commands.
import type { Operation } from '../form/operations.js';
import type { Program, Routine, Statement, Test, TestSuite } from '../form/tree.js';
import { operationsIn, routinesCalledBy } from '../form/walk.js';
import { Identifiers } from '../identifiers.js';
import { RESERVED, comment, quote } from './code.js';
import { type Place, type Usage, helper, print } from './expressions.js';
import { readHelpers } from './helper-file.js';
import { type Routines, StatementPrinter, selects } from './statements.js';

/** These ask what came of the last action, and only the helpers keep track of that. */
const LOOKING_BACK: Operation[] = [
  'waitForLoad',
  'takeDialog',
  'hasDialog',
  'closeDialog',
  'downloadName',
  'downloadText',
];
const TYPES: Record<string, string> = { text: 'string', integer: 'number', boolean: 'boolean' };

function importLine(names: Iterable<string>, from: string): string[] {
  const sorted = [...names].sort((one, other) => one.localeCompare(other, 'en'));
  return sorted.length > 0 ? [`import { ${sorted.join(', ')} } from '${from}';`] : [];
}

function newUsage(): Usage {
  return { helpers: new Set(), routines: new Set(), commands: new Set() };
}

export class SpecPrinter {
  /** What all the files use. */
  readonly helpers = new Set<string>();
  readonly commands = new Set<string>();
  readonly #offered = readHelpers();
  readonly #reserved = [...RESERVED, ...this.#offered.keys()];
  readonly #routines: Routines;
  readonly #routineNames: string[];
  /** The tests that look back or select, and the routines that they call. */
  readonly #lookingBack = new Set<Test | Routine>();
  readonly #elsewhere = new Set<Test | Routine>();

  constructor(private readonly program: Program) {
    const { routines, suites } = program;
    const reach = (holder: Test | Routine): (Test | Routine)[] => [holder, ...routinesCalledBy(holder.body, routines)];
    const bodiesOf = (holders: (Test | Routine)[]): Statement[] => holders.flatMap(({ body }) => body);
    for (const holders of suites.flatMap(({ tests }) => tests).map(reach)) {
      const looksBack = operationsIn(bodiesOf(holders)).some((operation) => LOOKING_BACK.includes(operation));
      for (const holder of looksBack ? holders : []) this.#lookingBack.add(holder);
      for (const holder of selects(bodiesOf(holders)) ? holders : []) this.#elsewhere.add(holder);
    }
    const namesWhere = (holds: (reached: (Test | Routine)[]) => boolean): Set<string> =>
      new Set(routines.filter((routine) => holds(reach(routine))).map(({ name }) => name));
    const identifiers = new Identifiers(this.#reserved, 'camel');
    this.#routineNames = routines.map(({ name }) => identifiers.of(name));
    this.#routines = {
      identifiers,
      selecting: namesWhere((reached) => selects(bodiesOf(reached))),
      takingPage: new Set(),
    };
    // Only printing a routine tells whether it needs `page`.
    const needingPage = new Set<Test | Routine>(
      routines.filter((routine) => this.#routine(newUsage(), routine).usesPage),
    );
    this.#routines.takingPage = namesWhere((reached) => reached.some((routine) => needingPage.has(routine)));
  }

  #place(usage: Usage, holder?: Test | Routine): Place {
    const identifiers = new Identifiers([...this.#reserved, ...this.#routineNames], 'camel');
    const mayBePlain = !holder || !this.#lookingBack.has(holder);
    return { usage, helpers: this.#offered, identifiers, isElsewhere: false, mayBePlain };
  }

  #file(write: (usage: Usage) => string[], types: string[] = []): string {
    const usage = newUsage();
    const lines = write(usage);
    for (const name of usage.helpers) this.helpers.add(name);
    for (const name of usage.commands) this.commands.add(name);
    return [
      ...importLine([...(usage.usesExpect ? ['expect'] : []), ...types], '@playwright/test'),
      ...importLine(usage.commands.size > 0 ? ['selenium'] : [], './commands'),
      ...importLine(usage.helpers, './helpers'),
      ...importLine(usage.routines, './steps'),
      '',
      ...lines,
    ].join('\n');
  }

  #test(usage: Usage, test: Test): string[] {
    const place = this.#place(usage, test);
    const lines = new StatementPrinter(place, this.#routines).testBody(test.body);
    const head = `${helper(place, 'test')}(${quote(test.name)}, async (${place.usesPage ? '{ page }' : ''}) => {`;
    return ['', ...comment(`From ${test.file}`), head, ...lines, '});'];
  }

  spec({ sharesBrowser, tests }: TestSuite): string {
    return this.#file((usage) => {
      const lines = tests.flatMap((test) => this.#test(usage, test));
      if (!sharesBrowser) return lines;
      usage.helpers.delete('test');
      return [`const test = ${helper(this.#place(usage), 'onOnePage')}();`, ...lines];
    });
  }

  #routine(usage: Usage, routine: Routine): { lines: string[]; usesPage?: boolean } {
    const place = { ...this.#place(usage, routine), isElsewhere: this.#elsewhere.has(routine) };
    const parameters = [
      ...(this.#routines.takingPage.has(routine.name) ? ['page: Page'] : []),
      ...routine.parameters.map((parameter) => `${print(place, parameter)}: ${TYPES[parameter.type] ?? 'unknown'}`),
    ];
    const head = `export async function ${this.#routines.identifiers.of(routine.name)}(${parameters.join(', ')}): Promise<void> {`;
    const lines = [head, ...new StatementPrinter(place, this.#routines).body(routine.body), '}', ''];
    return { lines, usesPage: place.usesPage };
  }

  steps(): string {
    const write = (usage: Usage): string[] => {
      const lines = this.program.routines.flatMap((routine) => this.#routine(usage, routine).lines);
      usage.routines.clear();
      return lines;
    };
    return this.#file(write, this.#routines.takingPage.size > 0 ? ['type Page'] : []);
  }

  /** Call this last: it has the commands that the other files use. */
  commandsFile(): string {
    const { extensions } = this.program.settings;
    const origin = extensions.length > 0 ? `Those of the extensions are defined in ${extensions.join(', ')}.` : '';
    const member = (usage: Usage, name: string): string =>
      `${name === '__proto__' ? `[${quote(name)}]` : quote(name)}: ${helper(this.#place(usage), 'command')}(${quote(name)}),`;
    return this.#file((usage) => [
      ...comment(`The commands that run in the page, in engine/selenium.js. ${origin}`),
      'export const selenium = {',
      ...[...this.commands].sort().map((name) => member(usage, name)),
      '};',
    ]);
  }
}
