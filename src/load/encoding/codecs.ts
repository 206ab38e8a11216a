import { createRequire } from 'node:module';
import { InputError } from '../../language/errors.js';

const require = createRequire(import.meta.url);

/** Node's own decoders lack parts of some older encodings, such as Windows' additions to EUC-KR. */
function iconv(): typeof import('iconv-lite') {
  return require('iconv-lite') as typeof import('iconv-lite');
}

/** In bytes that are read one to a character: a whole UTF-8 sequence, or else what is left of one. */
const UTF_8_PIECE =
  /([\xc2-\xdf][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|\xed[\x80-\x9f]|[\xe1-\xec\xee\xef][\x80-\xbf])[\x80-\xbf]|[\xf0-\xf4][\x80-\xbf]{3})|[\x80-\xff]/g;

export const WESTERN = 'windows-1252';

/** The standard name of the encoding that a label such as `cp1251` or `SJIS` stands for. */
export function encodingNamed(label: string): string | undefined {
  const aliases: Record<string, string> = {
    cp932: 'sjis',
    cp936: 'gbk',
    cp949: 'euc-kr',
    cp950: 'big5',
    cp874: 'tis-620',
  };
  try {
    return new TextDecoder(aliases[label.toLowerCase()] ?? label).encoding;
  } catch {
    return undefined;
  }
}

/** The standard name of the encoding that an option gives. */
export function encodingOption(label: string | undefined): string | undefined {
  const encoding = label === undefined ? undefined : encodingNamed(label);
  if (label !== undefined && encoding === undefined) throw new InputError(`There is no encoding named ${label}`);
  return encoding;
}

export function decodeAs(bytes: Buffer, encoding: string): string {
  const isNative = encoding.startsWith('utf-') || !iconv().encodingExists(encoding);
  return isNative ? new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes) : iconv().decode(bytes, encoding);
}

/** Gives nothing if the encoding lacks one of the characters. */
export function encodeAs(text: string, encoding: string): Buffer | undefined {
  if (encoding === 'utf-8') return Buffer.from(text);
  const bytes = iconv().encodingExists(encoding) ? iconv().encode(text, encoding) : Buffer.from(text);
  return decodeAs(bytes, encoding) === text ? bytes : undefined;
}

export interface MixedText {
  text: string;
  /** How many characters outside ASCII are in UTF-8. */
  sound: number;
  /** The other bytes, as the Windows-1252 characters that an editor most likely meant. */
  strays: string[];
  /** One of them touches a sound character, as when East Asian text is UTF-8 by chance. */
  isInterleaved: boolean;
  /** The offset of the first stray in the bytes. */
  firstStray: number;
}

/** Reads bytes that are UTF-8 only in part. */
export function decodeMixed(bytes: Buffer): MixedText {
  const western = decodeAs(Buffer.from(Array.from({ length: 256 }, (_, byte) => byte)), WESTERN);
  const mixed: MixedText = { text: '', sound: 0, strays: [], isInterleaved: false, firstStray: -1 };
  let last = { end: -1, isSound: false };
  mixed.text = bytes.toString('latin1').replace(UTF_8_PIECE, (piece, whole: string | undefined, offset: number) => {
    const isSound = whole !== undefined;
    mixed.isInterleaved ||= offset === last.end && isSound !== last.isSound;
    last = { end: offset + piece.length, isSound };
    if (isSound) {
      mixed.sound++;
      return Buffer.from(whole, 'latin1').toString();
    }
    const stray = western.charAt(piece.charCodeAt(0));
    if (mixed.strays.push(stray) === 1) mixed.firstStray = offset;
    return stray;
  });
  return mixed;
}
