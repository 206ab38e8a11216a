import { type Cells, haveSameCells } from '../language/model.js';
import { matchesBuiltIn, parsePattern, wordingOfPattern } from '../language/patterns.js';
import { referencedVariables } from '../language/variables.js';
import type { CheckEffect } from './findings.js';
import { invocationOf, isCheck, siteIn } from './rows.js';

/** The cell that holds what a check expects. */
function expectationOf({ target, value }: Cells): string {
  return value === '' ? target : value;
}

/** Whether the new text lets through what the old one did, and more. */
function isLooser(old: string, now: string): boolean {
  if (old === now) return false;
  if (referencedVariables(old).some((name) => !referencedVariables(now).includes(name))) return true;
  const { kind, body } = parsePattern(now);
  if (kind === 'glob' && body.includes('*')) return true;
  try {
    return kind.startsWith('regexp') && matchesBuiltIn(now, wordingOfPattern(old));
  } catch {
    return false;
  }
}

function isWeaker(old: Cells, now: Cells): boolean {
  const [was, is] = [invocationOf(old), invocationOf(now)];
  if (was?.name !== is?.name || was?.negated !== is?.negated) return true;
  if (was?.form !== 'verify' && is?.form === 'verify') return true;
  if (was?.traits.looksFor === 'element') return false;
  const isOnlyPart = was?.traits.looksFor === 'text' && old.target !== now.target && old.target.includes(now.target);
  return isOnlyPart || (old.value !== '' && now.value === '') || isLooser(expectationOf(old), expectationOf(now));
}

/**
 * What becomes of a row's check, if it is one, once other rows stand in its place.
 * @param isLocatorGone The old locator finds nothing. A new way to the same element is then no change of the check.
 */
export function effectOnCheck(old: Cells, rows: Cells[], isLocatorGone: boolean): CheckEffect | undefined {
  const { name, traits } = invocationOf(old) ?? {};
  const checks = rows.filter(isCheck);
  if (!isCheck(old) || checks.some((check) => haveSameCells(check, old))) return undefined;
  const successor = checks.findLast((check) => invocationOf(check)?.name === name) ?? checks.at(-1);
  if (!successor) return 'deletes';
  const hasOnlyNewLocator = siteIn(old) && successor.command === old.command && successor.value === old.value;
  if (hasOnlyNewLocator) return isLocatorGone && !traits?.looksFor && !traits?.counts ? undefined : 'changes';
  return isWeaker(old, successor) ? 'weakens' : 'changes';
}
