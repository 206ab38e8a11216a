// The TypeScript files of a program: a spec for each suite, the shared steps, and the engine's commands.
import type { Program, Statement, Test, TestSuite } from '../form/tree.js';
import { allStatements, operationsIn } from '../form/walk.js';
import { Identifiers } from '../identifiers.js';
import { RESERVED, comment, key, quote } from './code.js';
import { type Place, type Usage, helper, print } from './expressions.js';
import { readHelpers } from './helper-files.js';
import { type Routines, StatementPrinter, selects } from './statements.js';

function importLine(names: Iterable<string>, from: string): string[] {
  const sorted = [...names].sort((one, other) =>
    one.replace('type ', '').localeCompare(other.replace('type ', ''), 'en'),
  );
  return sorted.length > 0 ? [`import { ${sorted.join(', ')} } from '${from}';`] : [];
}

function waitsForEarlierLoad(body: Statement[]): boolean {
  return operationsIn(body).includes('waitForLoad');
}

export class SpecPrinter {
  /** What all the files use. */
  readonly helpers = new Set<string>();
  readonly commands = new Set<string>();
  readonly #offered = readHelpers();
  readonly #reserved = [...RESERVED, ...this.#offered.keys()];
  readonly #routines: Routines;
  readonly #routineNames: string[];
  readonly #routinesWait: boolean;

  constructor(private readonly program: Program) {
    const bodies = program.routines.flatMap(({ body }) => body);
    this.#routines = { identifiers: new Identifiers(this.#reserved, 'camel'), maySelect: selects(bodies) };
    this.#routineNames = program.routines.map(({ name }) => this.#routines.identifiers.of(name));
    this.#routinesWait = waitsForEarlierLoad(bodies);
  }

  #place(usage: Usage, mayBePlain: boolean): Place {
    const identifiers = new Identifiers([...this.#reserved, ...this.#routineNames], 'camel');
    return { usage, helpers: this.#offered, identifiers, fixtures: new Set(), isElsewhere: false, mayBePlain };
  }

  #file(write: (usage: Usage) => string[], types: string[] = []): string {
    const usage: Usage = { helpers: new Set(), routines: new Set(), commands: new Set() };
    const lines = write(usage);
    for (const name of usage.helpers) this.helpers.add(name);
    for (const name of usage.commands) this.commands.add(name);
    return [
      ...importLine([...(usage.usesExpect ? ['expect'] : []), ...types], '@playwright/test'),
      ...importLine(usage.commands.size > 0 ? ['selenium'] : [], './commands'),
      ...importLine(
        [...usage.helpers].map((name) => (name === 'Variables' ? `type ${name}` : name)),
        './helpers',
      ),
      ...importLine(usage.routines, './steps'),
      '',
      ...lines,
    ].join('\n');
  }

  #test(usage: Usage, { name, body, hasGaps }: Test): string[] {
    const place = this.#place(usage, !this.#routinesWait && !waitsForEarlierLoad(body));
    const lines = new StatementPrinter(place, this.#routines).testBody(body);
    const fixtures = place.fixtures.size > 0 ? `{ ${[...place.fixtures].sort().join(', ')} }` : '';
    return [
      '',
      `${helper(place, 'test')}${hasGaps ? '.fixme' : ''}(${quote(name)}, async (${fixtures}) => {`,
      ...lines,
      '});',
    ];
  }

  spec({ origin, sharesBrowser, variables, tests }: TestSuite): string {
    return this.#file((usage) => {
      const place = this.#place(usage, true);
      const initial = variables.map(([name, value]) => `${key(name)}: ${print(place, value)}`).join(', ');
      const lines = [
        ...comment(`Converted from ${origin}`),
        ...(sharesBrowser ? [`const test = ${helper(place, 'onOnePage')}();`] : []),
        ...(initial ? [`${helper(place, 'test')}.use({ initialVariables: { ${initial} } });`] : []),
        ...tests.flatMap((test) => this.#test(usage, test)),
      ];
      if (sharesBrowser) usage.helpers.delete('test');
      return lines;
    });
  }

  steps(): string {
    const everything = allStatements(this.program);
    const [isElsewhere, mayBePlain] = [selects(everything), !waitsForEarlierLoad(everything)];
    const write = (usage: Usage): string[] => {
      const lines = this.program.routines.flatMap(({ name, body }) => {
        const place = { ...this.#place(usage, mayBePlain), isElsewhere };
        const head = `export async function ${this.#routines.identifiers.of(name)}(page: Page, vars: ${helper(place, 'Variables')}): Promise<void> {`;
        return [head, ...new StatementPrinter(place, this.#routines).body(body), '}', ''];
      });
      usage.routines.clear();
      return lines;
    };
    return this.#file(write, ['type Page']);
  }

  /** Call this last: it has the commands that the other files use. */
  commandsFile(): string {
    const { extensions } = this.program.settings;
    const origin = extensions.length > 0 ? `Those of the extensions are defined in ${extensions.join(', ')}.` : '';
    return this.#file((usage) => [
      ...comment(`The commands that run in the page, in engine/selenium.js. ${origin}`),
      'export const selenium = {',
      ...[...this.commands]
        .sort()
        .map((name) => `${key(name)}: ${helper(this.#place(usage, true), 'command')}(${quote(name)}),`),
      '};',
    ]);
  }
}
