import {
  comparable,
  containsBuiltIn,
  globReadings,
  matches,
  matchesBuiltIn,
  patternHooks,
} from '../../language/patterns.js';
import { type Members, hasOwn, ownKeys } from '../built-ins.js';

interface Matcher {
  matches(actual: unknown): unknown;
}

/** `PatternMatcher.strategies`. Each member makes the matcher for one kind of pattern. */
export const patternStrategies: Members = {};
/** The members as they were before any script ran. */
export const builtInStrategies: Members = {};

export function fitsPattern(pattern: unknown, actual: unknown): boolean {
  return matches(String(pattern), comparable(actual));
}

/** The kinds that scripts have added or replaced. */
export function scriptedPatternKinds(): string[] {
  const changed = ownKeys(patternStrategies).filter((kind) => patternStrategies[kind] !== builtInStrategies[kind]);
  return changed.map((kind) => (kind === 'globContains' ? 'glob' : kind));
}

function scriptedTest(pattern: string, isWhole: boolean): ((actual: string) => boolean) | undefined {
  const [, prefix = '', rest = ''] = /^([a-z-]+):([^]*)$/i.exec(pattern) ?? [];
  const [written, body] = hasOwn(patternStrategies, prefix) ? [prefix, rest] : ['glob', pattern];
  const kind = written === 'glob' && !isWhole ? 'globContains' : written;
  if (patternStrategies[kind] === builtInStrategies[kind]) return undefined;
  const matcher = new (patternStrategies[kind] as new (body: string) => Matcher)(body);
  return (actual) => Boolean(matcher.matches(actual));
}

function strategyOf(prefix: string, fits: typeof matches): (this: Members, body: string) => void {
  return function (body) {
    this.matches = (actual: unknown) => fits(`${prefix}:${body}`, String(actual));
  };
}

function PatternMatcher(this: Members, pattern: string): void {
  this.matches = (actual: unknown) => fitsPattern(pattern, actual);
}

export function buildPatternMatcher(): unknown {
  for (const kind of ['glob', 'exact', 'regexp', 'regex', 'regexpi'])
    builtInStrategies[kind] = strategyOf(kind, matchesBuiltIn);
  builtInStrategies.regexi = builtInStrategies.regexpi;
  builtInStrategies.globContains = strategyOf('glob', containsBuiltIn);
  Object.assign(patternStrategies, builtInStrategies);
  patternHooks.scripted = scriptedTest;
  const regexpFromGlobContains = (glob: string): string => globReadings(glob)[0]?.join('[^]*') ?? '';
  return Object.assign(PatternMatcher, {
    matches: fitsPattern,
    strategies: patternStrategies,
    regexpFromGlobContains,
    regexpFromGlob: (glob: string) => `^${regexpFromGlobContains(glob)}$`,
  });
}
