// A class for each suite, and one for the steps that they share.
import { braced } from '../braced-printer.js';
import type { Local, Program, Statement, TestSuite } from '../form/tree.js';
import { statementsIn } from '../form/walk.js';
import { Identifiers } from '../identifiers.js';
import type { Named } from '../naming.js';
import { RESERVED, comment, quote } from './code.js';
import { STATICS } from './expressions.js';
import { type Members, MethodPrinter } from './methods.js';

const ASSERTIONS = ['assertEquals', 'assertFalse', 'assertNotEquals', 'assertThrows', 'assertTrue'];
const CLASSES = [
  'java.util.Arrays',
  'java.util.List',
  'java.util.concurrent.ThreadLocalRandom',
  'org.junit.jupiter.api.DisplayName',
  'org.junit.jupiter.api.Order',
  'org.junit.jupiter.api.Test',
  'org.openqa.selenium.By',
];

function importsOf(uses: Set<string>, packageName: string): string[] {
  const statics = [
    ...Object.entries(STATICS).flatMap(([owner, names]) =>
      names.map((name) => `${packageName}.helpers.${owner}.${name}`),
    ),
    ...ASSERTIONS.map((name) => `org.junit.jupiter.api.Assertions.${name}`),
    'org.junit.jupiter.api.Assumptions.abort',
  ];
  const used = (names: string[]): string[] =>
    names.filter((name) => uses.has(name.slice(name.lastIndexOf('.') + 1))).sort();
  const groups = [
    used(statics).map((name) => `import static ${name};`),
    used([...CLASSES, `${packageName}.helpers.BrowserTest`]).map((name) => `import ${name};`),
  ];
  return groups.flatMap((lines) => (lines.length > 0 ? [...lines, ''] : []));
}

/** JUnit refuses a blank one. */
function displayName(name: string): string[] {
  return name.trim() === '' ? [] : [`@DisplayName(${quote(name.slice(0, 1000))})`];
}

export class ClassPrinter {
  readonly #routines: Identifiers;
  readonly #routineNames: string[];

  constructor(
    private readonly program: Program,
    private readonly packageName: string,
    private readonly names: Named[],
  ) {
    this.#routines = new Identifiers([...RESERVED, ...names.flatMap(({ tests }) => tests)], 'camel');
    this.#routineNames = program.routines.map(({ name }) => this.#routines.of(name));
  }

  #members(uses: string[], testNames: string[] = []): Members {
    const names = new Identifiers([...RESERVED, ...this.#routineNames, ...testNames], 'camel');
    return { uses: new Set(uses), names, routines: this.#routines, fields: [] };
  }

  #method(members: Members, name: string, body: Statement[], parameters: Local[] = []): string[] {
    const printer = new MethodPrinter(members, name, body);
    const leaves = ({ kind }: Statement): boolean => ['return', 'throw', 'break', 'continue'].includes(kind);
    const leavesFinally = statementsIn(body).some(
      (one) => one.kind === 'try' && statementsIn(one.cleanup ?? []).some(leaves),
    );
    return [
      ...(leavesFinally ? ['@SuppressWarnings("finally")'] : []),
      ...braced(`void ${name}(${parameters.map((local) => printer.parameter(local)).join(', ')})`, printer.body(body)),
      ...printer.parts,
    ];
  }

  #file({ uses, fields }: Members, head: string[], methods: string[][]): string {
    const body = [...(fields.length > 0 ? [fields] : []), ...methods].flatMap((lines) => ['', ...lines]).slice(1);
    const lines = [
      `package ${this.packageName};`,
      '',
      ...importsOf(uses, this.packageName),
      ...head.slice(0, -1),
      ...braced(head.at(-1) ?? '', body),
    ];
    return `${lines.join('\n')}\n`;
  }

  suite({ name, sharesBrowser, tests }: TestSuite, position: number): string {
    const { unit, tests: methodNames } = this.names[position] as Named;
    const base = this.#routineNames.length > 0 ? 'SharedSteps' : 'BrowserTest';
    const members = this.#members([base, 'DisplayName', 'Order', 'Test'], methodNames);
    const isolation = ['@Override', ...braced('protected boolean isIsolated()', ['return true;'])];
    const methods = tests.map((test, index) => [
      ...comment(`From ${test.file}`),
      '@Test',
      `@Order(${index + 1})`,
      ...displayName(test.name),
      ...this.#method(members, methodNames[index] ?? '', test.body),
    ]);
    const head = [`@Order(${position + 1})`, ...displayName(name), `class ${unit} extends ${base}`];
    return this.#file(members, head, [...(!sharesBrowser && tests.length > 1 ? [isolation] : []), ...methods]);
  }

  steps(): string {
    const members = this.#members(['BrowserTest']);
    const methods = this.program.routines.map(({ name, body, parameters }) =>
      this.#method(members, this.#routines.of(name), body, parameters),
    );
    return this.#file(
      members,
      ['/** Steps that tests share. */', 'abstract class SharedSteps extends BrowserTest'],
      methods,
    );
  }
}
