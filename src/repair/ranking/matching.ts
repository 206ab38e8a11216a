import { looksGenerated } from '../../language/generated-names.js';
import type { ElementDescription } from '../../language/descriptions.js';
import type { Clue } from './clues.js';
import { type Facet, contextOf, facetsOf, tailOf, withoutBadge } from './facets.js';
import { STYLE_WORDS } from './vocabulary.js';
import {
  type Comparison,
  compare,
  contradiction,
  destinationOf,
  hasHash,
  isNumber,
  isRewording,
  isSame,
  likeness,
  opposition,
  wordsOf,
} from './words.js';

/** Words that an application has put at the start of its ids and names. */
export interface Prefixes {
  /** Several names start with these, as with `login` in `login-user` and `login-password`. */
  some: Set<string>;
  /** Most names start with these, so they tell no two elements apart. */
  most: Set<string>;
}

export const NO_PREFIXES: Prefixes = { some: new Set(), most: new Set() };

/** How well an element fits one clue. */
export interface Match {
  score: number;
  reason?: string;
  /** The words are the same, or differ only in ways that are accounted for. */
  isFirm: boolean;
  /** The facet that fits best. */
  source?: string;
  /** Its id or name has a word more, as `billing-city` has over `city`, so it may be another form's field. */
  isNarrower: boolean;
  doubt?: string;
}

interface FacetMatch extends Facet {
  comparison: Comparison;
  score: number;
  isFirm: boolean;
  /** Words such as "view" and "page" have come or gone. */
  isReworded?: boolean;
}

const HANDLES = /^(id|name|test id)$/;
const OWN_NAMES = /^(id|name|test id|text|label)$/;
const LOOSE = 0.7;

/** Nothing, where a clue is only a number or a word such as `button`. */
export function wordsOfClue({ source, text, register }: Clue): string[] {
  const words = wordsOf(source === 'src' ? tailOf(text) : text, register);
  if (register === 'handle' && looksGenerated(text) && words.every((word) => isNumber(word) || word.length <= 3))
    return [];
  if (source === 'class')
    return words.filter((word) => !STYLE_WORDS.has(word) && wordsOf(`${word} x`, 'handle').length > 1);
  return register === 'handle' && source !== 'value' && words.every(isNumber) ? [] : words;
}

function isSameSource(clue: Clue, { source }: Facet): boolean {
  const sources: Record<string, RegExp> = {
    identifier: /^(id|name)$/,
    href: /^whole address$/,
    src: /^picture$/,
    text: /^(text|label)$/,
    'aria-label': /^label$/,
  };
  return (
    sources[clue.source]?.test(source) ??
    (clue.source === source || (clue.source.startsWith('data-') && source === 'test id'))
  );
}

function matchFacet(clue: Clue, facet: Facet, context: () => string[], prefixes: Prefixes): FacetMatch {
  const crosses = clue.register === 'handle' || facet.register === 'handle';
  // A count that has gone was a badge. One that differs may be what the test is about.
  const caption = /\d/.test(facet.text) ? clue.text : withoutBadge(clue.text);
  const wanted = clue.register === 'caption' ? wordsOf(caption, 'caption', crosses) : wordsOfClue(clue);
  const text = facet.register === 'caption' && !wanted.some(isNumber) ? withoutBadge(facet.text) : facet.text;
  const isIdle = (word: string): boolean =>
    HANDLES.test(facet.source) && prefixes.most.has(word) && !wanted.includes(word);
  const found = wordsOf(text, facet.register, crosses).filter((word) => !isIdle(word));
  const comparison = compare(wanted, found);
  const { shared, lost, gained } = comparison;
  const weight = isSameSource(clue, facet) ? 1 : facet.weight * 0.97;
  const firm = (score: number, accounted = comparison): FacetMatch => ({
    ...facet,
    comparison: accounted,
    score: score * weight,
    isFirm: weight > 0.75,
  });

  if (facet.source === 'row')
    return {
      ...facet,
      comparison: { shared, lost, gained: [] },
      score: lost.length === 0 && clue.register === 'caption' ? 0.5 : 0,
      isFirm: false,
    };
  if (isSame(comparison)) return firm(1);
  const leadsToSame = compare(destinationOf(wanted), destinationOf(found));
  if (clue.source === 'text' && facet.source === 'text' && isSame(leadsToSame))
    return { ...firm(0.85, leadsToSame), isReworded: true };
  const isAccountedFor = shared.some((word) => !isNumber(word)) && clue.register === 'handle' && !comparison.isReversed;
  if (isAccountedFor && gained.length === 0 && compare(lost, context()).lost.length === 0)
    return firm(0.93, { shared, lost: [], gained });
  const hasPrefixOnly =
    lost.length === 0 && HANDLES.test(facet.source) && gained.every((word) => prefixes.some.has(word));
  if (isAccountedFor && hasPrefixOnly) return firm(0.92);
  const hasMoved =
    facet.source === 'whole address' && wanted.length > 1 && found.join(' ').endsWith(` ${wanted.join(' ')}`);
  if (hasMoved) return firm(0.92, { shared, lost, gained: [] });
  if (clue.isPart && shared.length > 0 && lost.length === 0 && isSameSource(clue, facet)) return firm(0.86);
  return { ...facet, comparison, score: LOOSE * Math.min(likeness(comparison), 0.95) * weight, isFirm: false };
}

function reasonFor({ source, text, isFirm, isReworded, comparison }: FacetMatch): string {
  const facet = source === 'text' ? 'its text' : `its ${source.replace('whole ', '')} "${text}"`;
  if (source === 'row') return 'its row has those words';
  if (!isFirm) return `${facet} is similar`;
  if (isReworded) return `${facet} names the same place`;
  return `${facet} has the same words${comparison.gained.length > 0 ? ', and more' : ''}`;
}

/** An id with the very same words names the element, whatever its caption adds. */
function doubtAbout(clue: Clue, best: FacetMatch, all: FacetMatch[]): string | undefined {
  const isNamedOutright =
    clue.register === 'handle' &&
    isSame(best.comparison) &&
    (best.source !== 'name' ? HANDLES.test(best.source) : isSameSource(clue, best));
  const isCaptionedOutright = clue.register === 'caption' && best.register === 'caption' && best.isFirm;
  for (const { source, register, comparison } of all.filter((one) => OWN_NAMES.test(one.source) || one === best)) {
    const isOverruled = source !== best.source && (isNamedOutright || (isCaptionedOutright && register === 'handle'));
    const doubt = isOverruled ? opposition(comparison) : contradiction(comparison);
    if (doubt) return doubt;
  }
  return undefined;
}

/** A class, a name or a tooltip under a caption that says something else, may well be that of a look-alike. */
function saysOtherwise(clue: Clue, best: FacetMatch, all: FacetMatch[]): boolean {
  const caption = all.find(({ source }) => source === 'text');
  if (caption === undefined || caption.isFirm) return false;
  if (best.source === 'class' || best.source === 'title') return clue.source !== best.source;
  return clue.register === 'caption' && best.source === 'name' && caption.comparison.lost.length > 0;
}

/** For a reworded caption: an address, id or class that still has the old caption's words. */
function confirmationOf(all: FacetMatch[], isInRow: boolean): FacetMatch | undefined {
  const caption = all.find(({ source }) => source === 'text');
  if (!caption || caption.isFirm || !isRewording(caption.comparison)) return undefined;
  // The address of a row's "Delete" may well have the words of "Delete project".
  const mayHaveMore = !isInRow && caption.comparison.shared.length > 0 && caption.comparison.gained.length === 0;
  const isConfirming = ({ register, comparison }: FacetMatch): boolean => {
    const hasThemAll = comparison.lost.length === 0 && contradiction(comparison) === undefined;
    return register === 'handle' && (isSame(comparison) || (mayHaveMore && hasThemAll));
  };
  return all.find(isConfirming);
}

export function matchClue(
  clue: Clue,
  description: ElementDescription,
  withOwnText: boolean,
  prefixes: Prefixes,
): Match {
  const context = (): string[] => contextOf(description);
  const isOnlyNumber = clue.register === 'caption' && wordsOfClue(clue).every(isNumber);
  const facets = facetsOf(description, withOwnText || clue.register === 'caption').filter(
    ({ source }) => !isOnlyNumber || source === 'text',
  );
  const all = facets
    .map((facet) => matchFacet(clue, facet, context, prefixes))
    .sort((one, other) => other.score - one.score);
  const [best, second] = all;
  if (!best || best.score === 0) return { score: 0, isFirm: false, isNarrower: false };
  const isRecordsOwn = description.neighbours.row !== undefined && description.isPressable;
  const isRehashed = isRecordsOwn && hasHash(clue.text) && hasHash(description.attributes.id ?? '');
  const isSameHandle = clue.register === 'handle' && HANDLES.test(best.source) && isSame(best.comparison);
  const hasLongerHandle = all.some(
    ({ source, comparison: { shared, gained } }) => HANDLES.test(source) && shared.length > 0 && gained.length > 0,
  );
  const agreement = second && second.text !== best.text ? 0.06 * second.score : 0;
  const confirmation = clue.source === 'text' ? confirmationOf(all, isRecordsOwn) : undefined;
  if (confirmation)
    return {
      score: 0.9,
      reason: `its text is reworded, and ${reasonFor({ ...confirmation, isFirm: true })}`,
      isFirm: true,
      isNarrower: false,
    };
  return {
    score: best.score + agreement + (isSameHandle ? 0.1 : 0),
    source: best.source,
    reason: reasonFor(best),
    isFirm: best.isFirm && !saysOtherwise(clue, best, all),
    isNarrower: clue.register === 'handle' && hasLongerHandle && !(isSameHandle && best.source !== 'name'),
    doubt: isRehashed ? 'its id may be that of another record' : doubtAbout(clue, best, all),
  };
}
