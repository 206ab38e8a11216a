import { distance } from 'fastest-levenshtein';
import { literalPattern } from '../../language/patterns.js';
import { toArray } from '../built-ins.js';
import { isShown } from '../describer/describer.js';
import { locatorsFor } from '../describer/locators.js';
import { describe } from '../describer/naming.js';
import { windowAndFrames } from '../frames.js';
import { labelsOf, wordingOf } from '../locators/wording.js';
import type { SimilarElement, SoughtStep } from '../messages.js';
import { holds } from './looking.js';

const MIN_LIKENESS = 0.55;
const MAX_ELEMENTS = 5000;
const MAX_SUGGESTIONS = 3;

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
export function similarTo(steps: SoughtStep[]): SimilarElement[] {
  const unmatched = steps.filter(({ upToHere }) => !holds(upToHere));
  const words = (unmatched.length > 0 ? unmatched : steps).flatMap((step) => step.words);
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
  return best.flatMap(({ element, own }) => {
    const locator = own ?? locatorsFor(element, { count: 1 })[0];
    return locator === undefined ? [] : { locator, hidden: isShown(element) ? undefined : describe(element) };
  });
}
