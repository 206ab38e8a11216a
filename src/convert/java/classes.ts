// A class for each suite, and one for the steps that they share.
import type { Program, Statement, TestSuite } from '../form/tree.js';
import { statementsIn } from '../form/walk.js';
import { Identifiers } from '../identifiers.js';
import { RESERVED, braced, comment, quote } from './code.js';
import { STATICS, print } from './expressions.js';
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
  'org.openqa.selenium.support.ui.Select',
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
  readonly #routines = new Identifiers(RESERVED, 'camel');
  readonly #routineNames: string[];

  constructor(
    private readonly program: Program,
    private readonly packageName: string,
  ) {
    this.#routineNames = program.routines.map(({ name }) => this.#routines.of(name));
  }

  #members(uses: string[]): Members {
    const names = new Identifiers([...RESERVED, ...this.#routineNames], 'camel');
    return { uses: new Set(uses), names, routines: this.#routines, fields: [] };
  }

  #method(members: Members, name: string, body: Statement[]): string[] {
    const printer = new MethodPrinter(members, name, body);
    const leaves = ({ kind }: Statement): boolean => ['return', 'throw', 'break', 'continue'].includes(kind);
    const leavesFinally = statementsIn(body).some(
      (one) => one.kind === 'try' && statementsIn(one.cleanup ?? []).some(leaves),
    );
    return [
      ...(leavesFinally ? ['@SuppressWarnings("finally")'] : []),
      ...braced(`void ${name}()`, printer.lines()),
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

  suite({ name, origin, sharesBrowser, variables, tests }: TestSuite, className: string): string {
    const base = this.#routineNames.length > 0 ? 'SharedSteps' : 'BrowserTest';
    const members = this.#members([base, 'DisplayName', 'Order', 'Test']);
    const place = { uses: members.uses, nameOf: (): string => '' };
    const settings = variables.map(([variable, value]) => `variables.set(${quote(variable)}, ${print(place, value)});`);
    const overrides = [
      ...(!sharesBrowser && tests.length > 1 ? [braced('protected boolean isIsolated()', ['return true;'])] : []),
      ...(settings.length > 0 ? [braced('protected void setFirstVariables()', settings)] : []),
    ];
    const names = tests.map((test) => members.names.of(`test ${test.name}`, test.name));
    const methods = tests.map((test, index) => [
      '@Test',
      `@Order(${index + 1})`,
      ...displayName(test.name),
      ...this.#method(members, names[index] ?? '', test.body),
    ]);
    const head = [...comment(`Converted from ${origin}`), ...displayName(name), `class ${className} extends ${base}`];
    return this.#file(members, head, [...overrides.map((lines) => ['@Override', ...lines]), ...methods]);
  }

  steps(): string {
    const members = this.#members(['BrowserTest']);
    const methods = this.program.routines.map(({ name, body }) => this.#method(members, this.#routines.of(name), body));
    return this.#file(
      members,
      ['/** Steps that tests share. */', 'abstract class SharedSteps extends BrowserTest'],
      methods,
    );
  }
}
