import { Unsupported } from '../../language/errors.js';
import { decapitalize } from '../../language/text.js';
import type { Members } from '../built-ins.js';
import { type AppWindow, current, defer, selectedWindow } from '../current.js';
import { isSameOrigin, parentOf } from '../frames.js';
import { findFrame } from '../locators/frames.js';
import type { WindowDescription } from '../messages.js';
import { evaluate, storedVars } from './scope.js';

/** Filled in by the build, from the catalogue: the methods of all built-in actions. */
declare const ACTION_METHODS: string[];

export const JUMP_METHODS = ['doGoto', 'doGotolabel', 'doGotoLabel', 'doGotoIf'];

function jump(label: string): void {
  current.errands.push({ type: 'jump', label: String(label) });
}

function ofAllWindows(property: keyof WindowDescription): () => unknown[] {
  return () => {
    if (!current.facts.windows) throw new Unsupported('A script must name the AllWindow… method that it calls');
    return current.facts.windows.map((description) => description[property]);
  };
}

function selectFrame(locator: string): void {
  const from = selectedWindow();
  let frame: Window | null | undefined = from.top;
  if (/^relative=(up|parent)$/.test(locator)) frame = parentOf(from) ?? from;
  else if (locator !== 'relative=top') frame = findFrame(locator);
  if (frame && isSameOrigin(frame)) current.window = frame as AppWindow;
  defer('selectFrame', locator);
}

/** The commands that the host runs, as a script can call them. Most take effect once the script has ended. */
export function hostMethods(): Members {
  const methods: Members = {};
  for (const method of ACTION_METHODS) {
    methods[method] = (target?: string, value?: string): void => defer(decapitalize(method.slice(2)), target, value);
  }
  return {
    ...methods,
    doSelectFrame: selectFrame,
    doGoto: jump,
    doGotolabel: jump,
    doGotoLabel: jump,
    doGotoIf: (condition: unknown, label: string) => void (evaluate(String(condition)) && jump(label)),
    doEcho: (text: unknown) => void current.log.push(String(text)),
    doStore: (value: unknown, variable: string) => void (storedVars[variable] = value),
    getSpeed: () => current.facts.speed,
    getAllWindowIds: ofAllWindows('id'),
    getAllWindowNames: ofAllWindows('name'),
    getAllWindowTitles: ofAllWindows('title'),
  };
}
