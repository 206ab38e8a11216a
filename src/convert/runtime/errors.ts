/** A step could not even be tried, so no negated check may pass for it. */
export class CannotRun extends Error {}

/** What a step needs may yet come. `patience` is in milliseconds, and is otherwise the wait for an element. */
export class NotYet extends Error {
  constructor(
    message: string,
    readonly patience?: number,
  ) {
    super(message);
  }
}
