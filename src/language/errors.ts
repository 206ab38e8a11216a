import type { SourceLocation } from './model.js';

/** Ends the case. Scripts know it as `SeleniumError`. */
export class CommandError extends Error {}

/** The page is not as a check needs it. After a `verify`, the case goes on. */
export class CheckFailure extends CommandError {}

/** The row itself is wrong, whatever the page holds: a bad locator, pattern or script. */
export class RowFault extends CommandError {}

/** The row needs something that this session lacks. Not even a negated check passes on it. */
export class Unsupported extends CommandError {}

export class ElementNotFound extends CommandError {
  constructor(readonly locator: string) {
    super(`Element ${locator} not found`);
  }
}

export class OptionNotFound extends CommandError {}

export class Timeout extends CommandError {
  constructor(milliseconds: number) {
    super(`Timed out after ${milliseconds}ms`);
  }
}

/** A file or an option that cannot be used. The message is meant for the user. */
export class InputError extends Error {
  constructor(
    message: string,
    readonly location?: SourceLocation,
  ) {
    super(message);
  }
}

export class NothingToRun extends InputError {}

/** Parses a cell of the running row. What would be wrong with a file is then wrong with the row. */
export function readCell<Result>(complaint: string, parse: () => Result): Result {
  try {
    return parse();
  } catch (error) {
    throw error instanceof InputError ? new RowFault(`${complaint}: ${error.message}`) : error;
  }
}

export const UNKNOWN_COMMAND = 'Unknown command';
export const WINDOW_CLOSED = 'Current window or frame is closed!';

/** Scripts throw anything, and errors from another frame are no instance of this frame's `Error`. */
export function messageOf(thrown: unknown): string {
  const message = typeof thrown === 'object' && thrown !== null && 'message' in thrown ? thrown.message : undefined;
  return typeof message === 'string' && message !== '' ? message : String(thrown) || 'An empty error was thrown';
}
