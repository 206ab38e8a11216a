/** No browser could be started. The message says what to do about it. */
export class BrowserStartError extends Error {}

/** The browser or its driver has ended, or can no longer be reached. */
export class BrowserLost extends Error {}

/** The browser did not answer in time. It may be waiting for a server, or stuck in a script. */
export class BrowserStalled extends Error {}

/** A driver's message, without the stack and the session details that it appends. */
export function driverMessage(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  const [firstPart = ''] = message.split(/\n\s*(?:\(Session info|Build info|Host info|Stacktrace)/);
  return firstPart.replace(/\s*\n\s*/g, ' ').trim();
}

export function isNamed(error: unknown, name: RegExp): boolean {
  return error instanceof Error && name.test(error.name);
}

const CUT_BY_A_LOAD = /navigat|unload|detached|context|no longer|discarded|stale|loader|frame|empty|cannot determine/i;

export function isCutByLoad(error: unknown): boolean {
  if (isNamed(error, /^(Script)?Timeout/)) return true;
  return isNamed(error, /^(WebDriver|Javascript|Unknown)/) && CUT_BY_A_LOAD.test(driverMessage(error));
}
