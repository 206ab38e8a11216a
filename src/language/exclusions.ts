// The conditions of a locator whose words describe another element: one that it must not find, or a neighbour.
import { parseLocator } from './locators.js';
import { outermost } from './paths.js';

/** One step of a path, with those conditions taken out. */
export interface StepParts {
  wanted: string;
  /** For each, its own text, and a condition that matches what it rules out. */
  exclusions: { text: string; ruledOut?: string; isOfNeighbour?: boolean }[];
}

const QUOTED = /"[^"]*"|'[^']*'/g;
const XPATH_NEGATION = /\bnot\s*\(|!=|\bfalse\s*\(|\)\s*(=\s*0|<\s*1)\b/;
/** An axis that leads away, a path from the root, or the id or name of something inside. */
const XPATH_NEIGHBOUR =
  /(ancestor|parent|following|preceding)[\w-]*::|\.\.|(^|[\s(,=])\/|[\w*]\s*(\[|\/)[^]*@(id|name)\b/;
const XPATH_POSITION = /\b(position|last)\s*\(/;

/** The outermost brackets of a text, each with what it holds. */
function bracketsIn(text: string): { start: number; end: number }[] {
  const withoutQuoted = text.replace(QUOTED, (quoted) => '_'.repeat(quoted.length));
  const brackets: { start: number; end: number }[] = [];
  let [depth, start] = [0, 0];
  for (const { 0: sign, index } of withoutQuoted.matchAll(/\\.|[[\]()]/g)) {
    if ('[('.includes(sign) && depth++ === 0) start = index;
    if ('])'.includes(sign) && --depth === 0) brackets.push({ start, end: index + 1 });
  }
  return brackets;
}

function conditionsIn(predicate: string): string[] {
  const outer = outermost(predicate);
  if (/\bor\b/.test(outer)) return [predicate];
  const ends = [...outer.matchAll(/(?<![\w@-])and(?![\w-])|$/g)].map(({ index }) => index);
  return ends.map((end, at) => predicate.slice(at === 0 ? 0 : (ends[at - 1] ?? 0) + 'and'.length, end));
}

export function partsOfXpathStep(step: string): StepParts {
  const parts: StepParts = { wanted: '', exclusions: [] };
  const isNegated = (condition: string): boolean => XPATH_NEGATION.test(condition.replace(QUOTED, "''"));
  const isOfOther = (condition: string): boolean =>
    isNegated(condition) || XPATH_NEIGHBOUR.test(condition.replace(QUOTED, "''"));
  let copied = 0;
  for (const { start, end } of bracketsIn(step)) {
    const inner = step.slice(start + 1, end - 1);
    parts.wanted += step.slice(copied, start);
    copied = end;
    if (step[start] === '(') {
      const group = partsOfXpathStep(inner);
      parts.wanted += `(${group.wanted})`;
      parts.exclusions.push(...group.exclusions);
      continue;
    }
    const conditions = conditionsIn(inner);
    const kept = conditions.filter((condition) => !isOfOther(condition));
    if (kept.length > 0) parts.wanted += `[${kept.join('and')}]`;
    for (const text of conditions.filter(isOfOther))
      parts.exclusions.push({
        text,
        ruledOut: XPATH_POSITION.test(text) ? undefined : `[not(${text})]`,
        isOfNeighbour: !isNegated(text),
      });
  }
  return { ...parts, wanted: parts.wanted + step.slice(copied) };
}

export function partsOfCssStep(step: string): StepParts {
  const parts: StepParts = { wanted: '', exclusions: [] };
  let copied = 0;
  for (const { start, end } of bracketsIn(step)) {
    const [before, bracket] = [step.slice(copied, start), step.slice(start, end)];
    const inner = bracket.slice(1, -1);
    copied = end;
    if (/:not$/i.test(before)) {
      parts.wanted += before.slice(0, -':not'.length);
      parts.exclusions.push({ text: inner, ruledOut: `:not(:not(${inner}))` });
    } else if (/^\[\s*[\w-]+\s*!=/.test(bracket)) {
      parts.wanted += before;
      parts.exclusions.push({ text: bracket.replace('!=', '='), ruledOut: bracket.replace('!=', '=') });
    } else if (
      (/:has$/i.test(before) && /#|\[(id|name)\b/.test(inner)) ||
      /:not\(|!=/i.test(inner.replace(QUOTED, "''"))
    ) {
      parts.wanted += before.replace(/:[\w-]+$/, '');
      parts.exclusions.push({
        text: /:not|!=/.test(inner) ? '' : inner,
        ruledOut: `:not(${/:[\w-]+$/.exec(before)?.[0] ?? ''}${bracket})`,
        isOfNeighbour: true,
      });
    } else parts.wanted += before + bracket;
  }
  return { ...parts, wanted: parts.wanted + step.slice(copied) };
}

/** What is left of a locator once those conditions are taken out. */
export function withoutExclusions(locator: string): string {
  const { strategy } = parseLocator(locator);
  if (strategy === 'xpath') return partsOfXpathStep(locator).wanted;
  return strategy === 'css' ? partsOfCssStep(locator).wanted : locator;
}
