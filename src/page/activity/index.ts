// Runs before the application's scripts, when pauses are to be shortened, and keeps track of what is still to come.
import { hideOn } from '../hidden.js';
import { ACTIVITY_KEY, type Activity, type Outlook } from '../messages.js';

type Callback = (...values: unknown[]) => unknown;

const globals = window as unknown as Record<string, Callback | undefined>;
const clock = performance;
const plainSetTimeout = window.setTimeout;

/** When each pending timer would be due if no pause had been shortened. */
const dueAt = new Map<unknown, number>();
const pendingFrames = new Set<unknown>();
const sockets: WebSocket[] = [];
let hasWorker = false;

/** A proxy keeps the function's name and its `[native code]` text. */
function watch(name: string, handler: ProxyHandler<Callback>): void {
  const original = globals[name];
  if (original) globals[name] = new Proxy(original, handler);
}

function watchTimer(name: string, repeats: boolean): void {
  watch(name, {
    apply(start, _, [handler, milliseconds, ...values]: unknown[]) {
      const period = Math.max(Number(milliseconds) || 0, 0);
      const id: unknown = start.call(
        window,
        (...passed: unknown[]) => {
          if (repeats) dueAt.set(id, clock.now() + period);
          else dueAt.delete(id);
          return typeof handler === 'function'
            ? (handler.apply(window, passed) as unknown)
            : (window.eval(String(handler)) as unknown);
        },
        period,
        ...values,
      );
      dueAt.set(id, clock.now() + period);
      return id;
    },
  });
}

function watchCallback(request: string, cancel: string): void {
  watch(request, {
    apply(start, _, [callback, ...options]: unknown[]) {
      const id = start.call(
        window,
        (value: unknown) => (pendingFrames.delete(key), (callback as Callback)(value)),
        ...options,
      );
      const key: string = request + String(id);
      pendingFrames.add(key);
      return id;
    },
  });
  watch(cancel, {
    apply: (stop, _, [id]: unknown[]) => (pendingFrames.delete(request + String(id)), stop.call(window, id)),
  });
}

function watchConstructor(name: string, note: (made: object) => unknown): void {
  watch(name, {
    construct(maker, values, subclass) {
      const made = Reflect.construct(maker, values, subclass) as object;
      note(made);
      return made;
    },
  });
}

watchTimer('setTimeout', false);
watchTimer('setInterval', true);
for (const name of ['clearTimeout', 'clearInterval']) {
  watch(name, { apply: (clear, _, [id]: unknown[]) => (dueAt.delete(id), clear.call(window, id)) });
}
watchCallback('requestAnimationFrame', 'cancelAnimationFrame');
watchCallback('requestIdleCallback', 'cancelIdleCallback');
for (const name of ['Worker', 'SharedWorker']) watchConstructor(name, () => (hasWorker = true));
watchConstructor('WebSocket', (socket) => sockets.push(socket as WebSocket));

function frameActivities(): (Activity | undefined)[] {
  const activities: (Activity | undefined)[] = [];
  for (let index = 0; index in window; index++) {
    try {
      activities.push((window[index] as unknown as Record<string, Activity | undefined>)[ACTIVITY_KEY]);
    } catch {
      activities.push(undefined);
    }
  }
  return activities;
}

function isBusy(): boolean {
  const media = Array.prototype.slice.call(document.querySelectorAll('audio,video')) as HTMLMediaElement[];
  return (
    document.readyState !== 'complete' ||
    hasWorker ||
    pendingFrames.size > 0 ||
    sockets.some(({ readyState }) => readyState < 3) ||
    document.getAnimations().some(({ playState }) => playState === 'running') ||
    media.some(({ paused }) => !paused) ||
    document.querySelector('meta[http-equiv="refresh" i]') !== null
  );
}

const activity: Activity = {
  plainSetTimeout,
  outlook(): Outlook {
    const outlook = { isBusy: isBusy(), nextTimer: Number.MAX_SAFE_INTEGER };
    dueAt.forEach((due) => (outlook.nextTimer = Math.min(outlook.nextTimer, due - clock.now())));
    for (const frame of frameActivities()) {
      // A frame of another origin cannot be seen into.
      const inner = frame?.outlook() ?? { isBusy: true, nextTimer: outlook.nextTimer };
      outlook.isBusy ||= inner.isBusy;
      outlook.nextTimer = Math.min(outlook.nextTimer, inner.nextTimer);
    }
    return outlook;
  },
  skip(milliseconds) {
    dueAt.forEach((due, id) => dueAt.set(id, due - milliseconds));
    for (const frame of frameActivities()) frame?.skip(milliseconds);
  },
};

hideOn(window, ACTIVITY_KEY, activity);
