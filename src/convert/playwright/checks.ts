// Checks as `expect`. A positive one waits for the page unless the project is strict, and a negated one is made once.
import type { Check, Expression } from '../form/tree.js';
import { asksBrowser, isRepeatable, partsIn } from '../form/walk.js';
import { type Place, helper, print, unawaited } from './expressions.js';

/** A function that gives the expression's value, or a promise of it. */
export function thunk(place: Place, expression: Expression): string {
  const awaitsInside = partsIn(expression)
    .slice(1)
    .some((part) => part.kind !== 'locator' && asksBrowser(part));
  return `${awaitsInside ? 'async ' : ''}() => ${unawaited(place, expression)[0]}`;
}

function matcher(place: Place, { relation, expected, isNegated, isLenient }: Check): string {
  const wanted = print(place, expected);
  if (wanted === 'true' && !isLenient) return `toBe(${!isNegated})`;
  const negation = isNegated ? 'not.' : '';
  // `toMatch` refuses what is not text, even when negated.
  if (relation === 'matches' && isLenient) return `${negation}toEqual(expect.stringMatching(${wanted}))`;
  return `${negation}${{ equals: 'toBe', contains: 'toContain', matches: 'toMatch' }[relation]}(${wanted})`;
}

export function checkCode(place: Place, check: Check): string {
  const { actual, mode, isNegated, isLenient, timeout } = check;
  place.usage.usesExpect = true;
  const expect = mode === 'soft' ? 'expect.soft' : 'expect';
  const lenient = (): string => `${helper(place, 'ifReadable')}(${thunk(place, actual)})`;
  const mayBeMissing = isLenient && asksBrowser(actual);
  const waits = mode === 'wait' || (!isNegated && asksBrowser(actual) && isRepeatable(actual));
  if (!waits)
    return `${expect}(${mayBeMissing ? `await ${lenient()}` : print(place, actual)}).${matcher(place, check)};`;
  const reading = mayBeMissing ? `() => ${lenient()}` : thunk(place, actual);
  const options = timeout ? `${helper(place, 'within')}(${print(place, timeout)})` : helper(place, 'patience');
  return `await ${expect}.poll(${reading}, ${options}).${matcher(place, check)};`;
}
