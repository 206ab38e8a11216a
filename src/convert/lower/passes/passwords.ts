// Takes typed passwords out of the code.
import { escapeRegExp } from '../../../language/patterns.js';
import { isDistinctive } from '../../../language/text.js';
import { call, fixedText, text } from '../../form/build.js';
import type { Settings } from '../../form/settings.js';
import type { Expression, Statement } from '../../form/tree.js';
import { mapExpressions, mapParts, rewrite, statementsIn } from '../../form/walk.js';
import { withoutPasswords } from '../../migration.js';

const KEYS = /([\ue000-\ue05d]+)/;

/** The text of a script that is nothing but a plain string, as the argument of a `call` often is. */
function plainTextOf(value: Expression): string | undefined {
  const isScript = value.kind === 'call' && ['compute', 'evaluate'].includes(value.operation);
  const script = isScript && value.args[0] ? fixedText(value.args[0]) : undefined;
  return fixedText(value) ?? /^\s*(["'])([^"'\\]*)\1\s*$/.exec(script ?? '')?.[2];
}

export class Passwords {
  /** The name of each one's environment variable. */
  readonly #names = new Map<string, string>();
  /** The variables that rows type as a password. */
  readonly variables = new Set<string>();

  get byName(): Record<string, string> {
    return Object.fromEntries([...this.#names].map(([password, name]) => [name, password]));
  }

  #nameOf(password: string): string {
    const name = this.#names.get(password) ?? (this.#names.size > 0 ? `PASSWORD_${this.#names.size + 1}` : 'PASSWORD');
    this.#names.set(password, name);
    return name;
  }

  #secret(password: string): Expression | string {
    return password === '' ? '' : call('secret', this.#nameOf(password));
  }

  #hidden(typed: Expression, cell: string): Expression {
    const parts = typed.kind === 'text' ? typed.parts : [typed];
    for (const part of parts) if (part.kind === 'variable') this.variables.add(part.name);
    const hide = (piece: string): Expression | string => (cell.includes(piece) ? this.#secret(piece) : piece);
    return text(...parts.flatMap((part) => fixedText(part)?.split(KEYS).map(hide) ?? part));
  }

  /** For the statements of a row that types its last cell into a password field. */
  hideTyped(statements: Statement[], cell: string): Statement[] {
    const hideLast = (action: Expression): Expression => {
      if ((action.kind !== 'call' && action.kind !== 'engine') || action.args.length !== 2) return action;
      const [field, typed] = action.args as [Expression, Expression];
      return { ...action, args: [field, this.#hidden(typed, cell)] };
    };
    return statements.map((statement) => mapExpressions(statement, hideLast));
  }

  /** Follows a password back to the variables and settings that it came from. Call it once all rows are lowered. */
  findStored(statements: Statement[], settings: Settings): void {
    const assignments = statementsIn(statements).filter((statement) => statement.kind === 'assign');
    for (const name of this.variables)
      for (const { value } of assignments.filter(({ to }) => to.kind === 'variable' && to.name === name)) {
        for (const part of value.kind === 'text' ? value.parts : [value])
          if (part.kind === 'variable') this.variables.add(part.name);
        this.#secret(plainTextOf(value) ?? '');
      }
    for (const [name, value] of Object.entries(settings.variables)) {
      if (!this.variables.has(name) || typeof value !== 'string' || value === '') continue;
      settings.secretVariables[name] = this.#nameOf(value);
      delete settings.variables[name];
    }
  }

  /** Elsewhere a password such as `admin` may well be a user's name, and stays. */
  hideElsewhere(body: Statement[]): Statement[] {
    const distinctive = [...this.#names.keys()].filter(isDistinctive).sort((one, other) => other.length - one.length);
    const anyOfThem = new RegExp(`(${distinctive.map(escapeRegExp).join('|') || '(?!)'})`);
    const hide = (expression: Expression): Expression => {
      const pieces = fixedText(expression)?.split(anyOfThem) ?? [];
      if (pieces.length > 1)
        return text(...pieces.map((piece, index) => (index % 2 === 0 ? piece : this.#secret(piece))));
      return expression.kind === 'call' && expression.operation === 'secret' ? expression : mapParts(expression, hide);
    };
    const mask = (prose: string): string => withoutPasswords(prose, [...this.#names.keys()]);
    return rewrite(body, (statement) => {
      if (statement.kind === 'comment') return { ...statement, text: mask(statement.text) };
      if (statement.kind === 'notConverted') return { ...statement, row: mask(statement.row) };
      const isStored = statement.kind === 'assign' && this.variables.has(statement.to.name);
      const stored = isStored ? plainTextOf(statement.value) : undefined;
      return isStored && stored ? { ...statement, value: text(this.#secret(stored)) } : mapExpressions(statement, hide);
    });
  }
}
