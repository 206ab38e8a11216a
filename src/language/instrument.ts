// Selenium ran extensions in a window of its own, which outlived the application's pages. Here they run in each page,
// so their code gets calls to the hooks in `page/scripts/closures.ts` and `page/scripts/scope.ts`.
import type { AnyNode, BlockStatement, Function as FunctionNode, Pattern, Program } from 'acorn';
import { ancestor, fullAncestor } from 'acorn-walk';
import { HOOK_MARKS } from './hook-marks.js';

/** A function this long that never speaks of Selenium is a bundled library. Its inner state is too large to carry. */
const LIBRARY_LENGTH = 15_000;
const SELENIUM_WORDS = /selenium|PageBot|BrowserBot|storedVars/i;

/** What an arrow function has in place of `this`, so that it can be carried like any variable. */
const THIS = '__this';

type AnyFunction = AnyNode & FunctionNode;

function isFunction(node: AnyNode): node is AnyFunction {
  return /^(Function|ArrowFunction)/.test(node.type);
}

function namesIn(pattern: Pattern | null): string[] {
  if (pattern?.type === 'Identifier') return [pattern.name];
  if (pattern?.type === 'AssignmentPattern') return namesIn(pattern.left);
  if (pattern?.type === 'RestElement') return namesIn(pattern.argument);
  if (pattern?.type === 'ArrayPattern') return pattern.elements.flatMap(namesIn);
  const members = pattern?.type === 'ObjectPattern' ? pattern.properties : [];
  return members.flatMap((member) => namesIn(member.type === 'Property' ? member.value : member));
}

/** Whether a call runs it on the spot, as in `(function () { … })()`. */
function runsOnTheSpot(node: AnyNode, ancestors: AnyNode[]): boolean {
  return ancestors.some(
    (call) =>
      (call.type === 'CallExpression' || call.type === 'NewExpression') &&
      (call.callee.type === 'MemberExpression' ? call.callee.object : call.callee) === node,
  );
}

/** A derived class has no `this` as its constructor starts. A parameter's default and a class's field have their own. */
function hasThisFromTheStart(owner: AnyFunction, ancestors: AnyNode[]): boolean {
  const [outside, inside] = [ancestors.slice(0, ancestors.indexOf(owner)), ancestors.slice(ancestors.indexOf(owner))];
  const [ownClass, , method] = outside.slice(-3);
  const isDerived = ownClass !== undefined && 'superClass' in ownClass && Boolean(ownClass.superClass);
  if (isDerived && method?.type === 'MethodDefinition' && method.kind === 'constructor') return false;
  return inside.includes(owner.body) && !inside.some(({ type }) => type === 'ClassBody');
}

/** The name that a function without one takes from its variable or its member. As an argument it would get none. */
function inferredName(node: AnyNode, parent: AnyNode): string {
  let holder: AnyNode | undefined;
  if (parent.type === 'VariableDeclarator') holder = parent.id;
  else if (parent.type === 'AssignmentExpression') holder = parent.left;
  else if (parent.type === 'Property' && parent.value === node && !parent.computed) holder = parent.key;
  return holder?.type === 'Identifier' ? holder.name : '';
}

function addTo(sets: Map<AnyNode, Set<string>>, owner: AnyNode, names: string[]): void {
  const set = sets.get(owner) ?? new Set<string>();
  for (const name of names) set.add(name);
  sets.set(owner, set);
}

function marked(text: string): string {
  return HOOK_MARKS.start + text + HOOK_MARKS.end;
}

/** Texts to put into a source. They must be given from the inside out, as a walk of its tree meets the nodes. */
class Insertions {
  readonly #at = new Map<number, { closing: string; opening: string }>();

  #slot(offset: number): { closing: string; opening: string } {
    const slot = this.#at.get(offset) ?? { closing: '', opening: '' };
    this.#at.set(offset, slot);
    return slot;
  }

  before({ start }: AnyNode, text: string): void {
    this.#slot(start).opening = ` ${marked(text)}${this.#slot(start).opening}`;
  }

  /** Makes an expression the first argument of a call. */
  passTo(hook: string, node: AnyNode, ancestors: AnyNode[], ...more: string[]): void {
    // `new` would take the hook for the constructor.
    const isAfterNew = ancestors.some((outer) => outer.type === 'NewExpression' && outer.callee.start === node.start);
    const closing = `${more.map((argument) => `, ${argument}`).join('')})${isAfterNew ? ')' : ''}`;
    this.before(node, `${isAfterNew ? '(' : ''}${hook}(`);
    this.#slot(node.end).closing += marked(closing);
  }

  applyTo(source: string): string {
    let copied = 0;
    const pieces = [...this.#at]
      .sort(([one], [other]) => one - other)
      .map(([offset, { closing, opening }]) => source.slice(copied, (copied = offset)) + closing + opening);
    return pieces.join('') + source.slice(copied);
  }
}

class Instrumentation {
  readonly insertions = new Insertions();
  readonly #declared = new Map<AnyNode, Set<string>>();
  /** For each function, those of its variables that a function inside it uses. */
  readonly #captured = new Map<AnyNode, Set<string>>();
  readonly #libraries = new Map<AnyNode, boolean>();

  constructor(
    program: Program,
    private readonly source: string,
  ) {
    fullAncestor(program, (node, _, ancestors) => this.#noteDeclaration(node, ancestors as AnyNode[]));
    ancestor(program, {
      Identifier: (node, _, ancestors) => this.#routeWindow(node, ancestors as AnyNode[]),
      ThisExpression: (node, _, ancestors) => this.#routeThis(node, ancestors as AnyNode[]),
    });
    fullAncestor(program, (node, _, ancestors) => this.#noteUse(node, ancestors as AnyNode[]));
    fullAncestor(program, (node, _, ancestors) => this.#keepClosure(node, (ancestors as AnyNode[]).slice(0, -1)));
  }

  /** The functions among some ancestors, outermost first. A library has none that count. */
  #functionsIn(ancestors: AnyNode[]): AnyFunction[] {
    const functions = ancestors.filter(isFunction);
    return functions.some((outer) => this.#isLibrary(outer)) ? [] : functions;
  }

  #isLibrary(node: AnyNode): boolean {
    if (node.end - node.start < LIBRARY_LENGTH) return false;
    if (!this.#libraries.has(node))
      this.#libraries.set(node, !SELENIUM_WORDS.test(this.source.slice(node.start, node.end)));
    return this.#libraries.get(node) === true;
  }

  #noteDeclaration(node: AnyNode, ancestors: AnyNode[]): void {
    if (isFunction(node)) addTo(this.#declared, node, node.params.flatMap(namesIn));
    const owner = ancestors.slice(0, -1).findLast(isFunction);
    // A name that only a block has cannot be reached from the start of its function.
    const isInBody = owner?.body === ancestors.at(-2);
    if (owner && node.type === 'VariableDeclaration' && (node.kind === 'var' || isInBody))
      addTo(
        this.#declared,
        owner,
        node.declarations.flatMap(({ id }) => namesIn(id)),
      );
    if (owner && isInBody && (node.type === 'FunctionDeclaration' || node.type === 'ClassDeclaration'))
      addTo(this.#declared, owner, namesIn(node.id));
  }

  #noteUse(node: AnyNode, ancestors: AnyNode[]): void {
    if (node.type !== 'Identifier') return;
    const functions = this.#functionsIn(ancestors);
    const owner = functions.findLast((outer) => this.#declared.get(outer)?.has(node.name));
    if (owner?.body.type === 'BlockStatement' && owner !== functions.at(-1)) addTo(this.#captured, owner, [node.name]);
  }

  /** The browser's own functions take only the real window, as in `initMouseEvent(…, window, …)`. */
  #routeWindow(node: AnyNode & { name: string }, ancestors: AnyNode[]): void {
    const parent = ancestors.at(-2) as AnyNode;
    const isBare = parent.type !== 'MemberExpression' && !(parent.type === 'Property' && parent.shorthand);
    if (node.name === 'window' && isBare) this.insertions.passTo('__realWindow', node, ancestors);
  }

  #routeThis(node: AnyNode, ancestors: AnyNode[]): void {
    const functions = ancestors.filter(isFunction);
    const owner = functions.findLast(({ type }) => type !== 'ArrowFunctionExpression');
    if (!owner) return;
    const isInArrow = owner !== functions.at(-1) && this.#functionsIn(ancestors).length > 0;
    if (isInArrow && hasThisFromTheStart(owner, ancestors)) {
      this.insertions.passTo('__replace', node, ancestors, THIS);
      addTo(this.#captured, owner, [THIS]);
    } else if (runsOnTheSpot(owner, ancestors)) this.insertions.passTo('__ownWindow', node, ancestors);
  }

  /** The name of the innermost scope that some ancestors have, if they have one. */
  #scopeIn(ancestors: AnyNode[]): string | undefined {
    const isInScope = (outer: AnyFunction): boolean => this.#captured.has(outer) && ancestors.includes(outer.body);
    const depth = this.#functionsIn(ancestors).filter(isInScope).length;
    return depth === 0 ? undefined : `__closure${depth}`;
  }

  #keepClosure(node: AnyNode, ancestors: AnyNode[]): void {
    if (isFunction(node) && node.body.type === 'BlockStatement') this.#enterScope(node, node.body, ancestors);
    const isExpression = /^(Function|ArrowFunction|Object)Expression$/.test(node.type);
    const scope = isExpression ? this.#scopeIn(ancestors) : undefined;
    const parent = ancestors.at(-1);
    if (scope === undefined || !parent) return;
    if (node.type === 'ObjectExpression') {
      const hasMethod = node.properties.some(
        (member) => member.type === 'Property' && (member.method || member.kind !== 'init'),
      );
      if (hasMethod) this.insertions.passTo('__keepMethods', node, ancestors, scope);
      return;
    }
    const isMethod =
      parent.type === 'MethodDefinition' || (parent.type === 'Property' && (parent.method || parent.kind !== 'init'));
    if (!isMethod) this.insertions.passTo('__keep', node, ancestors, scope, `'${inferredName(node, parent)}'`);
  }

  /** Starts a function with a way to read and write the variables that its inner functions use. */
  #enterScope(node: AnyFunction, body: BlockStatement, ancestors: AnyNode[]): void {
    const scope = this.#scopeIn([...ancestors, node, body]);
    const first = body.body.find((statement) => !('directive' in statement));
    if (scope === undefined || !first) return;
    const names = [...(this.#captured.get(node) ?? [])];
    const variables = names.map((name) => `['${name}', () => ${name}, (__value) => ${name} = __value]`);
    const runsOnce = [...ancestors.filter(isFunction), node].every((outer) => runsOnTheSpot(outer, ancestors));
    const declared = body.body.flatMap((inner) => (inner.type === 'FunctionDeclaration' ? inner.id.name : []));
    const statements = [
      ...(names.includes(THIS) ? [`var ${THIS} = this;`] : []),
      ...(names.length > 0
        ? [`var ${scope} = __enter(${this.#scopeIn(ancestors)}, [${variables.join()}], ${runsOnce});`]
        : []),
      ...declared.map((name) => `__keep(${name}, ${scope});`),
    ];
    this.insertions.before(first, statements.join(' '));
  }
}

/** An extension's source with its hooks in it. Every line keeps its number. */
export function instrument(program: Program, source: string): string {
  return new Instrumentation(program, source).insertions.applyTo(source);
}
