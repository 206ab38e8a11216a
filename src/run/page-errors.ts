import { type Outcome, isSuccess } from '../language/verdict.js';
import type { Context } from './context.js';

const MAX_LISTED = 5;
/** How long the end of a case waits for requests that may yet fail. */
const LAST_REQUESTS_MILLISECONDS = 2000;

export function failsOnPageErrors({ environment: { options } }: Context): boolean {
  return options.failOnJsError === true || options.failOnRequestError === true;
}

/** The errors that the page has had since the last look, and that the run's options count as failures. */
export async function takePageErrors(context: Context, isLastLook = false): Promise<string[]> {
  const { browser, environment, signal } = context;
  const { failOnJsError, failOnRequestError } = environment.options;
  if (!failsOnPageErrors(context) || browser.isLost || signal.aborted) return [];
  if (isLastLook && failOnRequestError)
    await context.poll(LAST_REQUESTS_MILLISECONDS, () => Promise.resolve(!browser.traffic?.isBusy));
  await browser.flushEvents();
  const { scripts = [], requests = [] } = browser.traffic?.takeErrors() ?? {};
  const errors = [
    ...(failOnJsError ? scripts.map((error) => `A script in the page failed: ${error}`) : []),
    ...(failOnRequestError ? requests.map((error) => `A request failed: ${error}`) : []),
  ];
  return [...new Set(errors)].slice(0, MAX_LISTED);
}

/** A row during which the page had an error fails as a `verify` does. */
export async function withPageErrors<Result extends Outcome>(context: Context, outcome: Result): Promise<Result> {
  const [first, ...others] = await takePageErrors(context);
  if (first === undefined) return outcome;
  if (!isSuccess(outcome)) return { ...outcome, hints: [...(outcome.hints ?? []), first, ...others] };
  return { ...outcome, status: 'failed', message: first, hints: others.length > 0 ? others : undefined };
}
