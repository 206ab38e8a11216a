// Tells the host what a person has done to an element, and where that element is.
import { frameLocator, locatorsFor } from '../describer/locators.js';
import { RECORDER_BINDING, type RecordedEvent } from '../messages.js';
import { cameLate } from './lateness.js';
import { isPassword } from './passwords.js';

export interface Details {
  value?: string;
  /** The field that the row helps to fill in. */
  field?: Element;
  /** The value is the field's text, and so a secret if that is a password field. */
  holdsValue?: boolean;
  /** The row checks the element's text, so its locator must not rest on that text. */
  checksText?: boolean;
}

/** The field that the person is filling in. It keeps its first locator, since typing may change its classes. */
let filling: { element: Element; id: number; target: string } | undefined;

export function isFillingIn(field: Element): boolean {
  return filling?.element === field;
}

function framePath(frame: Window = window): string[] {
  if (frame === frame.top) return [];
  let element: Element | null = null;
  try {
    element = frame.frameElement;
  } catch {
    // A frame of another origin is known only by its position.
  }
  return [...framePath(frame.parent), frameLocator(frame, element)];
}

function windowLocator(): string {
  try {
    return top?.name ? `name=${top.name}` : '_blank';
  } catch {
    return '_blank';
  }
}

export function report(element: Element, command: string, details: Details = {}): void {
  const { value = '', field, holdsValue, checksText } = details;
  const known = filling?.element === field ? filling : undefined;
  const knownTarget = element === field ? known?.target : undefined;
  const target = knownTarget ?? locatorsFor(element, { count: 1, mayUseOwnText: !checksText })[0];
  if (target === undefined) return;
  filling = known ?? (element === field ? { element, id: Math.random(), target } : undefined);
  const event: RecordedEvent = {
    command,
    target,
    value,
    window: windowLocator(),
    frames: framePath(),
    isLate: cameLate(element),
    isSecret: holdsValue === true && value !== '' && isPassword(element),
    field: filling?.id,
  };
  (window as unknown as Record<string, (text: string) => void>)[RECORDER_BINDING]?.(JSON.stringify(event));
}
