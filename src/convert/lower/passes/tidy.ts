// Turns the blocks and jumps that lowering leaves into the branches and loops that a person would write.
import { not, when } from '../../form/build.js';
import type { Kind, Statement } from '../../form/tree.js';
import { asksBrowser, isRepeatable, jumpsTo, mapBodies, rewrite, statementsIn } from '../../form/walk.js';

/** Each becomes a level of indentation. */
const MAX_JUMPS_AS_BRANCHES = 3;

function isJump(statement: Statement | undefined, kind: 'break' | 'continue', label: string): boolean {
  return statement?.kind === kind && statement.label === label;
}

/** Whether it is `if (…) break label`, or the like. */
function isJumpIf(
  statement: Statement | undefined,
  kind: 'break' | 'continue',
  label: string,
): statement is Kind<'if'> {
  return (
    statement?.kind === 'if' &&
    statement.otherwise.length === 0 &&
    statement.body.length === 1 &&
    isJump(statement.body[0], kind, label)
  );
}

function isEndless({ condition }: Kind<'while'>): boolean {
  return condition.kind === 'literal' && condition.value === true;
}

/** Whether the statement after it can run. Java refuses one that cannot. */
function goesOn(statement: Statement): boolean {
  switch (statement.kind) {
    case 'break':
    case 'continue':
    case 'return':
    case 'throw':
    case 'rethrow':
      return false;
    case 'if':
      return statement.body.every(goesOn) || statement.otherwise.every(goesOn);
    case 'while':
      return !isEndless(statement) || jumpsTo(statement.label, statement.body, 'break');
    case 'block':
      return statement.body.every(goesOn) || jumpsTo(statement.label, statement.body);
    case 'scope':
      return statement.body.every(goesOn);
    case 'try':
      return (
        (statement.body.every(goesOn) || statement.handler?.every(goesOn) === true) &&
        (statement.cleanup ?? []).every(goesOn)
      );
    default:
      return true;
  }
}

function withoutUnreachable(body: Statement[]): Statement[] {
  const last = body.findIndex((statement) => !goesOn(statement));
  return last < 0 ? body : body.slice(0, last + 1);
}

/** The statements of a block, with each jump to its end that can be made a branch made one. */
function withBranches(body: Statement[], label: string): Statement[] {
  const last = body.at(-1);
  if (isJump(last, 'break', label)) return withBranches(body.slice(0, -1), label);
  const position = body.findIndex(
    (statement) =>
      statement.kind === 'if' && statement.otherwise.length === 0 && isJump(statement.body.at(-1), 'break', label),
  );
  const branch = body[position];
  if (branch?.kind === 'if') {
    const [taken, rest] = [withBranches(branch.body, label), withBranches(body.slice(position + 1), label)];
    return [
      ...body.slice(0, position),
      taken.length > 0 ? when(branch.condition, taken, rest) : when(not(branch.condition), rest),
    ];
  }
  return last?.kind === 'if' ? [...body.slice(0, -1), mapBodies(last, (inner) => withBranches(inner, label))] : body;
}

function declaresLocal(body: Statement[]): boolean {
  return body.some((statement) => statement.kind === 'assign' && statement.declares);
}

function tidyBlock(block: Kind<'block'>): Statement | Statement[] {
  const jumpCount = statementsIn(block.body).filter((statement) => isJump(statement, 'break', block.label)).length;
  const body = jumpCount <= MAX_JUMPS_AS_BRANCHES ? withBranches(block.body, block.label) : block.body;
  const last = body.at(-1);
  const isLoopLast = last?.kind === 'while' && !jumpsTo(block.label, body.slice(0, -1));
  if (isLoopLast)
    return [...body.slice(0, -1), tidyWhile({ ...last, body: retarget(last.body, block.label, 'break', last.label) })];
  return jumpsTo(block.label, body) ? { ...block, body } : body;
}

function retarget(body: Statement[], from: string, kind: 'break' | 'continue', label: string): Statement[] {
  return rewrite(body, (statement) => (isJump(statement, 'break', from) ? { kind, label } : statement));
}

/** Leaving a block that ends a loop's body is `continue`. */
function roundOf(body: Statement[], label: string): Statement[] {
  const last = body.at(-1);
  if (last?.kind === 'block')
    return roundOf([...body.slice(0, -1), ...retarget(last.body, last.label, 'continue', label)], label);
  return isJump(last, 'continue', label) ? body.slice(0, -1) : body;
}

function tidyWhile(loop: Kind<'while'>): Statement {
  const { label } = loop;
  let body = roundOf(loop.body, label);
  const [beforeLast, last] = [body.at(-2), body.at(-1)];
  if (isJump(last, 'break', label) && isJumpIf(beforeLast, 'continue', label))
    body = [...body.slice(0, -2), when(not(beforeLast.condition), [{ kind: 'break', label }])];
  const [first] = body;
  const testsFirst = isEndless(loop) && isJumpIf(first, 'break', label) && first.condition.kind !== 'literal';
  return testsFirst ? { ...loop, condition: not(first.condition), body: body.slice(1) } : { ...loop, body };
}

/** `for (item of …) { const name = item` needs only one name. */
function tidyForEach(loop: Kind<'forEach'>): Statement {
  const body = roundOf(loop.body, loop.label);
  const [first] = body;
  const isAlias =
    first?.kind === 'assign' &&
    first.declares === 'constant' &&
    first.value.kind === 'local' &&
    first.value.name === loop.item.name;
  return isAlias && first.to.kind === 'local' ? { ...loop, item: first.to, body: body.slice(1) } : { ...loop, body };
}

function tidyOne(given: Statement): Statement | Statement[] {
  const statement = mapBodies(given, withoutUnreachable);
  switch (statement.kind) {
    case 'block':
      return tidyBlock(statement);
    case 'while': {
      const isNever = statement.condition.kind === 'literal' && !statement.condition.value;
      return isNever ? [] : tidyWhile(statement);
    }
    case 'repeat':
      return { ...statement, body: roundOf(statement.body, statement.label) };
    case 'forEach':
      return tidyForEach(statement);
    case 'if':
      if (statement.body.length === 0 && statement.otherwise.length > 0)
        return tidyOne(when(not(statement.condition), statement.otherwise));
      if (statement.condition.kind !== 'literal') return statement;
      return statement.condition.value ? statement.body : statement.otherwise;
    case 'step':
      // A script such as `1 + 1` has become an expression that does nothing.
      return statement.call.kind !== 'call' && !asksBrowser(statement.call) && isRepeatable(statement.call)
        ? []
        : statement;
    default:
      return statement;
  }
}

/**
 * Blocks that are gone have put their locals side by side, so a second declaration becomes an assignment.
 * A local that then never changes is a constant.
 */
function withSingleDeclarations(body: Statement[], outside = new Set<string>()): Statement[] {
  const declared = new Set(outside);
  const statements = body.map((statement) => {
    if (statement.kind !== 'assign' || !statement.declares)
      return mapBodies(statement, (inner) => withSingleDeclarations(inner, declared));
    const isKnown = declared.has(statement.to.name);
    declared.add(statement.to.name);
    return isKnown ? { ...statement, declares: undefined } : statement;
  });
  if (!declaresLocal(statements)) return statements;
  const changed = new Set(
    statementsIn(statements).flatMap((statement) =>
      statement.kind === 'assign' && !statement.declares ? statement.to.name : [],
    ),
  );
  return statements.map((statement) =>
    statement.kind === 'assign' && statement.declares
      ? { ...statement, declares: changed.has(statement.to.name) ? 'changing' : 'constant' }
      : statement,
  );
}

/** Leaving a block that ends a function is `return`. */
function withReturns(body: Statement[]): Statement[] {
  const last = body.at(-1);
  if (last?.kind !== 'block') return body;
  const inner = rewrite(last.body, (statement) =>
    isJump(statement, 'break', last.label) ? { kind: 'return' } : statement,
  );
  return withReturns([...body.slice(0, -1), ...inner]);
}

export function tidy(body: Statement[]): Statement[] {
  const tidied = withSingleDeclarations(
    withReturns(withoutUnreachable(rewrite(withSingleDeclarations(body), tidyOne))),
  );
  return tidied.at(-1)?.kind === 'return' ? tidied.slice(0, -1) : tidied;
}
