import { xpathString } from '../../language/locators.js';
import { looksGenerated } from '../../language/paths.js';
import { literalPattern } from '../../language/patterns.js';
import { toArray } from '../built-ins.js';
import { isDriven } from '../current.js';
import type { Leeway } from '../messages.js';
import { TEST_ATTRIBUTES, holdsInput, roleOf } from '../describer/naming.js';
import { allText, shownText } from '../text.js';
import { locatorsFor, stableAttribute } from './generator.js';
import { allMatches } from './looking.js';
import { isShown } from '../describer/describer.js';

const MAX_TEXT = 60;
const MAX_LOCATORS = 4;
const MAX_DEPTH = 12;
/** Classes that tell of an element's state or looks, and not of what it is. */
const PASSING_CLASS =
  /active|hover|focus|selected|open|current|odd|even|first|last|hidden|disabled|^(col|[mp][trblxy]?)-|[^\w-]|^\d/i;

/** A way to say which element is meant, as a step of an XPath and perhaps of a CSS selector too. */
interface Step {
  xpath: string;
  css?: string;
}

function isShort(text: string | null | undefined): text is string {
  return typeof text === 'string' && text !== '' && text.length <= MAX_TEXT && !/[\n\r]|\s\s|^\s|\s$/.test(text);
}

function spaced(node: Node): string {
  return (node.textContent ?? '').replace(/[ \t\r\n]+/g, ' ').replace(/^ | $/g, '');
}

function byAttributes(element: Element, ...names: string[]): Step[] {
  const values = names.map((name) => (name === 'value' ? element.getAttribute(name) : stableAttribute(element, name)));
  if (!values.every(isShort)) return [];
  const tests = names.map((name, at) => [name, values[at] ?? ''] as const);
  const css = tests.map(([name, value]) => `[${name}='${value.replace(/['\\]/g, '\\$&')}']`).join('');
  const xpath = tests.map(([name, value]) => `[@${name}=${xpathString(value)}]`).join('');
  return [{ css: element.localName + css, xpath: element.localName + xpath }];
}

function byText(element: Element): Step[] {
  if (element.localName === 'input') return roleOf(element) === 'button' ? byAttributes(element, 'value') : [];
  const text = holdsInput(element) ? '' : spaced(element);
  const isOnlySign = !/\p{L}/u.test(text) && element.hasAttribute('aria-label');
  return isShort(text) && !isOnlySign
    ? [{ xpath: `${element.localName}[normalize-space()=${xpathString(text)}]` }]
    : [];
}

function byClass(element: Element): Step[] {
  const names = toArray(element.classList).filter((name) => !looksGenerated(name) && !PASSING_CLASS.test(name));
  return names.map((name) => ({
    css: `${element.localName}.${name}`,
    xpath: `${element.localName}[contains(concat(' ', @class, ' '), ' ${name} ')]`,
  }));
}

function byLabel(element: Element): string[] {
  return toArray((element as Partial<HTMLInputElement>).labels ?? []).flatMap((label) => {
    if (!isShort(spaced(label))) return [];
    const path = `//label[normalize-space()=${xpathString(spaced(label))}]`;
    return label.contains(element) ? `${path}//${element.localName}` : `//${element.localName}[@id=${path}/@for]`;
  });
}

function ownSteps(element: Element, mayUseOwnText: boolean): Step[] {
  const isToggle = /^(checkbox|radio)$/.test(roleOf(element));
  return [
    ...TEST_ATTRIBUTES.flatMap((name) => byAttributes(element, name)),
    ...byAttributes(element, 'name'),
    ...(isToggle ? byAttributes(element, 'name', 'value') : []),
    ...(mayUseOwnText ? byText(element) : []),
    ...['aria-label', 'placeholder', 'title', 'alt', 'href'].flatMap((name) => byAttributes(element, name)),
  ];
}

function containerSteps(container: Element): Step[] {
  const { localName: tag } = container;
  const id = stableAttribute(container, 'id');
  const byId = byAttributes(container, 'id').map((step) =>
    /^[a-z][\w-]*$/i.test(id ?? '') ? { ...step, css: `#${id}` } : step,
  );
  const named = [...TEST_ATTRIBUTES, 'name', 'aria-label', 'action'].flatMap((name) => byAttributes(container, name));
  const landmark = /^(nav|header|footer|aside|main|dialog)$/.test(tag) ? [{ css: tag, xpath: tag }] : [];
  return [...byId, ...named, ...landmark];
}

/** A row, a card or a section, by the first texts in it that are not the element's own. */
function keyedSteps(container: Element, element: Element): Step[] {
  const isKey = (one: Element): boolean =>
    one.children.length === 0 && isShown(one) && !one.contains(element) && !element.contains(one);
  const keys = toArray(container.querySelectorAll('*')).filter((one) => isKey(one) && /\p{L}|\d/u.test(spaced(one)));
  const [own = { xpath: container.localName }] = byClass(container);
  return keys.slice(0, 2).flatMap((key) => byText(key).map(({ xpath }) => ({ xpath: `${own.xpath}[.//${xpath}]` })));
}

function written(...steps: Step[]): string {
  if (steps.every(({ css }) => css)) return `css=${steps.map(({ css }) => css).join(' ')}`;
  return `//${steps.map(({ xpath }) => xpath).join('//')}`;
}

function byLinkText(element: Element): string[] {
  const text = isDriven() ? shownText(element) : allText(element).replace(/\s+/g, ' ');
  if (element.localName !== 'a' || !isShort(text)) return [];
  return [isDriven() ? `linkText=${text}` : `link=${literalPattern(text)}`];
}

/** A value with no name of its own stands after its caption, or in a column of a row that has a name. */
function byWhatStandsBefore(element: Element, rows: Step[]): string[] {
  const { localName: tag, previousSibling, previousElementSibling } = element;
  const loose = previousSibling?.nodeType === 3 ? spaced(previousSibling) : '';
  if (isShort(loose)) return [`//text()[normalize-space()=${xpathString(loose)}]/following-sibling::${tag}[1]`];
  const isCaption =
    previousElementSibling !== null && (tag !== 'td' || previousElementSibling.previousElementSibling === null);
  const afterCaption = isCaption
    ? byText(previousElementSibling).map(({ xpath }) => `//${xpath}/following-sibling::${tag}[1]`)
    : [];
  const column =
    toArray(element.parentElement?.children ?? [])
      .filter(({ localName }) => localName === 'td')
      .indexOf(element) + 1;
  return [...afterCaption, ...(tag === 'td' ? rows.slice(0, 2).map(({ xpath }) => `//${xpath}/td[${column}]`) : [])];
}

function* proposals(element: Element, mayUseOwnText: boolean): Iterable<string> {
  const [id, name] = [stableAttribute(element, 'id'), stableAttribute(element, 'name')];
  // A number in an id is often that of a row or a record.
  if (id && !/\d/.test(id)) yield `id=${id}`;
  yield* TEST_ATTRIBUTES.flatMap((one) => byAttributes(element, one)).map((step) => written(step));
  if (name && !/\s/.test(name)) yield `name=${name}`;
  if (mayUseOwnText) yield* byLinkText(element);
  const own = ownSteps(element, mayUseOwnText);
  yield* own.map((step) => written(step));
  yield* byLabel(element);
  if (id) yield `id=${id}`;
  const loose = [...byClass(element), ...byAttributes(element, 'type')];
  yield* byClass(element).map((step) => written(step));

  const containers: Element[] = [];
  for (let above = element.parentElement; above && containers.length < MAX_DEPTH; above = above.parentElement)
    containers.push(above);
  const named = containers.flatMap(containerSteps);
  const keyed = containers.slice(0, 5).flatMap((container) => keyedSteps(container, element));
  const bare = [{ css: element.localName, xpath: element.localName }];
  const pairings = [
    [named, own],
    [keyed, own],
    [named, loose],
    [keyed, loose],
    [containers.flatMap(byClass), [...own, ...loose]],
    [[...named, ...keyed], bare],
  ];
  for (const [outer = [], inner = []] of pairings)
    for (const one of outer) for (const step of inner) yield written(one, step);
  yield* byWhatStandsBefore(element, keyed);
  // Its twin may differ only in having a class, as a form's hidden default button does.
  if (!element.hasAttribute('class'))
    yield* own.map(({ css, xpath }) => written({ css: css && `${css}:not([class])`, xpath: `${xpath}[not(@class)]` }));
  yield* locatorsFor(element).filter((locator) => /^(css=|xpath=)/.test(locator));
}

/** Links with one text and one address, as in a menu and a footer, are the same to a test. */
function isSameLink(one: Element, other: Element): boolean {
  const address = one.getAttribute('href') ?? '#';
  const leadsSomewhere = !/^(#|javascript:|$)/.test(address) && !one.hasAttribute('onclick');
  return leadsSomewhere && address === other.getAttribute('href') && allText(one) === allText(other);
}

export function steadyLocators(element: Element, { mayUseOwnText, mayMatchTwins }: Leeway): string[] {
  // WebDriver does not look into a shadow root.
  if (isDriven() && element.getRootNode() !== element.ownerDocument) return [];
  const found: string[] = [];
  for (const proposal of proposals(element, mayUseOwnText)) {
    const locator = isDriven() ? proposal.replace(/^\/\//, 'xpath=//') : proposal;
    if (locator.indexOf('${') >= 0 || found.indexOf(locator) >= 0) continue;
    const matches = allMatches(locator);
    const allowsTwins = mayMatchTwins && /^link/.test(locator);
    const isAlone = matches.every((match) => match === element || (allowsTwins && isSameLink(match, element)));
    const isReached = matches[0] === element || (matches.indexOf(element) > 0 && isShown(matches[0] as Element));
    if (isAlone && isReached && found.push(locator) === MAX_LOCATORS) break;
  }
  return found;
}
