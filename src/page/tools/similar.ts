import { distance } from 'fastest-levenshtein';
import { parseLocator } from '../../language/locators.js';
import { stepsOf } from '../../language/paths.js';
import { literalPattern, parsePattern } from '../../language/patterns.js';
import { toArray } from '../built-ins.js';
import { locatorsFor } from '../describer/locators.js';
import { windowAndFrames } from '../frames.js';
import { labelsOf, wordingOf } from '../locators/wording.js';
import { holds } from './looking.js';

const MIN_LIKENESS = 0.55;
const MAX_ELEMENTS = 5000;
const MAX_SUGGESTIONS = 3;

/** The names and texts that a locator goes by, less those of the steps that still match. */
function wordsIn(locator: string): string[] {
  const { strategy, query } = parseLocator(locator);
  if (!/^(css|xpath|dom)$/.test(strategy)) return [parsePattern(query).body.replace(/ (value|index)=.*/, '')];
  const unmatched = stepsOf(locator).filter(({ upToHere }) => !holds(upToHere));
  const rest = unmatched.map(({ text }) => text).join(' ') || query;
  const words = rest.match(/"[^"]+"|'[^']+'|[#=][\w-]+|:contains\([^"')]+/g) ?? [];
  return words.map((word) => word.replace(/^(:contains\(|["'#=])|["']$/g, ''));
}

function likeness(wanted: string, found: string): number {
  const [a = '', b = ''] = [wanted, found].map((text) => text.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, ''));
  if (a === '' || b === '' || b.length > 100) return 0;
  const isPart = Math.min(a.length, b.length) >= 4 && (a.includes(b) || b.includes(a));
  return Math.max(1 - distance(a, b) / Math.max(a.length, b.length), isPart ? 0.6 : 0);
}

/** What an element is called, each with the locator that would say so. */
function namesOf(element: Element): [text: string, locator?: string][] {
  const attributes = ['id', 'name', 'data-testid'].flatMap((name) => {
    const value = element.getAttribute(name);
    return value ? [[value, `${name.replace('data-', '')}=${value}`] as [string, string]] : [];
  });
  const labels = labelsOf(element).map((label): [string, string] => [label, `label=${literalPattern(label)}`]);
  if (element.localName === 'a')
    return [...attributes, [wordingOf(element), `link=${literalPattern(wordingOf(element))}`]];
  return [
    ...attributes,
    ...labels,
    ...(/^(button|input)$/.test(element.localName) ? [[wordingOf(element)] as [string]] : []),
  ];
}

/** Locators of the elements whose id, name, link text or label is nearest to what a locator asks for. */
export function similarTo(locator: string): string[] {
  const words = wordsIn(locator);
  const selector = '[id],[name],[data-testid],a,button,input,select,textarea';
  const elements = windowAndFrames(window).flatMap(({ document }) =>
    toArray(document.body?.querySelectorAll(selector) ?? []),
  );
  const scored = elements.slice(0, MAX_ELEMENTS).flatMap((element) => {
    const names = namesOf(element).map(([text, own]) => ({
      element,
      own,
      score: Math.max(0, ...words.map((word) => likeness(word, text))),
    }));
    return names.sort((a, b) => b.score - a.score).filter(({ score }) => score >= MIN_LIKENESS)[0] ?? [];
  });
  const best = scored.sort((a, b) => b.score - a.score).slice(0, MAX_SUGGESTIONS);
  return best.flatMap(({ element, own }) => own ?? locatorsFor(element, { count: 1 })[0] ?? []);
}
