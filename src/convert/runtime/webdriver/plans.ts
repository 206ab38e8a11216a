// A step that needs the driver's hand gives a plan, which the driver follows in order.

export class Plan {
  constructor(
    readonly next: object[],
    readonly value?: unknown,
  ) {}
}

export const plan = (...next: object[]): Plan => new Plan(next);

/** Something that only the driver can do. */
export const errand = (name: string, ...args: unknown[]): object => ({ errand: name, args });

/** A further call of a function in this file. */
export function follow<Args extends unknown[]>(step: (...args: Args) => unknown, ...args: Args): object {
  return { kind: 'ask', step: step.name, args };
}
