// Statements as Python.
import { call, savingAndRestoring } from '../form/build.js';
import { withOrigin } from '../form/origins.js';
import type { Check, Kind, Statement } from '../form/tree.js';
import { asksBrowser, incrementOf, readsError } from '../form/walk.js';
import { enginePattern, translated } from '../webdriver/regexps.js';
import { comment, quote, rawQuote } from './code.js';
import { LEVELS, type Place, print, use } from './expressions.js';

export function indented(head: string, lines: string[]): string[] {
  const hasCode = lines.some((line) => !line.startsWith('#'));
  return [`${head}:`, ...[...lines, ...(hasCode ? [] : ['pass'])].map((line) => `    ${line}`)];
}

function matching(place: Place, { expected }: Check, actual: string): string {
  if (expected.kind === 'regexp') {
    const own = translated(expected, '\\Z', 'a');
    if (own !== undefined) return `${use(place, 'matches')}(${rawQuote(own)}, ${actual})`;
    return `${use(place, 'browser')}.fits(${rawQuote(enginePattern(expected))}, ${actual})`;
  }
  if (expected.kind !== 'call' || !expected.args[0]) throw new TypeError('This is no pattern');
  return `${use(place, 'browser')}.fits(${print(place, expected.args[0])}, ${actual}${expected.operation === 'pattern' ? '' : ', is_whole=False'})`;
}

function conditionOf(place: Place, check: Check): string {
  const { relation, expected, isNegated, isLenient } = check;
  const read = print(place, check.actual, LEVELS.sum);
  const actual =
    isLenient && asksBrowser(check.actual) ? `${use(place, 'browser')}.if_readable(lambda: ${read})` : read;
  const negation = isNegated ? 'not ' : '';
  if (relation === 'matches') return negation + matching(place, check, actual);
  const wanted = print(place, expected, LEVELS.sum);
  if (relation === 'contains') return `${wanted} ${negation}in ${actual}`;
  return wanted === 'True' ? negation + actual : `${actual} ${isNegated ? '!=' : '=='} ${wanted}`;
}

export class StatementPrinter {
  readonly #loops: string[] = [];
  /** The jumps that Python has no word for, such as `break loop2`. */
  readonly #raised = new Set<string>();

  constructor(
    private readonly place: Place,
    private readonly nameOfRoutine: (routine: string) => string,
  ) {}

  body(statements: Statement[]): string[] {
    return statements.flatMap((statement) =>
      withOrigin(statement, [this.#statement(statement)].flat(), (text) => `  ${comment(text).join('')}`),
    );
  }

  #labelName(kind: 'break' | 'continue', label: string): string {
    return this.place.identifiers.of(`${kind} ${label}`, `${kind === 'break' ? 'leave' : 'next'} ${label}`);
  }

  #labelled(kind: 'break' | 'continue', label: string, lines: string[]): string[] {
    if (!this.#raised.has(`${kind} ${label}`)) return lines;
    return indented(`with ${use(this.place, 'Label')}() as ${this.#labelName(kind, label)}`, lines);
  }

  #loop(head: string, { label, body }: { label: string; body: Statement[] }): string[] {
    this.#loops.push(label);
    const lines = this.body(body);
    this.#loops.pop();
    return this.#labelled('break', label, indented(head, this.#labelled('continue', label, lines)));
  }

  #branches({ condition, body, otherwise }: Kind<'if'>, keyword = 'if'): string[] {
    const [only, ...more] = otherwise;
    const lines = indented(`${keyword} ${print(this.place, condition)}`, this.body(body));
    if (only?.kind === 'if' && more.length === 0) return [...lines, ...this.#branches(only, 'elif')];
    return only ? [...lines, ...indented('else', this.body(otherwise))] : lines;
  }

  #attempt(attempt: Kind<'try'>): string[] {
    const { body, error, handler, cleanup } = attempt;
    const binding = error && readsError(attempt) ? ` as ${print(this.place, error)}` : '';
    return [
      ...indented('try', this.body(body)),
      ...(handler ? indented(`except Exception${binding}`, this.body(handler)) : []),
      ...(cleanup ? indented('finally', this.body(cleanup)) : []),
    ];
  }

  #check(check: Check): string[] {
    const { place } = this;
    const condition = conditionOf(place, check);
    if (check.timeout)
      return [`${use(place, 'browser')}.wait(${print(place, check.timeout)}).until(lambda _: ${condition})`];
    return check.mode === 'soft'
      ? indented(`with ${use(place, 'browser')}.verify()`, [`assert ${condition}`])
      : [`assert ${condition}`];
  }

  #assignment(assignment: Kind<'assign'>): string {
    const { to, value } = assignment;
    const { place } = this;
    if (to.kind === 'variable') return print(place, call('store', to.name, value));
    const name = print(place, to);
    const increment = incrementOf(assignment);
    return increment ? `${name} += ${print(place, increment)}` : `${name} = ${print(place, value)}`;
  }

  #statement(statement: Statement): string | string[] {
    const { place } = this;
    switch (statement.kind) {
      case 'comment':
        return comment(statement.text);
      case 'step':
        return print(place, statement.call);
      case 'check':
        return this.#check(statement);
      case 'assign':
        return this.#assignment(statement);
      case 'loading':
        return indented(
          `with ${use(place, 'browser')}.loading(${statement.timeout ? print(place, statement.timeout) : ''})`,
          [print(place, statement.call)],
        );
      case 'softly':
        return indented(`with ${use(place, 'browser')}.verify(Exception)`, [print(place, statement.call)]);
      case 'mustFail':
        return indented(`with ${use(place, 'browser')}.must_fail()`, this.body(statement.body));
      case 'if':
        return this.#branches(statement);
      case 'while':
        return this.#loop(`while ${print(place, statement.condition)}`, statement);
      case 'repeat':
        return this.#loop(`for _ in range(${print(place, statement.count)})`, statement);
      case 'forEach':
        return this.#loop(`for ${print(place, statement.item)} in ${print(place, statement.items)}`, statement);
      case 'block':
        return this.#labelled('break', statement.label, this.body(statement.body));
      case 'break':
      case 'continue':
        if (this.#loops.at(-1) === statement.label) return statement.kind;
        this.#raised.add(`${statement.kind} ${statement.label}`);
        return `raise ${this.#labelName(statement.kind, statement.label)}`;
      case 'try':
        return this.#attempt(statement);
      case 'scope':
        return this.body(savingAndRestoring(statement));
      case 'throw':
        return `raise AssertionError(${print(place, statement.message)})`;
      case 'rethrow':
        return 'raise';
      case 'return':
        return 'return';
      case 'invoke': {
        const args = [use(place, 'browser'), ...statement.args.map((argument) => print(place, argument))];
        return `${this.nameOfRoutine(statement.routine)}(${args.join(', ')})`;
      }
      case 'skip':
        return `${use(place, 'pytest')}.skip(${quote(statement.reason)})`;
      case 'notConverted':
        return `${use(place, 'pytest')}.fail(${quote(`This row has yet to be converted: ${statement.row}. ${statement.reason}`)})`;
    }
  }
}
