// Runs in every frame while a person records, in a world of its own that the application cannot see.
import { literalPattern } from '../../language/patterns.js';
import { normalizeText } from '../../language/text.js';
import { RECORDER_BINDING, type Recorded } from '../messages.js';
import { displayedText } from '../text.js';
import { frameLocator } from '../tools/frame-locator.js';
import { locatorsFor } from '../tools/generator.js';
import { type Choice, offerToMenu, showMenu } from './menu.js';

const CLICKABLE =
  'a,button,input,select,textarea,summary,label,[role=button],[role=link],[role=menuitem],[role=tab],[onclick]';
const KEYS: Record<string, string> = { Enter: '${KEY_ENTER}', Escape: '${KEY_ESC}' };

/** What scripts added or rewrote after the load. A replay is quicker than a person, and must wait for these. */
const added = new WeakSet<Node>();
const rewritten = new WeakSet<Node>();
const selections = new WeakMap<Element, HTMLOptionElement[]>();
let enterPressedAt = -Infinity;

new MutationObserver((mutations) => {
  for (const { addedNodes, target } of document.readyState === 'complete' ? mutations : []) {
    for (const node of addedNodes) added.add(node);
    for (let node: Node | null = target; node; node = node.parentNode) rewritten.add(node);
  }
}).observe(document, { childList: true, characterData: true, subtree: true });

function isLate(element: Node): boolean {
  return added.has(element) || (element.parentNode !== null && isLate(element.parentNode));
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

/** @param holdsValue The row's value is the text of the element, and so a secret if that is a password field. */
function send(element: Element, command: string, value = '', { isTextField = false, holdsValue = false } = {}): void {
  const [target] = locatorsFor(element);
  if (target === undefined) return;
  const isSecret = holdsValue && value !== '' && (element as HTMLInputElement).type === 'password';
  const recorded: Recorded = {
    command,
    target,
    value,
    window: windowLocator(),
    frames: framePath(),
    isLate: isLate(element),
    isSecret,
    isTextField,
  };
  (window as unknown as Record<string, (text: string) => void>)[RECORDER_BINDING]?.(JSON.stringify(recorded));
}

function isTextField(element: Element): element is HTMLInputElement {
  return (
    element.localName === 'textarea' ||
    (element.localName === 'input' &&
      !/^(button|submit|reset|image|checkbox|radio|file)$/.test((element as HTMLInputElement).type))
  );
}

function onSelect(select: HTMLSelectElement): void {
  const locatorOf = (option: HTMLOptionElement): string => {
    const isFirstOfLabel = [...select.options].find(({ text }) => text === option.text) === option;
    return isFirstOfLabel ? `label=${literalPattern(normalizeText(option.text))}` : `index=${option.index}`;
  };
  const [before, now] = [
    selections.get(select) ?? [...select.options].filter((option) => option.defaultSelected),
    [...select.selectedOptions],
  ];
  selections.set(select, now);
  for (const option of select.multiple ? before : [])
    if (!now.includes(option)) send(select, 'removeSelection', locatorOf(option));
  for (const option of now)
    if (!select.multiple || !before.includes(option))
      send(select, select.multiple ? 'addSelection' : 'select', locatorOf(option));
}

function valuePattern(field: Element): string {
  const { type, value, checked } = field as HTMLInputElement;
  if (type === 'checkbox' || type === 'radio') return checked ? 'on' : 'off';
  return type === 'password' ? value : literalPattern(value.trim());
}

function checksFor(element: Element): Choice[] {
  const text = (): void =>
    send(
      element,
      rewritten.has(element) || isLate(element) ? 'waitForText' : 'verifyText',
      literalPattern(displayedText(element)),
    );
  const isField = /^(input|textarea|select)$/.test(element.localName);
  return [
    isField
      ? {
          label: 'Value: check that it is this',
          choose: () => send(element, 'verifyValue', valuePattern(element), { holdsValue: true }),
        }
      : { label: 'Text: check that it is this', choose: text },
    { label: 'Presence: check that it is here', choose: () => send(element, 'verifyElementPresent') },
  ];
}

const HANDLERS: Record<string, (target: HTMLElement, event: Event) => void> = {
  click(target, event) {
    const element = target.closest<HTMLElement>(CLICKABLE) ?? target;
    // A label passes its click on to its field, and Enter in a form to its button.
    const isPassedOn =
      (element as HTMLLabelElement).control ??
      ((event as MouseEvent).detail === 0 && event.timeStamp - enterPressedAt < 100);
    const isIdle =
      /^(html|body|select)$/.test(element.localName) ||
      element.isContentEditable ||
      element.getAttribute('type') === 'file';
    if (!isPassedOn && !isIdle) send(element, 'click', '', { isTextField: isTextField(element) });
  },
  dblclick: (target) => void (isTextField(target) || send(target, 'doubleClick')),
  input(target) {
    if (isTextField(target)) send(target, 'type', target.value, { holdsValue: true });
    else if (target.isContentEditable) send(target, 'editContent', target.innerHTML);
    else if (target.localName === 'select') onSelect(target as HTMLSelectElement);
    else if (target.getAttribute('type') === 'file')
      send(target, 'attachFile', [...((target as HTMLInputElement).files ?? [])].map(({ name }) => name).join('\n'));
  },
  keydown(target, event) {
    const key = KEYS[(event as KeyboardEvent).key];
    if (key === undefined || target.localName !== 'input' || !isTextField(target)) return;
    enterPressedAt = event.timeStamp;
    send(target, 'sendKeys', key);
  },
  contextmenu(target, event) {
    if ((event as MouseEvent).shiftKey) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    showMenu(target, event as MouseEvent, checksFor(target));
  },
};

for (const type of [...Object.keys(HANDLERS), 'mousedown', 'pointerdown']) {
  addEventListener(
    type,
    (event) => {
      // What the application's own scripts fire, a replay fires again.
      if (event.isTrusted && (type === 'contextmenu' || !offerToMenu(event)))
        HANDLERS[type]?.(event.composedPath()[0] as HTMLElement, event);
    },
    true,
  );
}
