import type { Change, WatchedAction } from '../action-watch.js';
import { toArray } from '../built-ins.js';
import { describe } from '../describer/naming.js';
import { reachableWindows } from '../frames.js';
import { ACTION_KEY, type Aftermath } from '../messages.js';
import { boxOf, describeBox } from './boxes.js';
import { hasOwnText } from './looking.js';
import { Revelations, markedBoxesIn } from './revealed.js';
import { MAX_TEXT, isInSight, outermost, textOf, withoutRepeats } from './sight.js';

const MAX_LISTED = 6;
/** Content that has been rewritten more often than this, and has a digit in it, is taken for a clock. */
const MAX_REWRITES = 2;

/** For an element that is no longer drawn, and so has no line breaks between its parts. */
function wordsIn(node: Node): string {
  if (/^(script|style)$/i.test(node.nodeName) || node.nodeType === 8) return '';
  const text = node.nodeValue ?? toArray(node.childNodes).map(wordsIn).join(' ');
  return text.replace(/\s+/g, ' ').trim();
}

interface Differences {
  /** Those that were added or revealed, and are in sight. */
  appeared: Element[];
  /** Those that stayed, and have other text of their own. */
  rewritten: Element[];
  hasChanged: boolean;
}

function differencesAfter({ changes }: WatchedAction): Differences {
  const revelations = new Revelations();
  const differences: Differences = { appeared: [], rewritten: [], hasChanged: false };
  const isClock = (node: Node | null): boolean =>
    (changes.get(node as Node)?.rewrites ?? 0) > MAX_REWRITES &&
    /^.{0,40}\d.{0,40}$/.test(node?.textContent?.trim() ?? '');

  changes.forEach((change: Change, node) => {
    if (node.nodeType !== 1 || !node.isConnected || isClock(node) || isClock(node.parentNode)) return;
    const element = node as Element;
    const hasNewAttribute = [...change.oldAttributes].some(([name, old]) => element.getAttribute(name) !== old);
    const isAdded = change.addedAt !== undefined;
    differences.hasChanged ||= hasNewAttribute || isAdded || change.rewrites > 0;
    differences.appeared.push(...(isAdded ? [element] : revelations.by(element, change)));
    const hasNewText = change.rewrites > 0 && hasOwnText(element) && !element.querySelector('div,p,table,form,ul');
    if (hasNewText && isInSight(element)) differences.rewritten.push(element);
  });
  return differences;
}

export function lastAction(): WatchedAction | undefined {
  type Watch = (() => WatchedAction | undefined) | undefined;
  const actions = reachableWindows().flatMap(({ document }) => (Reflect.get(document, ACTION_KEY) as Watch)?.() ?? []);
  // An action before this page came is no longer of interest.
  return actions.filter(({ at }) => at >= performance.timeOrigin).sort((one, other) => other.at - one.at)[0];
}

function requestsSince(time: number): Aftermath['requests'] {
  return reachableWindows().flatMap(({ performance: clock, location: { origin } }) =>
    (toArray(clock.getEntriesByType('resource')) as PerformanceResourceTiming[])
      .filter(({ startTime, name }) => clock.timeOrigin + startTime >= time && !/\/favicon\.ico$/.test(name))
      .map(({ name: url, responseStatus, initiatorType, responseStart }) => ({
        url,
        status: responseStatus,
        isByScript: /fetch|xmlhttprequest/.test(initiatorType),
        // Another origin's answer has no status either.
        isUnanswered: responseStatus === 0 && responseStart === 0 && url.indexOf(`${origin}/`) === 0,
      })),
  );
}

function refusalsIn(fields: Element[]): Aftermath['refusals'] {
  return (withoutRepeats(fields) as HTMLInputElement[])
    .filter(({ validationMessage }) => validationMessage)
    .slice(0, MAX_LISTED)
    .map((field) => ({ field: describe(field), reason: field.validationMessage }));
}

/** One with buttons comes before one that only says something. */
function boxAmong({ appeared }: Differences): Element | undefined {
  const boxes = outermost(appeared).flatMap((element) => boxOf(element) ?? []);
  const withButtons = boxes.filter((box) => describeBox(box).buttons.length > 0);
  return withButtons[0] ?? boxes.filter((box) => describeBox(box).text !== '')[0];
}

function newIn({ appeared, rewritten }: Differences): Element[] {
  return outermost([...outermost(appeared).filter(isInSight), ...rewritten]);
}

export function boxOpenedBy(action: WatchedAction): Element | undefined {
  return boxAmong(differencesAfter(action));
}

/** Those that the last action in this page has brought into sight, or given another text. */
export function newElements(): Element[] {
  const action = lastAction();
  return action ? newIn(differencesAfter(action)) : [];
}

export function lastOpenedBox(): Element | undefined {
  const action = lastAction();
  return action && boxOpenedBy(action);
}

function whatChanged(action: WatchedAction): Pick<Aftermath, 'box' | 'change'> {
  const differences = differencesAfter(action);
  const opened = boxAmong(differences);
  const box = opened && describeBox(opened);
  const texts = newIn(differences).map(textOf);
  const text = withoutRepeats(texts.filter(Boolean)).join(' / ').slice(0, MAX_TEXT);
  const lost = action.removed.filter((one) => !one.isConnected && !action.changes.get(one)?.addedAt).map(wordsIn);
  const lostText = lost.filter(Boolean).join(' / ').slice(0, MAX_TEXT);
  const url = location.href === action.url ? undefined : location.href;
  return { box, change: differences.hasChanged || url !== undefined ? { text, lostText, url } : undefined };
}

/** What the page has done since the last action in it or, if there was none, since it came. */
export function aftermath(): Aftermath {
  const action = lastAction();
  const since = action?.at ?? performance.timeOrigin;
  const page = { since, title: document.title, url: location.href, isLoading: document.readyState !== 'complete' };
  const requests = requestsSince(since);
  if (!action) {
    const [openBox] = markedBoxesIn(document).filter(isInSight);
    return { ...page, requests, hasActed: false, box: openBox && describeBox(openBox), refusals: [], thrown: [] };
  }
  const { element, refused, thrown, departure } = action;
  const disabled =
    element?.isConnected && element.matches(':disabled') && !action.changes.has(element)
      ? describe(element)
      : undefined;
  return {
    ...page,
    requests,
    hasActed: true,
    ...whatChanged(action),
    refusals: refusalsIn(refused),
    thrown,
    departure,
    disabled,
  };
}
