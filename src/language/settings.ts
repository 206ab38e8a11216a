import { type Size, parseSize } from './devices.js';
import { RowFault } from './errors.js';
import { namedKey } from './keys.js';

// Each function reads the cell of a command that sets something up, or throws a `RowFault` that says what it expected.

export function readSize(text: string): Size {
  const size = parseSize(text);
  if (!size) throw new RowFault(`Expected a size such as 500x400, and found '${text}'`);
  return size;
}

export function readPositive(text: string): number {
  const number = Number(text.replace(/px$/, ''));
  if (!(number > 0 && number < 1000)) throw new RowFault(`Expected a number above 0, and found '${text}'`);
  return number;
}

export function readFlag(text: string): boolean {
  if (!/^(true|false|on|off)$/i.test(text)) throw new RowFault(`Expected true or false, and found '${text}'`);
  return /^(true|on)$/i.test(text);
}

export function readCoordinates(text: string): { latitude: number; longitude: number } {
  const [latitude = NaN, longitude = NaN, ...more] = text
    .split(/[\s,]+/)
    .filter(Boolean)
    .map(Number);
  if (Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180 && more.length === 0) return { latitude, longitude };
  throw new RowFault(`Expected latitude,longitude such as 48.86,2.35, and found '${text}'`);
}

export function readNames(text: string): string[] {
  const names = text.split(/[\s,]+/).filter(Boolean);
  if (names.length === 0) throw new RowFault('Expected names such as geolocation, notifications');
  return names;
}

export function readHeader(target: string, value: string): [name: string, value: string] {
  const [, name, inline = ''] = /^([\w!#$%&'*+.^`|~-]+)(?::\s*(.*))?$/.exec(target) ?? [];
  if (name === undefined || /[\r\n]/.test(value))
    throw new RowFault(`Expected a header's name and its value on one line, and found '${target}'`);
  return [name, inline || value];
}

/** `Control+Shift+a`, `Enter` or `${KEY_ENTER}`, as WebDriver's keys. */
export function readChord(text: string): string[] {
  return text.split(/\+(?!$)/).map((name) => {
    const key = [...name].length === 1 ? name : namedKey(name.replace(/(?<=[a-z])(?=[A-Z])/g, '_').toUpperCase());
    if (key === undefined)
      throw new RowFault(`There is no key '${name}'. Keys have names such as Enter, Tab, ArrowDown and Control+a`);
    return key;
  });
}

/** `home` or `home, tolerance=0.5%`. The tolerance is the share of pixels that may differ. */
export function readBaseline(text: string): { name: string; tolerance: number } {
  const [, name, percent = '0'] = /^([^,=]+?)(?:\.png)?(?:[\s,]+tolerance=(\d+(?:\.\d+)?)%?)?$/.exec(text) ?? [];
  if (name === undefined || Number(percent) >= 100)
    throw new RowFault(`Expected a picture's name, such as 'home' or 'home, tolerance=0.5%', and found '${text}'`);
  return { name, tolerance: Number(percent) / 100 };
}

/** The type that a stub's body most likely has. */
export function contentTypeOf(urlPattern: string, body: string): string {
  const byExtension = {
    js: 'text/javascript',
    css: 'text/css',
    json: 'application/json',
    svg: 'image/svg+xml',
    xml: 'text/xml',
  };
  const extension = /\.(js|css|json|svg|xml)[*$]*$/.exec(urlPattern)?.[1] as keyof typeof byExtension | undefined;
  if (extension) return byExtension[extension];
  if (/^\s*[[{]/.test(body)) return 'application/json';
  return /^\s*</.test(body) ? 'text/html' : 'text/plain';
}

/** Reads `data.csv,0,first`, or the name of a file alone. */
export function parseCsvAddress(text: string): { file: string; cell?: { row: number; column: string } } {
  const [, file, row, column = ''] = /^(.+?)\s*,\s*(\d+)\s*,\s*(.+)$/.exec(text) ?? [];
  return file === undefined ? { file: text } : { file, cell: { row: Number(row), column } };
}

/** The folder beside a test that holds the baselines of its screenshot checks. */
export const BASELINE_FOLDER = 'screenshots';
