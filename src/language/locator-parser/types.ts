import type { PathStep } from '../paths.js';

/** A name or a text that a locator goes by. */
export interface Word {
  /** The attribute that holds it, or `text`. */
  source: string;
  text: string;
  /** The locator asks only for a part of that attribute or text. */
  isPart?: boolean;
}

export interface Condition {
  /**
   * Which element its words describe.
   * - `self`: the one that the step finds, as in `[name=save]`.
   * - `excluded`: one that the step must not find, as in `:not(.draft)`.
   * - `neighbour`: one that must be near it, as in `[../label='Name']`.
   * - `branch`: that of one branch of a union, as in `#save, #apply`.
   */
  about: 'self' | 'excluded' | 'neighbour' | 'branch';
  words: Word[];
  /** It asks for nothing but a `position`, or but the `equality` of its one word. */
  isOnly?: 'position' | 'equality';
  /** Put after a tag, this matches the elements that fail the condition. */
  unmet?: string;
}

export interface StepMeaning {
  tag?: string;
  conditions: Condition[];
}

export interface ParsedStep extends PathStep, StepMeaning {
  /** It goes by a position. */
  isCounted: boolean;
}

/** Stands for what no parser could read. It may be a negation, so nothing is claimed of it. */
export const UNREAD: Condition = { about: 'excluded', words: [] };
