import { isAscii, isUtf8 } from 'node:buffer';
import { lineAt, plural, shorten } from '../../language/text.js';
import { type MixedText, WESTERN, decodeAs, decodeMixed, encodingOption } from './codecs.js';
import { declaredEncoding, markedEncoding } from './declared.js';
import { type Detection, detect, isPlausiblyWestern } from './detect.js';
import { plausibilityOf } from './spelling.js';

const EAST_ASIAN = /^(gb|big5|euc-|shift_jis)/;
/** Below this many sound characters for each stray byte, a file may be in another encoding altogether. */
const CLEARLY_UTF_8 = 10;
const MAX_QUOTED = 60;

const ADVICE = 'Name its encoding with --encoding, or save it as UTF-8';

/** Characters that may not be the ones that the author wrote. */
export interface Doubt {
  /** Where the first of them is. */
  line: number;
  message: string;
  characters: Set<string>;
  certainty: Exclude<Detection['certainty'], 'sure'>;
}

export interface Decoded {
  text: string;
  encoding: string;
  /** The length of the byte order mark. */
  start: number;
  doubt?: Doubt;
}

type Reading = Omit<Decoded, 'start'>;

function doubtAbout(text: string, doubtful: RegExp, certainty: Doubt['certainty'], message: string): Doubt | undefined {
  const first = text.search(doubtful);
  return first < 0
    ? undefined
    : { line: lineAt(text, first), message, characters: new Set(text.match(doubtful)), certainty };
}

function readAs(bytes: Buffer, encoding: string): Reading {
  const text = decodeAs(bytes, encoding);
  return { text, encoding, doubt: doubtAbout(text, /\ufffd/g, 'guess', `This line is not in ${encoding}. ${ADVICE}`) };
}

function messageOfDoubt(example: Buffer, encodings: string[]): string {
  const quotations = encodings.map(
    (name) => `as ${name} it has '${shorten(decodeAs(example, name).trim(), MAX_QUOTED)}'`,
  );
  return `The file's encoding is in doubt: ${quotations.join(', and ')}. ${ADVICE}`;
}

function readDetected(bytes: Buffer): Reading {
  const { encoding, certainty, rival, example } = detect(bytes);
  const reading = readAs(bytes, encoding);
  if (certainty === 'sure') return reading;
  const message = messageOfDoubt(example, rival === undefined ? [encoding] : [encoding, rival]);
  return { ...reading, doubt: doubtAbout(reading.text, /[^\0-\x7f]/gu, certainty, message) };
}

function readMixed(bytes: Buffer, { text, strays, firstStray }: MixedText): Reading {
  const byte = `0x${bytes[firstStray]?.toString(16).toUpperCase()}`;
  const message = `The file is in UTF-8 but for ${plural(strays.length, 'stray byte')}. The first, ${byte}, is read as '${strays[0]}'. Type it again, and save the file as UTF-8`;
  const line = lineAt(bytes.toString('latin1'), firstStray);
  return { text, encoding: 'utf-8', doubt: { line, message, characters: new Set(strays), certainty: 'possible' } };
}

/** The declaration settles a small doubt, unless the user has named an encoding. */
function mayBeWestern(bytes: Buffer, given?: string): boolean {
  if (given === undefined) return isPlausiblyWestern(bytes);
  const { encoding, certainty } = detect(bytes);
  return encoding === WESTERN && certainty === 'sure';
}

function readDeclared(bytes: Buffer, encoding: string, given?: string): Reading {
  // Templates declared ISO-8859-1, whatever their authors went on to write.
  if (encoding === WESTERN && !isUtf8(bytes) && !mayBeWestern(bytes, given)) return readUndeclared(bytes, given);
  const reading = readAs(bytes, encoding);
  if (isAscii(bytes) || !isUtf8(bytes)) return reading.doubt && given ? readAs(bytes, given) : reading;
  // A browser believes the declaration, and would have garbled the file for its author too.
  if (given) return given === encoding ? reading : { text: decodeAs(bytes, 'utf-8'), encoding: 'utf-8' };
  const message = `The file declares ${encoding}, and seems to be in UTF-8. Say which with --encoding`;
  return { ...reading, doubt: doubtAbout(reading.text, /[^\0-\x7f]/gu, 'possible', message) };
}

/** A word or two of GBK or EUC-KR may be valid UTF-8 by chance, of letters such as `ѧ` and `ġ`. */
function readSeemingUtf8(bytes: Buffer, given?: string): Reading {
  const text = decodeAs(bytes, 'utf-8');
  const mayBeChance = given !== undefined && EAST_ASIAN.test(given) && !/[\x80-\xff\u0800-\uffff]/.test(text);
  const asGiven = mayBeChance ? readAs(bytes, given) : undefined;
  if (asGiven && !asGiven.doubt) return asGiven;
  const isSettled = given !== undefined || declaredEncoding(bytes) === 'utf-8';
  return { text, encoding: 'utf-8', doubt: isSettled ? undefined : doubtAboutUtf8(text) };
}

function doubtAboutUtf8(text: string): Doubt | undefined {
  const [word, ...otherWords] = new Set(text.match(/[a-z]*[^\0-\x7f]+[a-z]*/gi));
  const mayBeChance = word !== undefined && otherWords.length < 2 && /^(?=.*\p{L})[\x80-\u07ff]{2,4}$/u.test(word);
  if (!mayBeChance || plausibilityOf(word, 'utf-8').fits || /[\u0800-\uffff]/.test(text)) return undefined;
  return doubtAbout(text, /[^\0-\x7f]/gu, 'possible', messageOfDoubt(Buffer.from(word), ['utf-8', 'gbk']));
}

/** Editors re-saved many files that go on declaring UTF-8, so that declaration counts for nothing. */
function readUndeclared(bytes: Buffer, given?: string): Reading {
  const isSevenBit = given !== undefined && isAscii(bytes) && !given.startsWith('utf-16');
  if (isSevenBit) return readAs(bytes, given);
  // Its Japanese is all in bytes of ASCII, after an escape.
  if (isAscii(bytes) && bytes.includes('\x1b$B')) return readAs(bytes, 'iso-2022-jp');
  if (isUtf8(bytes)) return readSeemingUtf8(bytes, given);
  const mixed = decodeMixed(bytes);
  // Some pairs of bytes in any East Asian text are UTF-8 by chance.
  const soundPerStray = mixed.isInterleaved ? CLEARLY_UTF_8 : given ? 3 : 1;
  if (given === 'utf-8' || mixed.sound >= soundPerStray * mixed.strays.length) return readMixed(bytes, mixed);
  return given ? readAs(bytes, given) : readDetected(bytes);
}

/**
 * A byte order mark wins, then a declaration, then UTF-8 where the bytes fit it.
 * @param label The encoding of any other file, in place of the detector.
 */
export function decode(bytes: Buffer, label?: string): Decoded {
  const given = encodingOption(label);
  const { encoding: marked, start = 0 } = markedEncoding(bytes) ?? {};
  const body = bytes.subarray(start);
  if (marked === 'utf-8') return { ...readUndeclared(body, marked), start };
  if (marked) return { text: decodeAs(body, marked), encoding: marked, start };
  const declared = declaredEncoding(body);
  const reading = declared && declared !== 'utf-8' ? readDeclared(body, declared, given) : readUndeclared(body, given);
  return { ...reading, start };
}

export function isDoubted(text: string, { characters }: Doubt): boolean {
  return [...text].some((character) => characters.has(character));
}
