// Scripts that run as the application's own code.
import type { Page } from '@playwright/test';
import { hasPageGone, sessionOf } from './session';

/** An error in the script is the page's, as in Selenium, and does not fail the test. */
export function runScript(page: Page, script: string): Promise<void> {
  const session = sessionOf(page);
  const run = (source: string): void => {
    try {
      window.eval(source);
    } catch (error) {
      reportError(error);
    }
  };
  return session.act(() =>
    session.frame
      .evaluate(run, script)
      .catch((error: unknown) => (hasPageGone(error) ? undefined : Promise.reject(error))),
  );
}

/** Runs the body of a function, which gets the values as `arguments`. */
export async function runFunction(page: Page, body: string, values: unknown[]): Promise<unknown> {
  const session = sessionOf(page);
  let result: unknown;
  await session.act(async () => {
    result = await session.frame.evaluate(`(function () { ${body}\n}).apply(window, ${JSON.stringify(values)})`);
  });
  return result ?? null;
}
