// The syntax tree of the `xpath` package, which ships no types for it.
import library from 'xpath';
import { withoutClosingSlash } from '../locators.js';

/** Each kind of node has only some of these members. */
export interface XpathNode {
  /** A string, or a number. */
  str?: string;
  num?: number;
  /** A call. */
  functionName?: string;
  arguments?: XpathNode[];
  /** An operator. */
  lhs?: XpathNode;
  rhs?: XpathNode;
  /** A path: what it starts from, if not from the context, and then its steps. */
  filter?: XpathNode;
  filterPredicates?: XpathNode[];
  locationPath?: { absolute: boolean; steps: XpathStep[] };
}

export interface XpathStep {
  axis: number;
  nodeTest: { type: number; name?: string; localName?: string };
  predicates: XpathNode[];
}

type Operator = 'Equals' | 'NotEqual' | 'LessThan' | 'LessThanOrEqual' | 'GreaterThan' | 'Bar';

const tree = library as unknown as Record<`${Operator}Operation`, new () => XpathNode> & {
  XPathParser: new () => { parse(text: string): { expression: XpathNode } };
  Step: { STEPNAMES: Record<number, string> };
  NodeTest: Record<'NAMETESTANY' | 'NAMETESTPREFIXANY' | 'NAMETESTQNAME', number>;
};

/** Throws if it is no XPath. */
export function parseXpath(text: string): XpathNode {
  return new tree.XPathParser().parse(withoutClosingSlash(text)).expression;
}

export function isOperator(node: XpathNode, operator: Operator): boolean {
  return node instanceof tree[`${operator}Operation`];
}

/** Such as `child` or `following-sibling`. */
export function axisOf({ axis }: XpathStep): string {
  return tree.Step.STEPNAMES[axis] ?? '';
}

/** Whether a step asks for a name or for `*`, and not for `text()` or the like. */
export function testsName({ nodeTest }: XpathStep): boolean {
  const { NAMETESTANY, NAMETESTPREFIXANY, NAMETESTQNAME } = tree.NodeTest;
  return [NAMETESTANY, NAMETESTPREFIXANY, NAMETESTQNAME].includes(nodeTest.type);
}

/** The parser wraps each string, call and pair of parentheses in a path with no steps. */
export function unwrapped(node: XpathNode): XpathNode {
  return node.filter && !node.locationPath && !node.filterPredicates?.length ? unwrapped(node.filter) : node;
}

/** The node and all that it holds, in the order of the text. */
export function allNodes(node: XpathNode | undefined): XpathNode[] {
  if (!node) return [];
  const { lhs, rhs, filter, filterPredicates = [], arguments: given = [], locationPath } = node;
  const predicates = locationPath?.steps.flatMap((step) => step.predicates) ?? [];
  return [node, ...[lhs, rhs, filter, ...filterPredicates, ...given, ...predicates].flatMap(allNodes)];
}
