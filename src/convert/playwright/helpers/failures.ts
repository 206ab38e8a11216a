import { type Page, expect, test } from '@playwright/test';
import { sessionOf } from './session';

/** Nothing was read, so not even a negated check may pass. */
export class CannotRun extends Error {}

/** Gives nothing for what cannot be read, such as the text of a missing element. Selenium's negated checks passed then. */
export async function ifReadable<Value>(page: Page, read: () => Promise<Value>): Promise<Value | undefined> {
  const session = sessionOf(page);
  session.waitsForElements = false;
  try {
    return await read();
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
  test.fail(test.info().errors.length === 0, reason);
}

export function notConverted(row: string, reason: string): void {
  const message = `This row has yet to be converted: ${row}. ${reason}`;
  // A `catch` in the test must not hide it.
  expect.soft(message).toBeUndefined();
  throw new CannotRun(message);
}
