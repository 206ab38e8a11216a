// Checks and failures.
import { test as base, expect } from '@playwright/test';
import { CannotRun } from '../../runtime/errors';
import { settings } from '../../runtime/given';
import { store } from '../../runtime/values';
import { giveUp } from './project';
import { session } from './session';

const isStrict = (process.env.SELENESE_STRICT ?? String(Number(settings.isStrict))) === '1';
/** A positive check waits for the page. A strict one looks once, as Selenium did: no second look fits in its time. */
export const patience = isStrict ? { timeout: 60_000, intervals: [60_000] } : {};

/** For what the old test waited for. */
export const within = (timeout: number): { timeout: number; intervals: number[] } => ({ timeout, intervals: [50] });

/** Gives nothing for what cannot be read, such as the text of a missing element. Selenium's negated checks passed then. */
export async function ifReadable<Value>(look: () => Value | Promise<Value>): Promise<Value | undefined> {
  session.waitsForElements = false;
  try {
    return await look();
  } catch (error) {
    if (error instanceof CannotRun) throw error;
    return undefined;
  } finally {
    session.waitsForElements = true;
  }
}

/** A failure of the step lets the test go on, and fails it at its end. */
export async function softly(step: Promise<unknown>): Promise<void> {
  const failure = await step.then(() => undefined, String);
  expect.soft(failure, failure).toBeUndefined();
}

export async function mustFail(steps: () => Promise<unknown>): Promise<void> {
  await expect(steps(), 'Expected this step to fail').rejects.toThrow();
}

/** From here on the test must fail. What has failed already is not excused. */
export function expectFailure(reason: string): void {
  base.fail(base.info().errors.length === 0, reason);
}

export function keepError(error: unknown): void {
  store('_error', { name: 'Error', message: error instanceof Error ? error.message : String(error) });
}

export function notConverted(row: string, reason: string): void {
  giveUp(`This row has yet to be converted: ${row}. ${reason}`);
}
