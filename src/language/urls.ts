import { locationPattern, matches } from './patterns.js';

/** Applies the longest of the `OLD=NEW` prefixes that fits. A prefix ends at a boundary of the host or path. */
export function mapUrl(url: string, mappings: Record<string, string>): string {
  const byLength = Object.entries(mappings).sort(([a], [b]) => b.length - a.length);
  for (const [old, replacement] of byLength) {
    const prefix = old.replace(/\/$/, '').toLowerCase();
    const text = old.includes('://') ? url : url.replace(/^https?:\/\//i, '');
    const rest = text.slice(prefix.length);
    if (text.toLowerCase().startsWith(prefix) && /^($|[/?#])/.test(rest)) return replacement.replace(/\/$/, '') + rest;
  }
  return url;
}

export const MASK = '***';

/** Hides `user:password@` in every URL of a text. */
export function maskCredentials(text: string): string {
  return text.includes('@') ? text.replace(/(:\/\/)[^\s/?#"'<>]{1,512}@/g, `$1${MASK}@`) : text;
}

/** A path fits the end of a URL, and the query may be left out of a pattern. */
export function urlMatches(pattern: string, url: string): boolean {
  const whole = locationPattern(pattern);
  return matches(whole, url) || matches(whole, url.replace(/[?#].*/, ''));
}

/** A proxy may be given as `host:port` alone. */
export function proxyUrl(given: string): string {
  return given.includes('://') ? given : `http://${given}`;
}
