import { useEffect, useRef, useState } from 'preact/hooks';

/** State that outlasts a reload. A browser may refuse to store it, and then it simply does not. */
export function useStored<Value>(
  storage: 'localStorage' | 'sessionStorage',
  name: string,
  first: Value,
): [Value, (change: (old: Value) => Value) => void] {
  const [value, setValue] = useState(() => {
    try {
      return (JSON.parse(window[storage].getItem(name) ?? 'null') as Value | null) ?? first;
    } catch {
      return first;
    }
  });
  useEffect(() => {
    try {
      window[storage].setItem(name, JSON.stringify(value));
    } catch {
      // See above.
    }
  }, [value]);
  return [value, setValue];
}

/**
 * Reads something again whenever its revisions change. One request is under way at a time, so a fast run cannot flood
 * the socket. What was read for another `subject` is never given.
 */
export function useFetched<Value>(
  subject: unknown,
  read: (() => Promise<Value>) | undefined,
  revisions: unknown[],
  restMilliseconds = 0,
): Value | undefined {
  const [fetched, setFetched] = useState<{ subject: unknown; value: Value | undefined }>();
  const { current: work } = useRef<{ next?: () => Promise<void>; isBusy?: boolean; subject?: unknown; wake?(): void }>(
    {},
  );
  useEffect(() => {
    work.next = read && (async () => setFetched({ subject, value: await read().catch(() => undefined) }));
    if (work.subject !== subject) work.wake?.();
    work.subject = subject;
    const drain = async (): Promise<void> => {
      work.isBusy = true;
      for (let next = work.next; next; next = work.next) {
        work.next = undefined;
        await next();
        await new Promise<void>((resolve) => setTimeout((work.wake = resolve), restMilliseconds));
      }
      work.isBusy = false;
    };
    if (!work.isBusy) void drain();
  }, [subject, read !== undefined, ...revisions]);
  return fetched && fetched.subject === subject ? fetched.value : undefined;
}

/** For a listener that must see the latest render's values. */
export function useListener<Name extends keyof WindowEventMap>(
  name: Name,
  listener: (event: WindowEventMap[Name]) => void,
): void {
  const latest = useRef(listener);
  latest.current = listener;
  useEffect(() => {
    const forward = (event: WindowEventMap[Name]): void => latest.current(event);
    window.addEventListener(name, forward);
    return () => window.removeEventListener(name, forward);
  }, [name]);
}

/** Such as `Ctrl+Shift+z`. Command counts as Control. */
export function keyOf({ key, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  const isSign = /^[^a-z]$/i.test(key);
  const parts = [(ctrlKey || metaKey) && 'Ctrl', altKey && 'Alt', shiftKey && !isSign && 'Shift'];
  return [...parts.filter(Boolean), key.length === 1 ? key.toLowerCase() : key].join('+');
}
