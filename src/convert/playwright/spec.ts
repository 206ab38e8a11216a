// The TypeScript files of a program: a spec for each suite, and the shared steps.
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

export class SpecPrinter {
  /** What all the files use. */
  readonly helpers = new Set<string>();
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
    const identifiers = new Identifiers(this.#reserved, 'camel');
    const selecting = routines.filter((routine) => selects(bodiesOf(reach(routine))));
    this.#routineNames = routines.map(({ name }) => identifiers.of(name));
    this.#routines = { identifiers, selecting: new Set(selecting.map(({ name }) => name)) };
  }

  #place(usage: Usage, holder?: Test | Routine): Place {
    const identifiers = new Identifiers([...this.#reserved, ...this.#routineNames], 'camel');
    const mayBePlain = !holder || !this.#lookingBack.has(holder);
    return { usage, helpers: this.#offered, identifiers, isElsewhere: false, mayBePlain };
  }

  #file(write: (usage: Usage) => string[], types: string[] = []): string {
    const usage: Usage = { helpers: new Set(), routines: new Set() };
    const lines = write(usage);
    for (const name of usage.helpers) this.helpers.add(name);
    return [
      ...importLine([...(usage.usesExpect ? ['expect'] : []), ...types], '@playwright/test'),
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

  #routine(usage: Usage, routine: Routine): string[] {
    const place = { ...this.#place(usage, routine), isElsewhere: this.#elsewhere.has(routine) };
    const typed = routine.parameters.map((local) => `, ${print(place, local)}: ${TYPES[local.type] ?? 'unknown'}`);
    const head = `export async function ${this.#routines.identifiers.of(routine.name)}(page: Page${typed.join('')})`;
    return [`${head}: Promise<void> {`, ...new StatementPrinter(place, this.#routines).body(routine.body), '}', ''];
  }

  steps(): string {
    const write = (usage: Usage): string[] => {
      const lines = this.program.routines.flatMap((routine) => this.#routine(usage, routine));
      usage.routines.clear();
      return lines;
    };
    return this.#file(write, ['type Page']);
  }
}
