import { Timeout } from '../../language/errors.js';
import { toJson } from '../built-ins.js';
import { current } from '../current.js';
import { scopesOf } from './closures.js';
import { engineGlobals, evaluate } from './scope.js';

type Condition = () => unknown;

/** The wait of the running action, as data that outlives the page. */
export const waiting: { wait?: { condition: Condition | string; timeout: number; deadline: number } } = {};

const timed = new WeakMap<Condition, { condition: Condition; timeout: number }>();
let live: { condition: Condition; deadline: number } | undefined;

/** `Selenium.decorateFunctionWithTimeout`. */
export function withTimeout(condition: Condition, milliseconds: unknown): Condition {
  const parsed = parseInt(String(milliseconds), 10);
  const decorated = (): unknown => condition.call(engineGlobals.selenium);
  timed.set(decorated, { condition, timeout: parsed >= 0 ? parsed : current.facts.timeout });
  return decorated;
}

/** A load takes the closure of a row's own function with it. This source gets back the action's cells and its names for `this`. */
function standaloneSource(condition: Condition, action: unknown): string {
  const actionSource = String(action);
  const parameters = /^[^(]*\(([\w$,\s]*)\)/.exec(actionSource)?.[1] ?? '';
  const aliases = (actionSource.match(/[\w$]+\s*=\s*this\s*(?=[;,\n])/g) ?? []).map((alias) => `var ${alias};`);
  return `(function (${parameters}) { ${aliases.join(' ')} return eval(${toJson(`(${String(condition)})`)}); })`;
}

export function startWaiting(returned: Condition, action: unknown): void {
  const { condition = returned, timeout = current.facts.timeout } = timed.get(returned) ?? {};
  live = { condition, deadline: Date.now() + timeout };
  const lasting = scopesOf(condition).length > 0 ? condition : standaloneSource(condition, action);
  waiting.wait = { condition: lasting, timeout, deadline: live.deadline };
}

export function hasWaitEnded(target: string, value: string): boolean {
  const { selenium } = engineGlobals;
  const { condition = '', timeout = 0, deadline = 0 } = waiting.wait ?? {};
  const fromSource = (source: string): Condition =>
    (evaluate(source) as (...cells: string[]) => Condition).call(selenium, target, value);
  if (live?.deadline !== deadline)
    live = { condition: typeof condition === 'string' ? fromSource(condition) : condition, deadline };
  if (live.condition.call(selenium)) return true;
  if (Date.now() > deadline) throw new Timeout(timeout);
  return false;
}
