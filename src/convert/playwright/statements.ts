// Statements as TypeScript.
import { BracedPrinter, type OwnStatement } from '../braced-printer.js';
import { call } from '../form/build.js';
import { SELECTING } from '../form/operations.js';
import type { Expression, Kind, Statement } from '../form/tree.js';
import { expressionsIn, incrementOf, readsError, statementsIn } from '../form/walk.js';
import type { Identifiers } from '../identifiers.js';
import { checkCode, thunk } from './checks.js';
import { comment, quote } from './code.js';
import { type Place, helper, page, print, unawaited } from './expressions.js';

/** What the statements of every file know of the routines. */
export interface Routines {
  identifiers: Identifiers;
  /** Those that may select a frame or a window. */
  selecting: Set<string>;
}

export function selects(body: Statement[]): boolean {
  return expressionsIn(body).some((part) =>
    part.kind === 'call' ? SELECTING.includes(part.operation) : part.kind === 'engine' && part.maySelect,
  );
}

export class StatementPrinter extends BracedPrinter {
  protected readonly counterKeyword = 'let';
  protected comment = comment;
  readonly #compared = new Set<string>();

  constructor(
    private readonly place: Place,
    private readonly routines: Routines,
  ) {
    super();
  }

  /** The statements of a test. It looks in `page` for as long as it has selected nothing else. */
  testBody(body: Statement[]): string[] {
    const { place, routines } = this;
    const operands = expressionsIn(body).flatMap((part) => (part.kind === 'operation' ? [part.left, part.right] : []));
    for (const operand of operands) if (operand.kind === 'local') this.#compared.add(operand.name);
    let isInPopUp = false;
    return body.flatMap((statement) => {
      const invokes = statementsIn([statement]).some(
        (one) => one.kind === 'invoke' && routines.selecting.has(one.routine),
      );
      const maySelect = invokes || selects([statement]);
      const operation =
        statement.kind === 'step' && statement.call.kind === 'call' ? statement.call.operation : undefined;
      place.isElsewhere ||= maySelect && operation === undefined;
      const lines = this.body([statement]);
      if (operation === 'selectMainWindow') isInPopUp = false;
      else isInPopUp ||= maySelect && (operation === undefined || operation === 'selectWindow');
      const isBack = operation === 'selectMainWindow' || (operation === 'selectTopFrame' && !isInPopUp);
      place.isElsewhere = !isBack && (place.isElsewhere || maySelect);
      return lines;
    });
  }

  protected expression(expression: Expression): string {
    return print(this.place, expression);
  }

  protected nameOf(key: string, wording: string): string {
    return this.place.identifiers.of(key, wording);
  }

  protected catchClause(attempt: Kind<'try'>): string {
    return attempt.error && readsError(attempt) ? `catch (${this.expression(attempt.error)})` : 'catch';
  }

  #assignment(assignment: Kind<'assign'>): string {
    const { to, value, declares } = assignment;
    const { place } = this;
    if (to.kind === 'variable') return `${print(place, call('store', to.name, value))};`;
    const name = print(place, to);
    const increment = incrementOf(assignment);
    if (increment) return `${name} += ${print(place, increment)};`;
    // TypeScript would take a constant's value for its type, and refuse to compare it with another.
    const needsType = declares === 'constant' && value.kind === 'literal' && this.#compared.has(to.name);
    const type = needsType ? `: ${typeof value.value}` : '';
    return `${declares ? { constant: 'const ', changing: 'let ' }[declares] : ''}${name}${type} = ${print(place, value)};`;
  }

  protected own(statement: OwnStatement): string | string[] {
    const { place } = this;
    switch (statement.kind) {
      case 'step':
        return `${print(place, statement.call)};`;
      case 'check':
        return checkCode(place, statement);
      case 'assign':
        return this.#assignment(statement);
      case 'loading': {
        const timeout = statement.timeout && print(place, statement.timeout);
        return `await ${helper(place, 'withLoad')}(${thunk(place, statement.call)}, ${timeout ?? ''});`;
      }
      case 'softly':
        return `await ${helper(place, 'softly')}(${unawaited(place, statement.call)[0]});`;
      case 'mustFail':
        return [`await ${helper(place, 'mustFail')}(async () => {`, ...this.body(statement.body), '});'];
      case 'forEach':
        return this.loop(`for (const ${print(place, statement.item)} of ${print(place, statement.items)})`, statement);
      case 'throw':
        return `throw new Error(${print(place, statement.message)});`;
      case 'invoke': {
        const name = this.routines.identifiers.of(statement.routine);
        place.usage.routines.add(name);
        const args = statement.args.map((argument) => print(place, argument));
        return `await ${name}(${[page(place), ...args].join(', ')});`;
      }
      case 'skip':
        return `${helper(place, 'test')}.skip(true, ${quote(statement.reason)});`;
      case 'notConverted':
        return `${helper(place, 'notConverted')}(${quote(statement.row)}, ${quote(statement.reason)});`;
    }
  }
}
