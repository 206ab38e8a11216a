// Short ways to make the nodes of the neutral form.
import { type Operation, type ValueType, queryFacts } from './operations.js';
import type { Call, EngineCall, Expression, Kind, Literal, Local, Operator, Statement, Variable } from './tree.js';

type Argument = Expression | Literal['value'];

export function literal(value: Literal['value']): Literal {
  return { kind: 'literal', value };
}

function expressionOf(argument: Argument): Expression {
  return typeof argument === 'object' && argument !== null ? argument : literal(argument);
}

export function call(operation: Operation, ...args: Argument[]): Call {
  return { kind: 'call', operation, args: args.map(expressionOf) };
}

export function step(operation: Operation, ...args: Argument[]): Statement {
  return { kind: 'step', call: call(operation, ...args) };
}

export function list(items: Argument[]): Expression {
  return { kind: 'list', items: items.map(expressionOf) };
}

export function variable(name: string, as: Variable['as'] = 'text'): Variable {
  return { kind: 'variable', name, as };
}

export function assign(to: string | Local, value: Argument): Statement {
  return { kind: 'assign', to: typeof to === 'string' ? variable(to) : to, value: expressionOf(value) };
}

/** How a target reads a variable. */
export function readingOf({ name, as }: Variable): Call {
  return call(as === 'text' ? 'variable' : 'variableValue', name);
}

/** How a target calls the engine. */
export function commandOf({ name, args }: EngineCall): Call {
  return call('runCommand', name, ...args);
}

/** How a target keeps a scope. */
export function savingAndRestoring({ names, body }: Kind<'scope'>): Statement[] {
  return [step('saveVariables', list(names)), { kind: 'try', body, cleanup: [step('restoreVariables')] }];
}

export function declare(to: Local, value: Argument): Statement {
  return { kind: 'assign', to, value: expressionOf(value), declares: 'changing' };
}

export function when(condition: Expression, body: Statement[], otherwise: Statement[] = []): Statement {
  return { kind: 'if', condition, body, otherwise };
}

export function fail(message: Argument): Statement {
  return { kind: 'throw', message: expressionOf(message) };
}

export function operation(left: Argument, operator: Operator, right: Argument): Expression {
  return { kind: 'operation', operator, left: expressionOf(left), right: expressionOf(right) };
}

const OPPOSITES: Partial<Record<Operator, Operator>> = {
  '<': '>=',
  '<=': '>',
  '>': '<=',
  '>=': '<',
  '==': '!=',
  '!=': '==',
};

export function not(operand: Expression): Expression {
  if (operand.kind === 'not') return operand.operand;
  if (operand.kind === 'literal') return literal(!operand.value);
  const opposite = operand.kind === 'operation' && OPPOSITES[operand.operator];
  return opposite ? { ...operand, operator: opposite } : { kind: 'not', operand };
}

/** Joins texts, and makes no more of them than it must. */
export function text(...pieces: Argument[]): Expression {
  const parts: Expression[] = [];
  for (const part of pieces.map(expressionOf).flatMap((piece) => (piece.kind === 'text' ? piece.parts : piece))) {
    const last = parts.at(-1);
    if (part.kind !== 'literal') parts.push(part);
    else if (last?.kind === 'literal') parts[parts.length - 1] = literal(`${last.value}${part.value}`);
    else if (part.value !== '') parts.push(literal(String(part.value)));
  }
  const [first = literal('')] = parts;
  return parts.length <= 1 && typeOf(first) === 'text' ? first : { kind: 'text', parts };
}

/** The text of an expression that is known before the test runs. */
export function fixedText(expression: Expression): string | undefined {
  return expression.kind === 'literal' && typeof expression.value === 'string' ? expression.value : undefined;
}

export function typeOf(expression: Expression): ValueType {
  switch (expression.kind) {
    case 'literal':
      if (typeof expression.value === 'string') return 'text';
      if (typeof expression.value === 'boolean') return 'boolean';
      return Number.isSafeInteger(expression.value) ? 'integer' : 'unknown';
    case 'variable':
      return expression.as === 'text' ? 'text' : 'unknown';
    case 'local':
      return expression.type;
    case 'call':
      return queryFacts(expression.operation)?.gives ?? 'unknown';
    case 'engine':
      return 'unknown';
    case 'locator':
      return 'element';
    case 'regexp':
      return 'pattern';
    case 'not':
      return 'boolean';
    case 'operation':
      return ['+', '-', '*'].includes(expression.operator) ? 'integer' : 'boolean';
    default:
      return expression.kind;
  }
}
