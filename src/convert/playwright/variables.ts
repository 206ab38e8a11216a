import { type Identifiers, member } from './code.js';

/** What a first pass over a suite has learnt of its variables. */
export class VariableFacts {
  /** These live in `vars`, because several tests, a function or a script in the page use them. */
  readonly shared = new Set<string>();
  readonly written = new Set<string>();
  /** Read before any row has set them, when they stand for their own `${name}`. */
  readonly readUnset = new Set<string>();
  /** A script reaches `storedVars` by a computed name. */
  sharesAll = false;
  readonly #owners = new Map<string, object>();

  note(name: string, owner: object, use: 'read' | 'write'): void {
    if ((this.#owners.get(name) ?? owner) !== owner) this.shared.add(name);
    this.#owners.set(name, owner);
    if (use === 'write') this.written.add(name);
    else if (!this.written.has(name)) this.readUnset.add(name);
  }

  isShared(name: string): boolean {
    return this.sharesAll || this.shared.has(name);
  }
}

interface Local {
  identifier: string;
  writes: number;
  /** It is set in a block, read before it is set, or used in an expression that needs its type left open. */
  needsLet: boolean;
}

/** The variables of one test or function. Its code is made twice, and the second time knows how each is used. */
export class Variables {
  readonly #locals = new Map<string, Local>();
  readonly #parameters = new Map<string, string>();
  #isSecondPass = false;

  constructor(
    readonly facts: VariableFacts,
    private readonly identifiers: Identifiers,
    private readonly isFunction: boolean,
  ) {}

  startSecondPass(): void {
    this.#isSecondPass = true;
  }

  addParameter(name: string): string {
    this.#parameters.set(name, this.identifiers.take(name));
    return this.#parameters.get(name) ?? '';
  }

  isParameter(name: string): boolean {
    return this.#parameters.has(name);
  }

  /** Whether `${name}` is known to be a variable, and not plain text that looks like one. */
  exists(name: string): boolean {
    return (
      !this.#isSecondPass ||
      this.isFunction ||
      this.isParameter(name) ||
      this.facts.written.has(name) ||
      this.facts.sharesAll
    );
  }

  #local(name: string, use: 'read' | 'write'): Local | undefined {
    if (!this.#isSecondPass) this.facts.note(name, this, use);
    if (this.isFunction) this.facts.shared.add(name);
    if (this.isFunction || (this.#isSecondPass && this.facts.isShared(name))) return undefined;
    const local = this.#locals.get(name) ?? {
      identifier: this.identifiers.take(name),
      writes: 0,
      needsLet: use === 'read',
    };
    this.#locals.set(name, local);
    if (use === 'write' && !this.#isSecondPass) local.writes++;
    return local;
  }

  read(name: string): string {
    return this.#parameters.get(name) ?? this.#local(name, 'read')?.identifier ?? member('vars', name);
  }

  /** For use in an expression, or on the left of an assignment within one. */
  untyped(name: string, use: 'read' | 'write'): string {
    const local = this.isParameter(name) ? undefined : this.#local(name, use);
    if (local) local.needsLet = true;
    return this.#parameters.get(name) ?? local?.identifier ?? member('vars', name);
  }

  assignment(name: string, value: string, isInBlock: boolean): string {
    const local = this.#local(name, 'write');
    if (local) local.needsLet ||= isInBlock || local.writes > 1;
    return `${local && !local.needsLet ? 'const ' : ''}${local?.identifier ?? member('vars', name)} = ${value};`;
  }

  share(name: string, use: 'read' | 'write'): void {
    if (!this.#isSecondPass) this.facts.note(name, this, use);
    this.facts.shared.add(name);
  }

  declarations(initialOf: (name: string) => string): string[] {
    const declared = [...this.#locals].filter(([name, { needsLet }]) => needsLet && !this.facts.isShared(name));
    const used = declared.filter(([name]) => this.facts.written.has(name) || this.facts.readUnset.has(name));
    return used.map(
      ([name, { identifier }]) =>
        `let ${identifier}: any${this.facts.readUnset.has(name) ? ` = ${initialOf(name)}` : ''};`,
    );
  }
}
