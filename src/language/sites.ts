import { cellsOf } from './catalogue/cells.js';
import type { Command } from './catalogue/types.js';
import type { Cells } from './model.js';
import { plainTextOf } from './patterns.js';
import { isComputed } from './variables.js';

/** A locator within a row. */
export interface Site {
  cell: 'target' | 'value';
  locator: string;
  /** What else the cell holds, such as the `@href` after the locator. */
  before: string;
  after: string;
}

export function sitesIn(command: Command, cells: Cells): Site[] {
  return cellsOf(command, cells).flatMap(({ parameter, text }, index): Site[] => {
    const whole = parameter.locatorIn?.(text);
    if (!whole) return [];
    const before = whole.startsWith('all=') ? 'all=' : '';
    return [
      {
        cell: index === 0 ? 'target' : 'value',
        locator: whole.slice(before.length),
        before,
        after: text.slice(whole.length),
      },
    ];
  });
}

/** Whether a row's locator is itself what the test expects of the page, and not only the way to an element. */
export function expectsOfLocator({ invocation: { negated, traits } }: Command, site: Site): boolean {
  return negated || traits.looksFor === 'element' || traits.counts === true || site.before !== '';
}

/** For a check that some plain text is on the page: the text, which tells an element as a locator would. */
export function textSiteIn({ invocation }: Command, { target }: Cells): Site | undefined {
  const isCheck = invocation.traits.looksFor === 'text' && !invocation.negated && invocation.form !== 'store';
  const isPlain = isCheck && !isComputed(target) && plainTextOf(target) === target && target !== '';
  return isPlain ? { cell: 'target', locator: target, before: '', after: '' } : undefined;
}
