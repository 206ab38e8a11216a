import { isAscii } from 'node:buffer';
import { InputError } from '../language/errors.js';
import { decodeAs, decodeMixed, encodeAs } from '../load/encoding/codecs.js';
import type { Decoded } from '../load/encoding/index.js';
import type { Layout, Splice } from './layouts/layout.js';

/** @param keepsAscii A file with nothing but ASCII may declare no encoding, and other tools would garble a raw byte. */
function encode(text: string, encoding: string, spell: Layout['spell'], keepsAscii: boolean): Buffer {
  const encoded = [...text].map((character) => {
    const raw = keepsAscii && spell && character > '\x7f' ? undefined : encodeAs(character, encoding);
    const bytes = raw ?? (spell && Buffer.from(spell(character)));
    if (!bytes) throw new InputError(`The file is in ${encoding}, which has no ${character}`);
    return bytes;
  });
  return Buffer.concat(encoded);
}

/** The number of bytes that decode to the text before an offset. */
export function byteOffset(bytes: Buffer, { text, encoding, start, doubt }: Decoded, offset: number): number {
  if (encoding === 'utf-8' && !doubt) return start + Buffer.byteLength(text.slice(0, offset));
  const textBefore = (end: number): string => {
    const part = bytes.subarray(start, end);
    return encoding === 'utf-8' ? decodeMixed(part).text : decodeAs(part, encoding);
  };
  let [low, high] = [start, bytes.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (textBefore(middle).length < offset) low = middle + 1;
    else high = middle;
  }
  // The first bytes of a character already count as one.
  while (low < bytes.length && textBefore(low) !== text.slice(0, offset)) low++;
  // In ISO-2022-JP, the escape back to ASCII belongs with the Japanese text before it.
  const endsJapanese = encoding === 'iso-2022-jp' && bytes.toString('latin1', low, low + 2) === '\x1b(';
  return endsJapanese ? low + 3 : low;
}

/** Makes splices of the text in its bytes, so that no other byte changes, whatever the encoding. */
export function spliceBytes(bytes: Buffer, decoded: Decoded, splices: Splice[], spell: Layout['spell']): Buffer {
  const { encoding } = decoded;
  const keepsAscii = isAscii(bytes) && !encoding.startsWith('utf-16');
  const at = (offset: number): number => byteOffset(bytes, decoded, offset);
  const parts: Buffer[] = [];
  let copied = 0;
  for (const { start, end, pieces } of splices.toSorted((one, other) => one.start - other.start)) {
    parts.push(bytes.subarray(copied, at(start)));
    for (const piece of pieces) {
      const isNew = typeof piece === 'string';
      parts.push(isNew ? encode(piece, encoding, spell, keepsAscii) : bytes.subarray(at(piece.start), at(piece.end)));
    }
    copied = at(end);
  }
  return Buffer.concat([...parts, bytes.subarray(copied)]);
}

/** Gives the function that turns `after` back into `before`. It keeps only the bytes that differ. */
export function reverseOf(before: Buffer, after: Buffer): (bytes: Buffer) => Buffer {
  const shorter = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shorter && before[head] === after[head]) head++;
  while (head + tail < shorter && before[before.length - 1 - tail] === after[after.length - 1 - tail]) tail++;
  const middle = Buffer.from(before.subarray(head, before.length - tail));
  return (bytes) => Buffer.concat([bytes.subarray(0, head), middle, bytes.subarray(bytes.length - tail)]);
}
