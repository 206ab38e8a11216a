// The statements that TypeScript and Java write alike.
import { savingAndRestoring } from './form/build.js';
import { withOrigin } from './form/origins.js';
import type { Expression, Kind, Statement } from './form/tree.js';

type Alike =
  'comment' | 'if' | 'while' | 'repeat' | 'block' | 'break' | 'continue' | 'try' | 'scope' | 'rethrow' | 'return';
export type OwnStatement = Exclude<Statement, { kind: Alike }>;

export function indented(lines: string[]): string[] {
  return lines.map((line) => line && `    ${line}`);
}

export function braced(head: string, lines: string[]): string[] {
  return [`${head} {`, ...indented(lines), '}'];
}

export abstract class BracedPrinter {
  /** The labels of the loops around the statement at hand. */
  readonly #loops: string[] = [];
  readonly #namedLabels = new Set<string>();

  /** Declares a whole number. */
  protected abstract readonly counterKeyword: string;
  protected abstract comment(text: string): string[];
  protected abstract expression(expression: Expression): string;
  /** The identifier for a key, made of a wording. */
  protected abstract nameOf(key: string, wording: string): string;
  protected abstract catchClause(attempt: Kind<'try'>): string;
  protected abstract own(statement: OwnStatement): string | string[];

  body(statements: Statement[]): string[] {
    return statements.flatMap((statement) => this.statement(statement));
  }

  protected statement(statement: Statement): string[] {
    return withOrigin(statement, [this.#unmarked(statement)].flat(), (text) => ` ${this.comment(text).join('')}`);
  }

  #label(label: string): string {
    return this.nameOf(`label ${label}`, label);
  }

  protected loop(head: string, { label, body }: { label: string; body: Statement[] }): string[] {
    this.#loops.push(label);
    const lines = this.body(body);
    this.#loops.pop();
    return braced(this.#namedLabels.has(label) ? `${this.#label(label)}: ${head}` : head, lines);
  }

  #branches({ condition, body, otherwise }: Kind<'if'>): string[] {
    const [only, ...more] = otherwise;
    const lines = braced(`if (${this.expression(condition)})`, this.body(body));
    if (!only) return lines;
    const [head, ...rest] =
      only.kind === 'if' && more.length === 0 ? this.statement(only) : braced('', this.body(otherwise));
    return [...lines.slice(0, -1), `} else ${head?.trim()}`, ...rest];
  }

  #attempt(attempt: Kind<'try'>): string[] {
    const { body, handler, cleanup } = attempt;
    const handled = handler?.length === 0 ? this.comment('A failure is let pass.') : this.body(handler ?? []);
    return [
      ...['try {', ...indented(this.body(body))],
      ...(handler ? [`} ${this.catchClause(attempt)} {`, ...indented(handled)] : []),
      ...(cleanup ? ['} finally {', ...indented(this.body(cleanup))] : []),
      '}',
    ];
  }

  #unmarked(statement: Statement): string | string[] {
    switch (statement.kind) {
      case 'comment':
        return this.comment(statement.text);
      case 'if':
        return this.#branches(statement);
      case 'while':
        return this.loop(`while (${this.expression(statement.condition)})`, statement);
      case 'repeat': {
        const left = this.nameOf(`left in ${statement.label}`, 'left');
        const start = `${this.counterKeyword} ${left} = ${this.expression(statement.count)}`;
        return this.loop(`for (${start}; ${left} > 0; ${left}--)`, statement);
      }
      case 'block':
        return braced(`${this.#label(statement.label)}:`, this.body(statement.body));
      case 'break':
      case 'continue':
        if (this.#loops.at(-1) === statement.label) return `${statement.kind};`;
        this.#namedLabels.add(statement.label);
        return `${statement.kind} ${this.#label(statement.label)};`;
      case 'try':
        return this.#attempt(statement);
      case 'scope':
        return this.body(savingAndRestoring(statement));
      case 'rethrow':
        return `throw ${this.expression(statement.error)};`;
      case 'return':
        return 'return;';
      default:
        return this.own(statement);
    }
  }
}
