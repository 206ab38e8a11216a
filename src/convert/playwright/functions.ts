import path from 'node:path';
import { type Structure, analyseStructure } from '../../language/blocks.js';
import { methodName } from '../../language/catalogue/index.js';
import { decapitalize } from '../../language/text.js';
import { NotConvertible } from '../migration.js';
import { Body } from './body.js';
import { Identifiers } from './code.js';
import { helperNames, namesIn } from './helper-file.js';
import { type Macro, readExtensionAction, readRollup } from './macros.js';
import type { Project } from './project.js';
import { VariableFacts, Variables } from './variables.js';
import { type Translation, Writer } from './writer.js';

interface Definition {
  structure: Structure;
  start: number;
  end: number;
  parameters?: string[];
}

interface Written {
  name: string;
  parameters: string[];
  facts: VariableFacts;
  hasGaps: boolean;
  code?: string;
}

/** The declarations at the top of a test or function, for what its code turns out to use. */
export function preamble(writer: Writer, lines: string[], hasDialogsFixture: boolean): string[] {
  const names = namesIn(lines.join('\n'));
  return [
    ...(names.has('dialogs') && !hasDialogsFixture ? ['const dialogs = dialogsOf(page);'] : []),
    ...(names.has('popup') ? ['let popup = page;'] : []),
    ...writer.variables.declarations((name) => writer.unsetText(name)),
  ];
}

/** Includes, rollups and SelBlocks functions, each written once into a file that all the specs share. */
export class Functions {
  readonly #identifiers = new Identifiers(helperNames());
  readonly #written = new Map<unknown, Written>();
  readonly #defined = new Map<string, Definition>();

  constructor(private readonly project: Project) {}

  get names(): string[] {
    return [...this.#written.values()].map(({ name }) => name);
  }

  get code(): string {
    return [...this.#written.values()].map(({ code }) => code).join('\n\n');
  }

  /** Makes a case's functions known to its calls, and to later cases. */
  learn(structure: Structure): void {
    for (const [name, { start, end }] of structure.functions)
      this.#defined.set(name, { structure, start: start + 1, end });
  }

  /** Writes a function even if nothing calls it, so that its rows are not lost. */
  define(caller: Writer, structure: Structure, start: number, end: number): void {
    const row = structure.rows[start];
    this.#write(caller, row, row?.target ?? '', () => ({ structure, start: start + 1, end }));
  }

  callDefined(caller: Writer, name: string): string {
    const definition = this.#defined.get(name);
    if (!definition) throw new NotConvertible(`There is no function named '${name}'`);
    return this.#call(
      caller,
      this.#write(caller, definition.structure.rows[definition.start - 1], name, () => definition),
    );
  }

  callIncluded(caller: Writer, link: string): string {
    const { rows, name, file } = this.project.source.archive.include(link, caller.row);
    const written = this.#write(caller, rows, decapitalize(link.includes('#') ? name : path.parse(file).name), () =>
      this.#whole({ rows, parameters: [] }),
    );
    if (written.code === undefined) throw new NotConvertible('The includes form a cycle');
    return this.#call(caller, written);
  }

  callRollup(caller: Writer, name: string, keywords: Map<string, string>): string {
    const written = this.#write(caller, `rollup ${name}`, name, () =>
      this.#whole(readRollup(this.project.source.extensions, name)),
    );
    return this.#call(
      caller,
      written,
      written.parameters.map((parameter) => keywords.get(parameter) ?? 'undefined'),
    );
  }

  extensionAction(name: string): Translation {
    return (caller, ...cells) => {
      const read = (): Definition =>
        this.#whole(readExtensionAction(this.project.source.extensions, methodName({ name, kind: 'action' })));
      const written = this.#write(caller, `action ${name}`, name, read);
      return `await ${this.#call(
        caller,
        written,
        cells.slice(0, written.parameters.length).map((cell) => caller.string(cell)),
      )};`;
    };
  }

  #whole({ rows, parameters }: Macro): Definition {
    const structure = analyseStructure(rows);
    const [problem] = structure.problems;
    if (problem) throw new NotConvertible(`${problem.file}:${problem.line}: ${problem.message}`);
    this.learn(structure);
    return { structure, start: 0, end: rows.length, parameters };
  }

  #call(caller: Writer, { name, facts, hasGaps }: Written, values: string[] = []): string {
    if (caller.isInFrame) throw new NotConvertible('A function works on a page, and here a frame is selected');
    if (caller.isStrict) caller.change('A `catch` does not take a `verify` that fails inside a function');
    for (const variable of facts.shared)
      caller.variables.share(variable, facts.readUnset.has(variable) ? 'read' : 'write');
    for (const variable of facts.written) caller.variables.share(variable, 'write');
    caller.variables.facts.sharesAll ||= facts.sharesAll;
    caller.hasGaps ||= hasGaps;
    return `${name}(${[caller.page, 'vars', ...values].join(', ')})`;
  }

  #write(caller: Writer, key: unknown, wantedName: string, read: () => Definition): Written {
    const known = this.#written.get(key);
    if (known) return known;
    const { structure, start, end, parameters = [] } = read();
    const written: Written = {
      name: this.#identifiers.take(wantedName),
      parameters,
      facts: new VariableFacts(),
      hasGaps: false,
    };
    this.#written.set(key, written);
    // A function's bare names may be variables that only its callers set.
    for (const name of this.project.namesSetAnywhere) written.facts.written.add(name);
    const identifiers = new Identifiers([...helperNames(), ...this.names]);
    const variables = new Variables(written.facts, identifiers, true);
    const declared = parameters.map((parameter) => `${variables.addParameter(parameter)}: any`);
    const writer = new Writer(this.project, variables, identifiers, caller.rules, caller.baseUrl);
    const lines = this.project.booking(() => new Body(writer, structure, true).code(start, end));
    for (const name of this.project.namesSetAnywhere)
      if (!written.facts.shared.has(name)) written.facts.written.delete(name);
    written.hasGaps = writer.hasGaps;
    const head = `export async function ${written.name}(${['page: Page', 'vars: Variables', ...declared].join(', ')}): Promise<void> {`;
    written.code = [head, ...preamble(writer, lines, false), ...lines, '}'].join('\n');
    if (writer.isInFrame || writer.page !== 'page') {
      written.hasGaps = true;
      this.project.booking(() =>
        this.project.book(caller.row, [], 'The rows that this runs leave another window or frame selected'),
      );
    }
    return written;
  }
}
