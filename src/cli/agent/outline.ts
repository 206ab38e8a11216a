// Words the outline of a page.
import type { OutlineEntry } from '../../language/outlines.js';
import { plural, shorten } from '../../language/text.js';
import type { PageOutline } from '../../workbench/workspace-api.js';
import { cellsText, fromPage, sizeOf } from './text.js';

const LENGTHS = { brief: 100, whole: 300, line: 240, address: 100 };
const MAX_OPTIONS = { brief: 4, whole: 12 };

type Detail = 'brief' | 'whole';
type OutlinedDocument = PageOutline['documents'][number];

const WEIGHTS: Record<string, number> = { message: 5, heading: 4, text: 2, link: 1, img: 1 };
const WEIGHT = { ofControl: 3, ofSoughtWords: 4, inDialog: 6 };

export function entryText(entry: OutlineEntry, detail: Detail): string {
  const { ref, role, text, handle, value, options = [], address, states, isHidden } = entry;
  const quoted = (words: string): string => JSON.stringify(shorten(words, LENGTHS[detail]));
  const listed = options.slice(0, MAX_OPTIONS[detail]).map(quoted);
  const isReadByItsText = /^(text|link|heading|message)$/.test(role) && text !== '';
  const parts = [
    `e${ref}`,
    role !== 'text' && role,
    text !== '' && quoted(text),
    !isReadByItsText && handle && shorten(handle, LENGTHS.address),
    value && `= ${quoted(value)}`,
    options.length > 0 && `of ${listed.join(' ')}${options.length > listed.length ? ' …' : ''}`,
    role === 'form' && address && `→ ${shorten(address, LENGTHS.address)}`,
    ...[...states, ...(isHidden ? ['hidden'] : [])].map((state) => `(${state})`),
  ];
  return parts.filter(Boolean).join(' ');
}

/** Entries of one table row or menu share a line. */
function entryLines(entries: OutlineEntry[], detail: Detail): string[] {
  const lines: string[] = [];
  for (const [at, entry] of entries.entries()) {
    const [text, last = ''] = [entryText(entry, detail), lines.at(-1)];
    const joins = entries[at - 1]?.group === entry.group && last.length + text.length < LENGTHS.line;
    if (joins) lines[lines.length - 1] += `, ${text}`;
    else lines.push(' '.repeat(Math.min(entry.depth, 4)) + text);
  }
  return lines.map((line) => fromPage(line, 1000));
}

function headingOf({ title, url, way }: OutlinedDocument): string {
  const where = way.length === 0 ? 'PAGE' : `ELSEWHERE, after ${way.map(cellsText).join('; ')}:`;
  return fromPage(`${where} ${JSON.stringify(shorten(title, LENGTHS.brief))} ${shorten(url, 2 * LENGTHS.address)}`);
}

function linesOf(outline: PageOutline, isWanted: (entry: OutlineEntry) => boolean, detail: Detail): string[] {
  const { documents, dialogs } = outline;
  if (documents.length === 0) return ['No page can be read. Its window may have closed, or it does not answer.'];
  return [
    ...dialogs.slice(0, 3).map((dialog) => fromPage(`UNREAD ${dialog}`)),
    ...documents.flatMap((document, at) => {
      const entries = document.entries.filter(isWanted);
      const isCut = document.isCut && detail === 'whole';
      const end = isCut
        ? ['The document is too large to outline to its end. find with a locator searches all of it.']
        : [];
      return at > 0 && entries.length === 0 ? [] : [headingOf(document), ...entryLines(entries, detail), ...end];
    }),
  ];
}

export function entriesOf({ documents }: PageOutline): OutlineEntry[] {
  return documents.flatMap(({ entries }) => entries);
}

/** A hidden control may be in a closed menu, and a classic row can click it all the same. Hidden text is seldom of use. */
function isWorthListing({ isHidden, role }: OutlineEntry): boolean {
  return !isHidden || !/^(text|message|heading|img)$/.test(role);
}

export function wholeOutline(outline: PageOutline): string[] {
  return linesOf(outline, isWorthListing, 'whole');
}

interface Focus {
  /** Entries with the words of this text count more. */
  about?: string;
  /** An earlier page. The links that it had too are the site's menus, and are left out. */
  earlier?: PageOutline;
  /** The same page a moment ago. Only what has changed is given. */
  before?: PageOutline;
}

/** One with no weight is left out. */
function weigher({ about = '', earlier }: Focus): (entry: OutlineEntry) => number {
  const sought = about.toLowerCase().match(/\p{L}{3,}(?![\p{L}=])/gu) ?? [];
  const knownLinks = new Set(earlier && entriesOf(earlier).flatMap(({ role, text }) => (role === 'link' ? text : [])));
  return ({ role, text, handle, isInDialog, isHidden }) => {
    const words = `${text} ${handle ?? ''}`.toLowerCase();
    const ofWords = sought.some((word) => words.includes(word)) ? WEIGHT.ofSoughtWords : 0;
    if (isInDialog && !isHidden) return WEIGHT.inDialog;
    const saysNothing = text === '' && handle === undefined && /^(link|button|clickable)$/.test(role);
    if (isHidden || saysNothing || (role === 'link' && knownLinks.has(text))) return ofWords;
    return Math.max(WEIGHTS[role] ?? WEIGHT.ofControl, ofWords);
  };
}

/** What matters most of a page, in its own order: dialogs, messages, headings and controls before text and links. */
export function briefOutline(outline: PageOutline, bytes: number, focus: Focus): string[] {
  const weightOf = weigher(focus);
  const seen = new Set(focus.before && entriesOf(focus.before).map((entry) => entryText(entry, 'whole')));
  const shown = entriesOf(outline).filter((entry) => isWorthListing(entry) && !seen.has(entryText(entry, 'whole')));
  const weighed = shown.map((entry) => ({ entry, weight: weightOf(entry) }));
  const ranked = weighed.toSorted((one, other) => other.weight - one.weight).map(({ entry }) => entry);
  const linesWith = (count: number): string[] => {
    const chosen = new Set(ranked.slice(0, count));
    return linesOf(outline, (entry) => chosen.has(entry), 'brief');
  };
  const ofWeight = weighed.filter(({ weight }) => weight > 0);
  let count = Math.min(ofWeight.length, Math.floor(bytes / 10));
  while (count > 0 && sizeOf(linesWith(count)) > bytes) count = Math.floor(count * 0.95);
  const rest = ranked.length - count;
  return [
    ...linesWith(count),
    ...(rest > 0 ? [`… ${plural(rest, 'more element')}: look lists all, and find searches.`] : []),
  ];
}
