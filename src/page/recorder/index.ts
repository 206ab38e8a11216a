// Runs in every frame while a person records, in a world of its own that the application cannot see.
import type { DialectRules } from '../../language/dialects/rules.js';
import { current } from '../current.js';
import { type Facts, RECORDER_START, RECORDER_STOP } from '../messages.js';
import { checksFor } from './checks.js';
import { beforeEdit, isTextField, leaveField, onInput, reportEditByPage } from './fields.js';
import { watchChanges } from './lateness.js';
import { closeMenu, offerToMenu, showMenu } from './menu.js';
import { noteEvent } from './mirrors.js';
import { watchPasswords } from './passwords.js';
import { report } from './report.js';

const CLICKABLE =
  'a,button,input,select,textarea,summary,label,[role=button],[role=link],[role=menuitem],[role=tab],[onclick]';
/** A click with no pointer that comes this soon after a recorded key is the browser's answer to that key. */
const KEY_CLICK_MILLISECONDS = 100;

let keySentAt = -Infinity;

function onClick(target: HTMLElement, event: Event): void {
  const element = target.closest<HTMLElement>(CLICKABLE) ?? target;
  // A label passes its click on to its field, and Enter in a form to its button.
  const isFromKey = (event as MouseEvent).detail === 0 && event.timeStamp - keySentAt < KEY_CLICK_MILLISECONDS;
  const isPassedOn = Boolean((element as HTMLLabelElement).control) || isFromKey;
  const doesNothing =
    /^(html|body|select)$/.test(element.localName) ||
    element.isContentEditable ||
    element.getAttribute('type') === 'file';
  if (!isPassedOn && !doesNothing) report(element, 'click', { field: isTextField(element) ? element : undefined });
}

const HANDLERS: Record<string, (target: HTMLElement, event: Event) => unknown> = {
  pointerdown: leaveField,
  mousedown: leaveField,
  click: onClick,
  dblclick: (target) => isTextField(target) || report(target, 'doubleClick'),
  keydown(target, event) {
    if (beforeEdit(target, event)) keySentAt = event.timeStamp;
  },
  keypress: beforeEdit,
  paste: beforeEdit,
  cut: beforeEdit,
  beforeinput: beforeEdit,
  input: onInput,
  contextmenu(target, event) {
    if ((event as MouseEvent).shiftKey) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    showMenu(target, event as MouseEvent, checksFor(target));
  },
};

function onEvent(event: Event): void {
  // What the application's own scripts fire, a replay fires again.
  if (!event.isTrusted) return;
  reportEditByPage();
  noteEvent(event);
  const handle = HANDLERS[event.type];
  if (handle && (event.type === 'contextmenu' || !offerToMenu(event)))
    handle(event.composedPath()[0] as HTMLElement, event);
}

const globals = window as unknown as Record<string, ((rules: DialectRules) => void) | undefined>;

/** @param rules Those of the case that gets the rows. They say how it reads a locator. */
globals[RECORDER_START] = (rules) => {
  globals[RECORDER_STOP]?.(rules);
  current.facts = { rules } as Facts;
  const stopping = new AbortController();
  watchChanges(stopping.signal);
  watchPasswords(stopping.signal);
  for (const type of [...Object.keys(HANDLERS), 'keyup', 'change', 'blur', 'focusout'])
    addEventListener(type, onEvent, { capture: true, signal: stopping.signal });
  globals[RECORDER_STOP] = () => {
    stopping.abort();
    closeMenu();
  };
};
