// Ways to look through the neutral form, and to rebuild it.
import { type Operation, queryFacts } from './operations.js';
import type { Expression, Kind, Locator, Routine, Statement } from './tree.js';

type Change<Node> = (node: Node) => Node;

/** Rebuilds an expression with each of its own parts changed. */
export function mapParts(expression: Expression, change: Change<Expression>): Expression {
  switch (expression.kind) {
    case 'call':
    case 'engine':
      return { ...expression, args: expression.args.map(change) };
    case 'text':
      return { ...expression, parts: expression.parts.map(change) };
    case 'list':
      return { ...expression, items: expression.items.map(change) };
    case 'not':
      return { ...expression, operand: change(expression.operand) };
    case 'operation':
      return { ...expression, left: change(expression.left), right: change(expression.right) };
    case 'locator': {
      const { query, otherwise } = expression;
      return {
        ...expression,
        query: 'text' in query ? { ...query, text: change(query.text) } : query,
        otherwise: otherwise && (change(otherwise) as Locator),
      };
    }
    default:
      return expression;
  }
}

const EXPRESSION_FIELDS = ['call', 'actual', 'expected', 'timeout', 'value', 'condition', 'count', 'items', 'message'];
const BODY_FIELDS = ['body', 'otherwise', 'handler', 'cleanup'];

function mapFields<Field>(statement: Statement, fields: string[], change: Change<Field>): Statement {
  const changed: Record<string, unknown> = { ...statement };
  for (const name of fields) if (changed[name] !== undefined) changed[name] = change(changed[name] as Field);
  return changed as Statement;
}

/** Changes the expressions that a statement itself reads, and not those in its bodies. */
export function mapExpressions(statement: Statement, change: Change<Expression>): Statement {
  return mapFields(statement, EXPRESSION_FIELDS, change);
}

export function mapBodies(statement: Statement, change: Change<Statement[]>): Statement {
  return mapFields(statement, BODY_FIELDS, change);
}

/** Rebuilds statements from the inside out. */
export function rewrite(body: Statement[], change: (statement: Statement) => Statement | Statement[]): Statement[] {
  return body.flatMap((statement) => change(mapBodies(statement, (inner) => rewrite(inner, change))));
}

function collect<Node>(visit: (note: Change<Node>) => unknown): Node[] {
  const nodes: Node[] = [];
  visit((node) => (nodes.push(node), node));
  return nodes;
}

function bodiesOf(statement: Statement): Statement[][] {
  return collect((note) => mapBodies(statement, note));
}

/** These statements and all inside them, in the order of the source. */
export function statementsIn(body: Statement[]): Statement[] {
  return body.flatMap((statement) => [statement, ...bodiesOf(statement).flatMap(statementsIn)]);
}

/** This expression and all inside it. */
export function partsIn(expression: Expression): Expression[] {
  return [expression, ...collect<Expression>((note) => mapParts(expression, note)).flatMap(partsIn)];
}

/** Every expression that a statement itself reads, with all of their parts. */
export function ownExpressions(statement: Statement): Expression[] {
  return collect<Expression>((note) => mapExpressions(statement, note)).flatMap(partsIn);
}

export function expressionsIn(body: Statement[]): Expression[] {
  return statementsIn(body).flatMap(ownExpressions);
}

export function operationsIn(body: Statement[]): Operation[] {
  return expressionsIn(body).flatMap((expression) => (expression.kind === 'call' ? expression.operation : []));
}

/** The routines that some statements call, directly or not. */
export function routinesCalledBy(body: Statement[], routines: Routine[], called = new Set<Routine>()): Routine[] {
  for (const statement of statementsIn(body)) {
    const routine = statement.kind === 'invoke' && routines.find(({ name }) => name === statement.routine);
    if (routine && !called.has(routine)) routinesCalledBy(routine.body, routines, called.add(routine));
  }
  return [...called];
}

export function jumpsTo(label: string, body: Statement[], kind?: 'break' | 'continue'): boolean {
  return statementsIn(body).some(
    (jump) =>
      (jump.kind === 'break' || jump.kind === 'continue') && jump.label === label && (kind ?? jump.kind) === jump.kind,
  );
}

/** Whether it can be read again and again, with no harm done. */
export function isRepeatable(expression: Expression): boolean {
  return partsIn(expression).every(
    (part) => part.kind !== 'engine' && !(part.kind === 'call' && queryFacts(part.operation)?.hasEffect),
  );
}

export function asksBrowser(expression: Expression): boolean {
  return partsIn(expression).some(
    (part) => part.kind === 'engine' || (part.kind === 'call' && !queryFacts(part.operation)?.isPure),
  );
}

/** What an assignment adds to its own local, if it can be written with `+=`. */
export function incrementOf({ to, value, declares }: Kind<'assign'>): Expression | undefined {
  if (declares || to.kind !== 'local' || value.kind !== 'operation' || value.operator !== '+') return undefined;
  return value.left.kind === 'local' && value.left.name === to.name ? value.right : undefined;
}

export function readsError({ error, handler = [] }: Kind<'try'>): boolean {
  return expressionsIn(handler).some((part) => part.kind === 'local' && part.name === error?.name);
}
