import { deflateSync, inflateSync } from 'node:zlib';
import type { Packed } from '../language/traces.js';

export function pack(text: string): Packed {
  return deflateSync(text).toString('base64');
}

export function unpack(packed: Packed): string {
  return inflateSync(Buffer.from(packed, 'base64')).toString();
}
