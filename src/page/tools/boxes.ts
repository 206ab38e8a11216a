// A box is what floats above the page, such as a confirmation that the application draws itself.
import { toArray } from '../built-ins.js';
import { windowOf } from '../current.js';
import { isPressable } from '../describer/describer.js';
import { nameOf } from '../describer/naming.js';
import type { Aftermath } from '../messages.js';
import { isMarkedAsBox } from './revealed.js';
import { MAX_SEARCHED, MAX_TEXT, isInSight, outermost, textOf, withoutRepeats } from './sight.js';

function floats(element: Element): boolean {
  return isMarkedAsBox(element) || /fixed|absolute/.test(windowOf(element).getComputedStyle(element).position);
}

function hasContent(element: Element): boolean {
  return textOf(element) !== '' || element.querySelector('iframe,input') !== null;
}

/** The element itself, a floating part that holds all its text, or a floating holder that has no other. */
export function boxOf(element: Element): Element | undefined {
  const text = textOf(element);
  const holders: Element[] = [];
  for (let above = element.parentElement; above && textOf(above) === text; above = above.parentElement)
    holders.push(above);
  const parts = toArray(element.querySelectorAll('*')).slice(0, MAX_SEARCHED);
  const isWhole = (one: Element): boolean => isMarkedAsBox(one) || textOf(one) === text;
  return [element, ...parts, ...holders].filter(
    (one) => floats(one) && isInSight(one) && hasContent(one) && isWhole(one),
  )[0];
}

export function buttonsOf(box: Element): Element[] {
  const parts = toArray(box.querySelectorAll('*')).slice(0, MAX_SEARCHED);
  return outermost(parts.filter((one) => isPressable(one) && isInSight(one)));
}

export function describeBox(box: Element): NonNullable<Aftermath['box']> {
  const buttons = buttonsOf(box);
  const lines = ((box as Partial<HTMLElement>).innerText ?? '')
    .split('\n')
    .map((line) => line.replace(/\s+/g, ' ').trim());
  const captions = buttons.map(textOf).filter(Boolean);
  const longestFirst = captions.slice().sort((one, other) => other.length - one.length);
  // A line that is only buttons or signs is not part of what the box says.
  const saysSomething = (line: string): boolean =>
    /[\p{L}\p{N}]/u.test(longestFirst.reduce((rest, caption) => rest.replace(caption, ''), line));
  let text = lines.filter(saysSomething).join(' / ');
  for (const caption of captions.reverse()) if (text.endsWith(caption)) text = text.slice(0, -caption.length).trim();
  const names = buttons.flatMap((button) => nameOf(button) ?? []);
  return { text: text.slice(0, MAX_TEXT), buttons: withoutRepeats(names) };
}
