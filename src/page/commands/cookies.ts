import { CommandError, RowFault } from '../../language/errors.js';
import { selectedDocument, selectedWindow } from '../current.js';
import type { Commands } from './types.js';

function visibleCookies(): { name: string; value: string }[] {
  const pairs = selectedDocument().cookie.split(/;\s*/);
  return pairs
    .filter((pair) => pair !== '')
    .map((pair) => {
      const equals = pair.indexOf('=');
      return { name: equals < 0 ? pair : pair.slice(0, equals), value: equals < 0 ? '' : pair.slice(equals + 1) };
    });
}

function cookieNamed(name: string): string | undefined {
  const value = visibleCookies().filter((cookie) => cookie.name === name)[0]?.value;
  try {
    return value && decodeURIComponent(value);
  } catch {
    return value;
  }
}

function option(options: string | undefined, name: string): string | undefined {
  return new RegExp(`\\b${name}=([^\\s,]+)`).exec(options ?? '')?.[1];
}

function withoutClosingSlash(path: string | undefined): string | undefined {
  return path?.replace(/(.)\/$/, '$1');
}

function writeCookie(pair: string, attributes: Record<'path' | 'domain' | 'max-age', string | undefined>): void {
  let cookie = pair;
  for (const name of ['path', 'domain', 'max-age'] as const) {
    if (attributes[name] !== undefined) cookie += `; ${name}=${attributes[name]}`;
  }
  selectedDocument().cookie = cookie;
}

function expire(name: string, path?: string, domain?: string): void {
  writeCookie(`${name}=deleted`, { path, domain, 'max-age': '0' });
}

/** A page cannot tell a cookie's path or domain, so every one that would make it visible here is tried. */
function expireEverywhere(name: string, path: string, domain: string): void {
  const labels = domain.split('.');
  const domains = [undefined, ...labels.map((_, index) => labels.slice(index).join('.'))];
  for (const candidate of domains) {
    expire(name, undefined, candidate);
    for (let end = 1; end <= path.length; end++) {
      if (end === path.length || path[end] === '/' || path[end - 1] === '/')
        expire(name, path.slice(0, end), candidate);
    }
  }
}

export const cookieCommands: Commands = {
  doCreateCookie(nameAndValue, options) {
    if (!/[^\s=[\](),"/?@:;]+=[^\s=[\](),"/?@:;]*/.test(nameAndValue)) throw new RowFault('Invalid parameter.');
    const [path, domain, maxAge] = ['path', 'domain', 'max_age'].map((name) => option(options, name));
    writeCookie(nameAndValue.trim(), { path: withoutClosingSlash(path), domain, 'max-age': maxAge });
  },
  doDeleteCookie(name, options) {
    const barePath = options && options.indexOf('=') < 0 ? options.trim() : undefined;
    const path = option(options, 'path') ?? barePath;
    const domain = option(options, 'domain');
    const { pathname, hostname } = selectedWindow().location;
    if (option(options, 'recurse') === 'true') expireEverywhere(name.trim(), path ?? pathname, domain ?? hostname);
    else for (const spelling of [path, withoutClosingSlash(path)]) expire(name.trim(), spelling, domain);
  },
  doDeleteAllVisibleCookies() {
    const { pathname, hostname } = selectedWindow().location;
    if (hostname === '') return;
    for (const { name } of visibleCookies()) expireEverywhere(name, pathname, hostname);
  },
  getCookie: () => selectedDocument().cookie,
  getCookieByName(name) {
    const value = cookieNamed(name);
    if (value === undefined) throw new CommandError(`Cookie '${name}' was not found`);
    return value;
  },
  isCookiePresent: (name) => cookieNamed(name) !== undefined,
};
