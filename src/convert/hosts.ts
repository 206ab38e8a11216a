import { traitsOf } from '../language/catalogue/index.js';
import { mapUrl } from '../language/urls.js';
import type { Source } from './source.js';

function originOf(url: string | undefined, source: Source): string[] {
  const mapped = mapUrl(url ?? '', source.mapUrl);
  return /^https?:/.test(mapped) && URL.canParse(mapped) ? [new URL(mapped).origin] : [];
}

/** Where an archive's application was: at its base URLs or, if it has none, at the host that it opens most. */
export function ownOrigins(source: Source): string[] {
  const cases = source.suites.flatMap((suite) => suite.cases);
  const bases = [source.baseUrl, ...cases.map(({ baseUrl }) => baseUrl)].flatMap((url) => originOf(url, source));
  if (bases.length > 0) return [...new Set(bases)];
  const counts = new Map<string, number>();
  for (const { command, target } of cases.flatMap(({ rows }) => rows)) {
    const [origin] = traitsOf(command).navigation === 'opens-page' ? originOf(target, source) : [];
    if (origin !== undefined) counts.set(origin, (counts.get(origin) ?? 0) + 1);
  }
  const [mostOpened] = [...counts].sort(([, one], [, other]) => other - one);
  return mostOpened ? [mostOpened[0]] : [];
}
