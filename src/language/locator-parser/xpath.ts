import { outermost, piecesOf } from '../paths.js';
import { type Condition, type StepMeaning, UNREAD, type Word } from './types.js';
import { type XpathNode, allNodes, axisOf, isOperator, parseXpath, testsName, unwrapped } from './xpath-tree.js';

const FUNCTIONS = new Set(
  `last position count id local-name namespace-uri name string concat starts-with contains substring-before
  substring-after substring string-length normalize-space translate boolean not true false lang number sum floor
  ceiling round`.split(/\s+/),
);
/** These give their argument's text, tidied. */
const TIDYING = /^(normalize-space|string|translate|concat)$/;
const AXES_THAT_LEAD_AWAY = /^(ancestor|parent|following|preceding)/;

function tryParse(text: string): XpathNode | undefined {
  try {
    return parseXpath(text);
  } catch {
    return undefined;
  }
}

export function xpathFault(xpath: string): string | undefined {
  const tree = tryParse(xpath);
  if (!tree) return 'it does not parse';
  const unknown = allNodes(tree).find(({ functionName }) => functionName && !FUNCTIONS.has(functionName));
  return unknown && `browsers have XPath 1.0, which has no function ${unknown.functionName}()`;
}

/** The attribute whose text an expression gives, or `text`. */
function sourceOf(expression: XpathNode): string | undefined {
  const { functionName, arguments: given = [], locationPath } = unwrapped(expression);
  if (functionName === undefined) {
    const step = locationPath?.steps.at(-1);
    return step && (axisOf(step) === 'attribute' ? step.nodeTest.name : 'text');
  }
  if (!TIDYING.test(functionName)) return undefined;
  const [subject, ...more] = given.filter((one) => unwrapped(one).str === undefined);
  if (more.length > 0) return undefined;
  return subject ? sourceOf(subject) : 'text';
}

function wordFrom(subject: XpathNode | undefined, literal: XpathNode | undefined, isPart: boolean): Word[] {
  const [source, text] = [subject && sourceOf(subject), literal && unwrapped(literal).str];
  return source === undefined || text === undefined ? [] : [{ source, text, ...(isPart && { isPart }) }];
}

function wordsOf(node: XpathNode): Word[] {
  const { functionName, arguments: [first, second] = [], lhs, rhs } = node;
  if (functionName === 'contains' || functionName === 'starts-with') return wordFrom(first, second, true);
  const id = functionName === 'id' && first ? unwrapped(first).str : undefined;
  if (id !== undefined) return [{ source: 'id', text: id }];
  const compares = isOperator(node, 'Equals') || isOperator(node, 'NotEqual');
  return compares ? [...wordFrom(lhs, rhs, false), ...wordFrom(rhs, lhs, false)] : [];
}

/** `count(…) = 0` and its like say "none" without `not`. */
function isNegation(node: XpathNode): boolean {
  const { functionName, lhs, rhs } = node;
  if (functionName === 'not' || functionName === 'false' || isOperator(node, 'NotEqual')) return true;
  const compares = (call: XpathNode | undefined, limit: XpathNode | undefined, number: number): boolean =>
    Boolean(call && limit && unwrapped(call).functionName && unwrapped(limit).num === number);
  if (isOperator(node, 'Equals')) return compares(lhs, rhs, 0) || compares(rhs, lhs, 0);
  if (isOperator(node, 'LessThanOrEqual')) return compares(lhs, rhs, 0);
  if (isOperator(node, 'LessThan')) return compares(lhs, rhs, 1);
  return isOperator(node, 'GreaterThan') && compares(rhs, lhs, 1);
}

/** Whether a path leads away from the element, or to the id or the name of something inside it. */
function leadsToNeighbour(node: XpathNode): boolean {
  const { absolute = false, steps = [] } = node.locationPath ?? {};
  if (absolute || node.functionName === 'id') return true;
  if (steps.some((step) => AXES_THAT_LEAD_AWAY.test(axisOf(step)))) return true;
  const goesInside = steps.some((step) => /^(child|descendant)/.test(axisOf(step)));
  const innerSteps = allNodes(node).flatMap(({ locationPath }) => locationPath?.steps ?? []);
  const isName = (name = ''): boolean => name === 'id' || name === 'name';
  return goesInside && innerSteps.some((step) => axisOf(step) === 'attribute' && isName(step.nodeTest.name));
}

function soleDemand(tree: XpathNode, words: Word[]): Condition['isOnly'] {
  const root = unwrapped(tree);
  if (root.num !== undefined || root.functionName === 'last') return 'position';
  const steps = allNodes(root).flatMap(({ locationPath }) => locationPath?.steps ?? []);
  const isOfOwn =
    steps.length <= 1 &&
    steps.every((step) => !step.predicates?.length && (axisOf(step) === 'attribute' || !testsName(step)));
  return isOperator(root, 'Equals') && words.length === 1 && isOfOwn ? 'equality' : undefined;
}

function readCondition(text: string): Condition {
  const tree = tryParse(text);
  const nodes = allNodes(tree);
  if (!tree) return UNREAD;
  const words = nodes.flatMap(wordsOf);
  // A position means something else on another path.
  const counts = nodes.some(({ functionName }) => functionName === 'position' || functionName === 'last');
  const unmet = counts ? undefined : `[not(${text})]`;
  if (nodes.some(isNegation)) return { about: 'excluded', words, unmet };
  return nodes.some(leadsToNeighbour)
    ? { about: 'neighbour', words, unmet }
    : { about: 'self', words, isOnly: soleDemand(tree, words) };
}

/** `a and b` is two conditions. `a and b or c` is one. */
function conditionsIn(predicate: string): string[] {
  const outer = outermost(predicate);
  if (/\bor\b/.test(outer)) return [predicate];
  const ends = [...outer.matchAll(/(?<![a-z@-])and(?![a-z\d-])|$/gi)].map(({ index }) => index);
  return ends.map((end, at) => predicate.slice(at === 0 ? 0 : (ends[at - 1] ?? 0) + 'and'.length, end));
}

/** @param step One with no slash outside its brackets, such as `a[@title='Next'][2]`. */
export function readXpathStep(step: string): StepMeaning {
  const predicates = piecesOf(step, /\[_*\]/g).map((predicate) => predicate.slice(1, -1));
  const conditions = predicates.flatMap(conditionsIn).map(readCondition);
  const { filter, locationPath } = tryParse(step) ?? {};
  const [only] = locationPath?.steps ?? [];
  const tag = only && axisOf(only) === 'child' ? only.nodeTest.localName?.toLowerCase() : undefined;
  const byId = filter?.functionName === 'id' ? [{ about: 'self' as const, words: wordsOf(filter) }] : [];
  return { tag, conditions: [...byId, ...conditions] };
}

function givesElements(node: XpathNode | undefined): boolean {
  if (!node) return false;
  if (isOperator(node, 'Bar')) return givesElements(node.lhs) && givesElements(node.rhs);
  const step = node.locationPath?.steps.at(-1);
  if (!step) return node.functionName === 'id' || givesElements(node.filter);
  const axis = axisOf(step);
  return axis !== 'attribute' && (testsName(step) || axis === 'parent' || axis === 'self');
}

/** Whether it parses, and finds no texts or attributes. */
export function findsOnlyElements(xpath: string): boolean {
  return givesElements(tryParse(xpath));
}
