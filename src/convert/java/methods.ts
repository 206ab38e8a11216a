// The statements of one test or routine as Java: a method, and the fields and further methods that it needs.
import { BracedPrinter, type OwnStatement, braced, indented } from '../braced-printer.js';
import type { ValueType } from '../form/operations.js';
import type { Expression, Kind, Local, Statement } from '../form/tree.js';
import { expressionsIn, incrementOf, statementsIn } from '../form/walk.js';
import { Identifiers } from '../identifiers.js';
import { checkCode } from './checks.js';
import { RESERVED, comment, quote } from './code.js';
import { type Place, print, use } from './expressions.js';

/** A method may have 64 KB of code. This many statements stay well below that. */
const MAX_STATEMENTS = 300;
const TYPES: Partial<Record<ValueType, string>> = { text: 'String', integer: 'long', boolean: 'boolean' };
const IN_LAMBDAS: Statement['kind'][] = ['check', 'loading', 'softly', 'mustFail'];

/** What the methods of one class share. */
export interface Members {
  uses: Set<string>;
  /** Those of the methods and the fields. */
  names: Identifiers;
  routines: Identifiers;
  fields: string[];
}

function localsIn(expressions: Expression[]): string[] {
  return expressions.flatMap((part) => (part.kind === 'local' ? part.name : []));
}

function sizeOf(body: Statement[]): number {
  return statementsIn(body).length;
}

export class MethodPrinter extends BracedPrinter {
  protected readonly counterKeyword = 'long';
  protected comment = comment;
  /** The methods that a long one was cut into. */
  readonly parts: string[] = [];
  readonly #place: Place;
  readonly #locals = new Identifiers(RESERVED, 'camel');
  readonly #fields = new Map<string, string>();
  readonly #isLong: boolean;
  #declared = new Set<string>();
  #partCount = 0;

  constructor(
    private readonly members: Members,
    private readonly name: string,
    statements: Statement[],
  ) {
    super();
    this.#isLong = sizeOf(statements) > MAX_STATEMENTS;
    this.#place = {
      uses: members.uses,
      nameOf: (local) => this.#fields.get(local.name) ?? this.#locals.of(local.name),
    };
    const all = statementsIn(statements);
    const captured = new Set(localsIn(expressionsIn(all.filter(({ kind }) => IN_LAMBDAS.includes(kind)))));
    // A lambda cannot read a local that changes, and a part cannot read one at all.
    for (const statement of all) {
      if (statement.kind !== 'assign' || statement.to.kind !== 'local' || this.#fields.has(statement.to.name)) continue;
      if (this.#isLong || (statement.declares !== 'constant' && captured.has(statement.to.name)))
        this.#addField(statement.to);
    }
  }

  #addField({ name, type }: Local): void {
    const field = this.members.names.of(`${this.name} ${name}`, name);
    this.#fields.set(name, field);
    this.#locals.reserve(field);
    this.members.fields.push(`private ${TYPES[type] ?? 'Object'} ${field};`);
  }

  parameter(local: Local): string {
    return `${TYPES[local.type] ?? 'Object'} ${print(this.#place, local)}`;
  }

  /** Whether a statement means the same in a method of its own. */
  #isMovable(statement: Statement): boolean {
    const inner = statementsIn([statement]);
    const labels = inner.flatMap((one) => ('body' in one && 'label' in one ? one.label : []));
    const leaves = (one: Statement): boolean =>
      ['return', 'rethrow', 'throw'].includes(one.kind) ||
      ((one.kind === 'break' || one.kind === 'continue') && !labels.includes(one.label));
    return (
      inner.length <= MAX_STATEMENTS &&
      !inner.some(leaves) &&
      localsIn(expressionsIn([statement])).every((name) => this.#fields.has(name))
    );
  }

  #part(statements: Statement[]): string[] {
    if (statements.length < 4) return statements.flatMap((statement) => this.statement(statement));
    const name = this.members.names.of(`${this.name} part ${++this.#partCount}`);
    const lines = statements.flatMap((statement) => this.statement(statement));
    this.parts.push('', ...braced(`private void ${name}()`, lines));
    return [`${name}();`];
  }

  #inParts(statements: Statement[]): string[] {
    const lines: string[] = [];
    let [run, size]: [Statement[], number] = [[], 0];
    for (const statement of statements) {
      const isMovable = this.#isMovable(statement);
      size += sizeOf([statement]);
      if (!isMovable || size > MAX_STATEMENTS) {
        lines.push(...this.#part(run));
        [run, size] = [[], isMovable ? sizeOf([statement]) : 0];
      }
      if (isMovable) run.push(statement);
      else lines.push(...this.statement(statement));
    }
    return [...lines, ...this.#part(run)];
  }

  override body(statements: Statement[]): string[] {
    const outside = this.#declared;
    this.#declared = new Set(outside);
    const lines = this.#isLong
      ? this.#inParts(statements)
      : statements.flatMap((statement) => this.statement(statement));
    this.#declared = outside;
    return lines;
  }

  protected expression(expression: Expression): string {
    return print(this.#place, expression);
  }

  protected nameOf(key: string, wording: string): string {
    return this.#locals.of(key, wording);
  }

  protected catchClause({ error }: Kind<'try'>): string {
    return `catch (AssertionError | RuntimeException ${error && this.expression(error)})`;
  }

  #forEach(loop: Kind<'forEach'>): string[] {
    const { item, items } = loop;
    const head = (local: Local): string =>
      `for (${TYPES[item.type] ?? 'Object'} ${print(this.#place, local)} : ${print(this.#place, items)})`;
    if (!this.#declared.has(item.name) && !this.#fields.has(item.name)) return this.loop(head(item), loop);
    // Java lets no local hide another.
    const next: Local = { ...item, name: `next ${item.name} of ${loop.label}` };
    return this.loop(head(next), { ...loop, body: [{ kind: 'assign', to: item, value: next }, ...loop.body] });
  }

  #assignment(assignment: Kind<'assign'>): string {
    const { to, value, declares } = assignment;
    const place = this.#place;
    if (to.kind === 'variable') return `browser.store(${quote(to.name)}, ${print(place, value)});`;
    const name = print(place, to);
    const increment = incrementOf(assignment);
    const type = declares && !this.#fields.has(to.name) ? `${TYPES[to.type] ?? 'Object'} ` : '';
    this.#declared.add(to.name);
    return increment ? `${name} += ${print(place, increment)};` : `${type}${name} = ${print(place, value)};`;
  }

  protected own(statement: OwnStatement): string | string[] {
    const place = this.#place;
    switch (statement.kind) {
      case 'step': {
        // Java lets only a call stand alone.
        return statement.call.kind === 'call' || statement.call.kind === 'engine'
          ? `${print(place, statement.call)};`
          : `browser.asText(${print(place, statement.call)});`;
      }
      case 'check':
        return checkCode(place, statement);
      case 'assign':
        return this.#assignment(statement);
      case 'loading':
        return `browser.loading(() -> ${print(place, statement.call)}${statement.timeout ? `, ${print(place, statement.timeout)}` : ''});`;
      case 'softly':
        return `softly(() -> ${print(place, statement.call)});`;
      case 'mustFail':
        return [
          `${use(place, 'assertThrows')}(Throwable.class, () -> {`,
          ...indented(this.body(statement.body)),
          '});',
        ];
      case 'forEach':
        return this.#forEach(statement);
      case 'throw':
        return `throw new AssertionError(${print(place, statement.message)});`;
      case 'invoke':
        return `${this.members.routines.of(statement.routine)}(${statement.args.map((argument) => print(place, argument)).join(', ')});`;
      case 'skip':
        return `${use(place, 'abort')}(${quote(statement.reason)});`;
      case 'notConverted':
        return `notConverted(${quote(statement.row)}, ${quote(statement.reason)});`;
    }
  }
}
