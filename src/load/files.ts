import { type Stats, closeSync, existsSync, openSync, readFileSync, readSync, readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { InputError } from '../language/errors.js';
import { decodeAs } from './encoding/codecs.js';
import { markedEncoding } from './encoding/declared.js';
import { decode } from './encoding/index.js';
import { LIMITS } from './limits.js';

const HEAD_BYTES = 256 * 1024;

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'a part of the path is not a folder',
  EISDIR: 'it is a folder',
  EEXIST: 'a file is in the way',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  ELOOP: 'its links go round in a circle',
};

export function reasonOf(error: unknown): string {
  return REASONS[(error as NodeJS.ErrnoException).code ?? ''] ?? (error as Error).message;
}

/** A path as messages and reports give it: from the working directory, unless that is the long way round. */
export function displayPath(file: string): string {
  const relative = path.relative('.', file) || '.';
  const shown = relative.startsWith(`..${path.sep}..${path.sep}`) ? path.resolve(file) : relative;
  return shown.split(path.sep).join('/');
}

/** Gives nothing for a path that cannot be looked at, whatever the reason. */
export function statOf(file: string): Stats | undefined {
  try {
    return statSync(file);
  } catch {
    return undefined;
  }
}

export function isFile(file: string): boolean {
  return statOf(file)?.isFile() === true;
}

export function isFolder(file: string): boolean {
  return statOf(file)?.isDirectory() === true;
}

export function readBytes(file: string, limit = LIMITS.fileBytes): Buffer {
  let reason: string;
  try {
    const stats = statSync(file);
    if (stats.isFile() && stats.size <= limit) return readFileSync(file);
    reason = stats.isFile() ? `it is larger than the limit of ${limit / 2 ** 20} MB` : 'it is not a file';
  } catch (error) {
    reason = reasonOf(error);
  }
  throw new InputError(`Cannot read ${displayPath(file)}: ${reason}`);
}

/** The start of a file, for telling what it is. Gives an empty text if it cannot be read. */
export function readHead(file: string, length = HEAD_BYTES): string {
  const head = Buffer.alloc(Math.min(length, statOf(file)?.size ?? 0, LIMITS.fileBytes));
  try {
    const descriptor = openSync(file, 'r');
    readSync(descriptor, head);
    closeSync(descriptor);
  } catch {
    return '';
  }
  const { encoding = 'utf-8', start } = markedEncoding(head) ?? {};
  return decodeAs(head.subarray(start), encoding);
}

/** For settings and results, which are UTF-8 and do not go by `--encoding`. */
export function readText(file: string, limit?: number): string {
  return decode(readBytes(file, limit)).text;
}

function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  }
}

function comparableName(name: string): string {
  return name.normalize('NFC').toLowerCase();
}

/** Archives made on Windows or macOS spell a name in any letter case, and in either Unicode form. */
function findIgnoringCase(file: string): string | undefined {
  if (existsSync(file)) return file;
  const parent = path.dirname(file) === file ? undefined : findIgnoringCase(path.dirname(file));
  if (parent === undefined) return undefined;
  const wanted = comparableName(path.basename(file));
  try {
    const name = readdirSync(parent).find((entry) => comparableName(entry) === wanted);
    return name === undefined ? undefined : path.join(parent, name);
  } catch {
    return undefined;
  }
}

/** A link or a `file:` URL as a path with forward slashes. Such a URL may name a drive, or a server's share. */
export function pathInLink(link: string, platform = process.platform): string {
  const written = link.trim().replace(/\\/g, '/').replace(/\0/g, '');
  const [, onDrive] = /^file:\/*(?:localhost\/)?([a-z](?::|\||%3a)\/[^]*)$/i.exec(written) ?? [];
  if (onDrive !== undefined) return onDrive.replace(/^(.)(?:\||%3a)/i, '$1:');
  const hasShares = platform === 'win32';
  return written.replace(hasShares ? /^file:(\/\/(localhost)?(?=\/))?/i : /^file:(\/\/(localhost)?)?/i, '');
}

/** The file that a link in `fromFile` means. Where there is none, the path that it would have. */
export function resolveLink(link: string, fromFile: string): string {
  const written = pathInLink(link);
  const bare = written.replace(/[?#].*/, '');
  const readings = [percentDecoded(written), written, percentDecoded(bare)].map((reading) =>
    path.resolve(path.dirname(fromFile), reading.replace(/\0/g, '')),
  );
  const found = readings.find((file) => existsSync(file)) ?? readings.map(findIgnoringCase).find(Boolean);
  return displayPath(found ?? readings[0] ?? '');
}
