// Checks as JUnit's assertions, and waits as WebDriverWait.
import { typeOf } from '../form/build.js';
import type { Check } from '../form/tree.js';
import { asksBrowser } from '../form/walk.js';
import { LEVELS, type Place, print, use } from './expressions.js';

/** The check as an assertion, and as a condition that holds where it is not negated. */
function formsOf(place: Place, check: Check): { assertion(): string; condition(): string } {
  const { relation, expected, isNegated } = check;
  const isLenient = check.isLenient && asksBrowser(check.actual);
  const actual = (level = 0): string =>
    isLenient ? `browser.ifReadable(() -> ${print(place, check.actual)})` : print(place, check.actual, level);
  const wanted = (level = 0): string => print(place, expected, level);
  if (relation !== 'equals') {
    const pattern = (): string => (relation === 'contains' ? `${use(place, 'containing')}(${wanted()})` : wanted());
    return {
      assertion: () => `${isNegated ? 'assertNotFits' : 'assertFits'}(${pattern()}, ${actual()})`,
      condition: () => `${pattern()}.fits(${actual()})`,
    };
  }
  if (typeOf(expected) === 'boolean') {
    const condition = (): string => (isLenient ? `Boolean.TRUE.equals(${actual()})` : actual(LEVELS.not));
    return { assertion: () => `${use(place, isNegated ? 'assertFalse' : 'assertTrue')}(${condition()})`, condition };
  }
  return {
    assertion: () => `${use(place, isNegated ? 'assertNotEquals' : 'assertEquals')}(${wanted()}, ${actual()})`,
    condition: () =>
      typeOf(expected) === 'text' ? `${wanted(LEVELS.atom)}.equals(${actual()})` : `(${actual()} == ${wanted()})`,
  };
}

export function checkCode(place: Place, check: Check): string {
  const { assertion, condition } = formsOf(place, check);
  if (check.timeout)
    return `browser.waitUpTo(${print(place, check.timeout)}).until(unused -> ${check.isNegated ? '!' : ''}${condition()});`;
  return check.mode === 'soft' ? `verify(() -> ${assertion()});` : `${assertion()};`;
}
