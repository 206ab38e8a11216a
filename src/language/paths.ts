// Cuts paths into pieces, and reads none of them. It needs no library, so the page's runtime can carry it.
import { parseLocator } from './locators.js';

/** One step of an XPath or a CSS selector. */
export interface PathStep {
  /** Such as `input[2]` or `a.next`. */
  text: string;
  /** What stands before it: `/` or `//`, or a combinator. */
  joint: string;
  /** The locator that ends with this step. */
  upToHere: string;
}

const QUOTED = /"[^"]*"|'[^']*'/g;
/** The element after another is found by that one, and not by counting. */
const NEXT_SIBLING = /following-sibling::[\w*]+\[1\]/g;
const JOINTS = { xpath: /\/\/?|\|/g, css: /\s*[>+~,]\s*|\s+/g };
const POSITIONS: Record<string, RegExp> = {
  xpath: /\[\s*(\d|last\(|position\()|^\/html\b[^@]*$/i,
  css: /:(nth|eq\(|first|last|gt\(|lt\()|[+~](?!=)/,
  dom: /\[\s*\d|Child\b|Sibling\b/,
  name: / index=\d/,
  identifier: / index=\d/,
};

/** The same text with all that is inside quotes and brackets turned into `_`, so that only its outermost level shows. */
export function outermost(path: string): string {
  let depth = 0;
  const blank = (text: string): string => text.replace(/[^]/g, '_');
  return path.replace(QUOTED, blank).replace(/\\.|[^]/g, (piece) => {
    if (piece === ']' || piece === ')') depth--;
    const shown = depth > 0 || piece.length > 1 ? blank(piece) : piece;
    if (piece === '[' || piece === '(') depth++;
    return shown;
  });
}

/** The parts of a text whose outermost level has this shape. */
export function piecesOf(text: string, shape: RegExp): string[] {
  return [...outermost(text).matchAll(shape)].map(({ 0: piece, index }) => text.slice(index, index + piece.length));
}

/** The locators of which `css=a, b` or `//a | //b` is the union. */
export function branchesOf(locator: string): string[] {
  const { strategy, query } = parseLocator(locator);
  return piecesOf(query, strategy === 'css' ? /[^,]+/g : /[^|]+/g).map((branch) => `${strategy}=${branch.trim()}`);
}

/** Gives none for a locator of another kind, or a union of several paths. */
export function stepsOf(locator: string): PathStep[] {
  const { strategy, query } = parseLocator(locator);
  if (strategy !== 'xpath' && strategy !== 'css') return [];
  const path = query.trim();
  const prefix = locator.slice(0, locator.length - query.length);
  const steps: PathStep[] = [];
  let [start, joint] = [0, ''];
  const endStep = (end: number): void => {
    if (end > start) steps.push({ text: path.slice(start, end), joint, upToHere: prefix + path.slice(0, end) });
  };
  const outer = outermost(path);
  const joints = new RegExp(JOINTS[strategy]);
  for (let match = joints.exec(outer); match; match = joints.exec(outer)) {
    if (/[|,]/.test(match[0])) return [];
    endStep(match.index);
    [start, joint] = [joints.lastIndex, match[0].trim() || ' '];
  }
  endStep(path.length);
  return steps;
}

/** Whether a locator counts its way to its element, and so finds another once the page has one more or one less. */
export function isPositional(locator: string): boolean {
  const { strategy, query } = parseLocator(locator);
  return POSITIONS[strategy]?.test(query.replace(QUOTED, "''").replace(NEXT_SIBLING, '')) === true;
}
