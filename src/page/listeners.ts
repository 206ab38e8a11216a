// Runs before the application's scripts, in a run that observes, and notes which events the page listens to.
import { hideOn } from './hidden.js';
import { LISTENERS_KEY, type ListensTo } from './messages.js';

const added = new WeakMap<EventTarget, Map<unknown, Set<unknown>>>();

function listenersOf(target: EventTarget, type: unknown): Set<unknown> {
  const byType = added.get(target) ?? new Map<unknown, Set<unknown>>();
  const listeners = byType.get(type) ?? new Set();
  added.set(target, byType.set(type, listeners));
  return listeners;
}

/** A proxy keeps the function's name and its `[native code]` text. */
function watch(name: 'addEventListener' | 'removeEventListener', change: 'add' | 'delete'): void {
  EventTarget.prototype[name] = new Proxy(EventTarget.prototype[name], {
    apply(original, target: EventTarget | undefined, values: unknown[]) {
      Reflect.apply(original, target, values);
      listenersOf(target ?? window, values[0])[change](values[1]);
    },
  });
}

const listensTo: ListensTo = (target, type) => listenersOf(target, type).size > 0;

if (!(LISTENERS_KEY in window)) {
  watch('addEventListener', 'add');
  watch('removeEventListener', 'delete');
  hideOn(window, LISTENERS_KEY, listensTo);
}
