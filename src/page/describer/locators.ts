// The locators of an element, for hints, the debugger, the recorder and repair.
import { xpathString } from '../../language/locators.js';
import { literalPattern } from '../../language/patterns.js';
import { toArray } from '../built-ins.js';
import { isDriven } from '../current.js';
import { matchesInAll } from '../locators/index.js';
import type { LocatorFreedom } from '../messages.js';
import { allText, shownText } from '../text.js';
import { cssPathTo, xpathFromRoot } from './counting.js';
import { isShown } from './describer.js';
import { TEST_ATTRIBUTES } from './naming.js';
import * as steps from './steps.js';

const MAX_CONTAINERS = 12;
const MAX_CONTAINERS_BY_TEXT = 5;

function byLinkText(element: Element): string[] {
  if (element.localName !== 'a') return [];
  const text = isDriven() ? shownText(element) : allText(element).replace(/\s+/g, ' ');
  if (!steps.fitsLocator(text)) return [];
  return [isDriven() ? `linkText=${text}` : `link=${literalPattern(text)}`];
}

function byLabel(element: Element): string[] {
  return toArray((element as Partial<HTMLInputElement>).labels ?? []).flatMap((label) => {
    const text = steps.normalizedText(label);
    if (!steps.fitsLocator(text)) return [];
    const path = `//label[normalize-space()=${xpathString(text)}]`;
    return label.contains(element) ? `${path}//${element.localName}` : `//${element.localName}[@id=${path}/@for]`;
  });
}

/** For a value with no name of its own: by the caption before it, or by its column in a row that has a name. */
function byCaption(element: Element, rows: steps.Step[]): string[] {
  const { localName: tag, previousSibling, previousElementSibling: before } = element;
  const textBefore = previousSibling?.nodeType === 3 ? steps.normalizedText(previousSibling) : '';
  const next = `following-sibling::${tag}[1]`;
  if (steps.fitsLocator(textBefore)) return [`//text()[normalize-space()=${xpathString(textBefore)}]/${next}`];
  const isCaption = before !== null && (tag !== 'td' || before.previousElementSibling === null);
  const afterCaption = isCaption ? steps.byText(before).map(({ xpath }) => `//${xpath}/${next}`) : [];
  const cells = toArray(element.parentElement?.children ?? []).filter(({ localName }) => localName === 'td');
  const column = cells.indexOf(element) + 1;
  const inColumn = tag === 'td' ? rows.slice(0, 2).map(({ xpath }) => `//${xpath}/td[${column}]`) : [];
  return [...afterCaption, ...inColumn];
}

function* byContainers(element: Element, own: steps.Step[]): Iterable<string> {
  const containers: Element[] = [];
  for (let above = element.parentElement; above && containers.length < MAX_CONTAINERS; above = above.parentElement)
    containers.push(above);
  const named = containers.flatMap(steps.byContainerNames);
  const withText = containers.slice(0, MAX_CONTAINERS_BY_TEXT).flatMap((one) => steps.byContainerTexts(one, element));
  const looks = steps.byLooks(element);
  const pairings = [
    [named, own],
    [withText, own],
    [named, looks],
    [withText, looks],
    [containers.flatMap(steps.byClass), [...own, ...looks]],
    [[...named, ...withText], [steps.byTag(element)]],
  ];
  for (const [outer = [], inner = []] of pairings)
    for (const container of outer) for (const step of inner) yield steps.locatorFrom(container, step);
  yield* byCaption(element, withText);
}

/** The likeliest to last come first. None has been tried yet. */
function* proposals(element: Element, mayUseOwnText: boolean): Iterable<string> {
  const [id, name] = [steps.stableAttribute(element, 'id'), steps.stableAttribute(element, 'name')];
  const alone = (step: steps.Step): string => steps.locatorFrom(step);
  // A number in an id is often that of a row or a record.
  if (id && !/\d/.test(id)) yield `id=${id}`;
  yield* TEST_ATTRIBUTES.flatMap((attribute) => steps.byAttributes(element, attribute)).map(alone);
  if (name && !/\s/.test(name)) yield `name=${name}`;
  if (mayUseOwnText) yield* byLinkText(element);
  const own = steps.byOwnNames(element, mayUseOwnText);
  yield* own.map(alone);
  yield* byLabel(element);
  if (id) yield `id=${id}`;
  yield* steps.byClass(element).map(alone);
  yield* byContainers(element, own);
  // Another element may differ only in having a class, as a form's hidden default button does.
  if (!element.hasAttribute('class'))
    yield* own.map(({ css, xpath }) => alone({ css: css && `${css}:not([class])`, xpath: `${xpath}[not(@class)]` }));
  yield `css=${cssPathTo(element)}`;
  yield `xpath=${xpathFromRoot(element)}`;
}

/** Links with one text and one address, as in a menu and a footer, are the same to a test. */
function isSameLink(one: Element, other: Element): boolean {
  const address = one.getAttribute('href') ?? '#';
  const leadsSomewhere = !/^(#|javascript:|$)/.test(address) && !one.hasAttribute('onclick');
  return leadsSomewhere && address === other.getAttribute('href') && allText(one) === allText(other);
}

interface Wanted extends Partial<LocatorFreedom> {
  count?: number;
  /** Those in which a locator must find nothing else. */
  documents?: Document[];
}

/** The steadiest locators that find this element and no other. */
export function locatorsFor(element: Element, wanted: Wanted = {}): string[] {
  const { count = 4, documents = [element.ownerDocument], mayUseOwnText = true, mayMatchTwins = true } = wanted;
  // WebDriver does not look into a shadow root.
  if (isDriven() && element.getRootNode() !== element.ownerDocument) return [];
  const found: string[] = [];
  for (const proposal of proposals(element, mayUseOwnText)) {
    const locator = isDriven() ? proposal.replace(/^\/\//, 'xpath=//') : proposal;
    // In a cell, `${` would be taken for a variable.
    if (locator.indexOf('${') >= 0 || found.indexOf(locator) >= 0) continue;
    const matches = matchesInAll(locator, documents);
    const allowsTwins = mayMatchTwins && /^link/.test(locator);
    const isAlone = matches.every((match) => match === element || (allowsTwins && isSameLink(match, element)));
    const isReached = matches[0] === element || (matches.indexOf(element) > 0 && isShown(matches[0] as Element));
    if (isAlone && isReached && found.push(locator) === count) break;
  }
  return found;
}

/** What `selectFrame` takes to step from a window's parent into it. */
export function frameLocator(frame: Window, element: Element | null): string {
  const named = element && locatorsFor(element).filter((locator) => /^(id|name)=/.test(locator))[0];
  let index = 0;
  while (index in frame.parent && frame.parent[index] !== frame) index++;
  return named ?? `index=${index}`;
}
