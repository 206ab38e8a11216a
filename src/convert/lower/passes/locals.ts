// Makes a typed local of each variable that one test sets before it reads it, and that no script needs to see.
import type { Extension } from '../../../language/model.js';
import { escapeRegExp } from '../../../language/patterns.js';
import { assign, fixedText, literal, not, text, typeOf } from '../../form/build.js';
import type { ValueType } from '../../form/operations.js';
import type { Check, Expression, Local, Routine, Statement, Test } from '../../form/tree.js';
import { expressionsIn, mapBodies, mapExpressions, mapParts, partsIn } from '../../form/walk.js';
import { routinesCalledBy, statementsIn } from '../../form/walk.js';
import { type ScriptScope, isScript, isSimple, scriptAssignment, scriptValue } from './scripts.js';

const NUMERAL = /^(0|-?[1-9]\d{0,14})$/;
const ANY_VARIABLE = /\bstoredVars\b(?!\.[\w$]|\[\s*(["'])[^"'\\]*\1\s*\])/;

function mentions(source: string, name: string): boolean {
  return new RegExp(`(?<![\\w$])${escapeRegExp(name)}(?![\\w$])`).test(source);
}

/** The text in which code that runs in the page can name variables. */
function opaqueTexts(expression: Expression): string[] {
  const isOpaque =
    expression.kind === 'engine' ||
    isScript(expression) ||
    (expression.kind === 'call' && expression.operation === 'appendTo');
  return isOpaque ? partsIn(expression).flatMap((part) => fixedText(part) ?? []) : [];
}

function variablesIn(body: Statement[]): string[] {
  const set = statementsIn(body).flatMap((statement) =>
    statement.kind === 'assign' && statement.to.kind === 'variable' ? statement.to.name : [],
  );
  const read = expressionsIn(body).flatMap((expression) => (expression.kind === 'variable' ? expression.name : []));
  // `${user.name}` reads `user`.
  return [...set, ...read, ...read.map((name) => name.replace(/[.[].*/s, ''))];
}

/** Leaves out conversions of what has the right type already. */
function withoutConversion(expression: Expression): Expression {
  if (expression.kind === 'text') return text(...expression.parts);
  if (expression.kind === 'not') return not(expression.operand);
  const [only] = expression.kind === 'call' ? expression.args : [];
  if (expression.kind !== 'call' || !only) return expression;
  const inner = only.kind === 'text' && only.parts.length === 1 ? (only.parts[0] ?? only) : only;
  if (expression.operation === 'asText' && isSimple(only)) return text(only);
  if (expression.operation === 'asNumber' && typeOf(inner) === 'integer') return inner;
  if (expression.operation === 'isTruthy' && typeOf(only) === 'boolean') return only;
  const isUniform = only.kind === 'list' && only.items.every(isSimple) && new Set(only.items.map(typeOf)).size === 1;
  return expression.operation === 'itemsOf' && isUniform ? only : expression;
}

/** A number has no wildcards in it. */
function withPlainText(check: Check): Check {
  const { expected } = check;
  const pattern = expected.kind === 'call' && typeOf(expected) === 'pattern' ? expected.args[0] : undefined;
  const isPlain = (part: Expression): boolean => typeOf(part) !== 'text' || /^[^*?[:]+$/.test(fixedText(part) ?? '');
  if (expected.kind !== 'call' || pattern?.kind !== 'text' || !pattern.parts.every(isPlain)) return check;
  return { ...check, relation: expected.operation === 'pattern' ? 'equals' : 'contains', expected: pattern };
}

/** What the tries at one suite have learnt. */
interface Lessons {
  isShared(name: string): boolean;
  shared: Set<string>;
  /** Those that hold a numeral, and yet must stay text. */
  textual: Set<string>;
  extensionSource: string;
}

/** One try at one test. If it adds to the lessons, its result is wrong and it must be tried again. */
class Attempt {
  readonly #types = new Map<string, ValueType>();
  readonly #numerals = new Set<string>();
  readonly #read = new Set<string>();
  readonly #itemTypes = new Map<string, ValueType>();
  /** The variables that are surely set at the statement at hand. */
  #set = new Set<string>();

  constructor(private readonly lessons: Lessons) {}

  #local(name: string): Local {
    return { kind: 'local', name: `$${name}`, type: this.#types.get(name) ?? 'unknown' };
  }

  #reading(name: string, mayBeNumber: boolean): Local | undefined {
    const { lessons } = this;
    if (!this.#set.has(name)) lessons.shared.add(name).add(name.replace(/[.[].*/s, ''));
    if (lessons.isShared(name)) return undefined;
    if (!mayBeNumber && this.#numerals.has(name)) lessons.textual.add(name);
    this.#read.add(name);
    return this.#local(name);
  }

  readonly #scope: ScriptScope = {
    read: (name, isConverted) => this.#reading(name, isConverted),
    isOnlyVariable: (name) => !mentions(this.lessons.extensionSource, name),
  };

  readonly #expression = (expression: Expression): Expression => {
    if (expression.kind === 'local')
      return { ...expression, type: this.#itemTypes.get(expression.name) ?? expression.type };
    if (expression.kind === 'variable') {
      const local = this.#reading(expression.name, expression.as === 'text');
      return !local ? expression : expression.as === 'text' ? text(local) : local;
    }
    const inner = withoutConversion(mapParts(expression, this.#expression));
    if (!isScript(expression) || !isScript(inner)) return inner;
    return (
      scriptValue({ ...inner, args: [...inner.args.slice(0, 1), ...expression.args.slice(1)] }, this.#scope) ?? inner
    );
  };

  #assignment(name: string, given: Expression): Statement {
    const { lessons } = this;
    const numeral =
      given.kind === 'text' && given.parts.length === 1 ? given.parts[0] : literal(Number(fixedText(given)));
    const spellsNumber = given.kind === 'text' || NUMERAL.test(fixedText(given) ?? '');
    const isNumeral =
      spellsNumber && numeral !== undefined && typeOf(numeral) === 'integer' && !lessons.textual.has(name);
    const value = isNumeral ? numeral : given;
    if (isNumeral) this.#numerals.add(name);
    const hasOtherType = (this.#types.get(name) ?? typeOf(value)) !== typeOf(value);
    if (hasOtherType && this.#numerals.has(name)) lessons.textual.add(name);
    else if (hasOtherType || !isSimple(value)) lessons.shared.add(name);
    if (lessons.isShared(name)) return assign(name, given);
    this.#types.set(name, typeOf(value));
    const declares = this.#set.has(name) ? undefined : 'changing';
    this.#set.add(name);
    return { kind: 'assign', to: this.#local(name), value, declares };
  }

  #statement(given: Statement): Statement[] {
    const statement = mapExpressions(given, this.#expression);
    const assignment =
      statement.kind === 'step' && isScript(statement.call) && scriptAssignment(statement.call, this.#scope);
    if (assignment) return [this.#assignment(...assignment)];
    if (statement.kind === 'assign' && statement.to.kind === 'variable')
      return [this.#assignment(statement.to.name, statement.value)];
    if (statement.kind === 'check') return [withPlainText(statement)];
    if (statement.kind === 'forEach' && statement.items.kind === 'list' && statement.items.items[0]) {
      statement.item = { ...statement.item, type: typeOf(statement.items.items[0]) };
      this.#itemTypes.set(statement.item.name, statement.item.type);
    }
    if (statement.kind !== 'scope') return [mapBodies(statement, (body) => this.#body(body))];
    for (const name of statement.names) if (this.#set.has(name)) this.lessons.shared.add(name);
    const names = statement.names.filter((name) => this.lessons.isShared(name));
    const body = this.#body(statement.body);
    return [names.length > 0 ? { ...statement, names, body } : { kind: 'block', label: '', body }];
  }

  #body(body: Statement[]): Statement[] {
    const outside = this.#set;
    this.#set = new Set(outside);
    const statements = body.flatMap((given) =>
      this.#statement(given).map((made) => ({ origin: given.origin, ...made })),
    );
    this.#set = outside;
    return statements;
  }

  get locals(): string[] {
    return [...this.#types.keys()];
  }

  run(given: Statement[]): Statement[] {
    const body = this.#body(given);
    // Linters object to a local that nothing reads.
    for (const name of this.locals) if (!this.#read.has(name)) this.lessons.shared.add(name);
    return body;
  }
}

function testsWithLocals(
  given: Test[],
  routines: Routine[],
  firstVariables: string[],
  extensionSource: string,
): Test[] {
  const own = given.flatMap(({ body }) => body);
  const called = routinesCalledBy(own, routines).flatMap(({ body }) => body);
  const expressions = expressionsIn([...own, ...called]);
  const runsExtensions = expressions.some(
    (expression) => opaqueTexts(expression).length > 0 || expression.kind === 'engine',
  );
  const elsewhere = [
    ...expressionsIn(called).flatMap(opaqueTexts),
    runsExtensions && extensionSource.includes('storedVars') ? extensionSource : '',
  ].join('\n');
  const setsAny = expressions.some(
    (expression) => expression.kind === 'call' && ['storeAll', 'runCommand'].includes(expression.operation),
  );
  const sharesAll = setsAny || ANY_VARIABLE.test([elsewhere, ...expressions.flatMap(opaqueTexts)].join('\n'));
  const shared = new Set([...firstVariables, ...variablesIn(called), '_error']);
  const lessons: Lessons = {
    shared,
    textual: new Set(),
    extensionSource,
    isShared: (name) => sharesAll || shared.has(name),
  };
  for (;;) {
    const known = shared.size + lessons.textual.size;
    const attempts = given.map(() => new Attempt(lessons));
    const tests = given.map((test, index) => ({
      ...test,
      body: attempts[index]?.run(test.body) ?? [],
    }));
    const opaque = [elsewhere, ...tests.flatMap(({ body }) => expressionsIn(body).flatMap(opaqueTexts))].join('\n');
    // A script may yet be translated once a numeral is known to be text.
    const hasLearnt = shared.size + lessons.textual.size > known;
    if (!hasLearnt)
      for (const name of attempts.flatMap(({ locals }) => locals)) if (mentions(opaque, name)) shared.add(name);
    if (shared.size + lessons.textual.size === known) return tests;
  }
}

/** Changes the bodies. @param groups The tests that may see each other's variables. */
export function addLocals(
  groups: Test[][],
  routines: Routine[],
  firstVariables: string[],
  extensions: Extension[],
): void {
  const extensionSource = extensions.map(({ source }) => source).join('\n');
  for (const tests of groups) {
    const changed = testsWithLocals(tests, routines, firstVariables, extensionSource);
    for (const [index, test] of tests.entries()) Object.assign(test, changed[index]);
  }
  const allShared: Lessons = { shared: new Set(), textual: new Set(), extensionSource, isShared: () => true };
  for (const routine of routines) routine.body = new Attempt(allShared).run(routine.body);
}
