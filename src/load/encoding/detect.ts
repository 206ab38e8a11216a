import { createRequire } from 'node:module';
import { WESTERN, decodeAs, encodingNamed } from './codecs.js';

const require = createRequire(import.meta.url);

/** What Windows saves in each region, and two that Unix did. Rarer encodings would only make these less certain. */
const CANDIDATES = [
  ...['cp1250', 'cp1251', 'cp1252', 'cp1253', 'cp1254', 'cp1255', 'cp1256', 'cp1257', 'cp874'],
  ...['cp932', 'cp949', 'gb18030', 'big5hkscs', 'koi8-r', 'euc_jis_2004'],
];

/** The detector is sure when its best reading scores this much, this far ahead of the next, from this much text. */
const SURE = { score: 0.1, lead: 1.5, bytes: 4 };
const SAMPLE_BYTES = 16_384;

/** A stretch of text with no markup or quote in it. Many encodings use `|` and `\` within a character. */
const PHRASE = /[^\t\r\n<>"',;=]+/g;

/** In Western text an accent stands among plain letters, and a sign stands at the edge of a word. */
const NOT_WESTERN = [
  /[\ufffd\x80-\x9fƒˆ˜†‡¤¦¨¯¸]|[^\0-\x7f]{4}/,
  /(?<![a-z])[À-ÿ]{2,}(?![a-z])/i,
  /[a-z][¥£±µ¶¹¼-¾×÷]|[¥³¶¹¼-¾×÷][a-z]/i,
  /\p{L}[“”„‚‹›«»•™©®§¬¢¿¡‰]+\p{L}|[a-z][ÀÂ-ÈÊ-ÞŠŽŒŸ]/u,
];

export function looksWestern(bytes: Buffer): boolean {
  const text = decodeAs(sampleOf(bytes), WESTERN);
  return !NOT_WESTERN.some((sign) => sign.test(text));
}

export interface Detection {
  encoding: string;
  /**
   * - `likely`: Windows-1252, which the detector prefers too.
   * - `possible`: Windows-1252, which gives plausible text, though the detector leans another way.
   */
  certainty: 'sure' | 'likely' | 'possible' | 'guess';
}

/** Commands and markup are English whatever the application speaks, and would mislead the detector. */
function sampleOf(bytes: Buffer): Buffer {
  const phrases = bytes.toString('latin1').match(PHRASE) ?? [];
  const foreign = new Set(phrases.filter((phrase) => /[\x80-\xff]/.test(phrase)));
  const kept: string[] = [];
  let length = 0;
  for (const phrase of foreign) if ((length += phrase.length) <= SAMPLE_BYTES || kept.length === 0) kept.push(phrase);
  return Buffer.from(kept.join(' '), 'latin1');
}

/** The best come first. */
function readingsOf(sample: Buffer): { encoding: string; score: number; text: string }[] {
  const { detectAll } = require('jschardet') as typeof import('jschardet');
  return detectAll(sample, { minimumThreshold: 0, detectEncodings: CANDIDATES }).flatMap((found) => {
    const encoding = encodingNamed(found.encoding ?? '');
    return encoding ? { encoding, score: found.confidence, text: decodeAs(sample, encoding) } : [];
  });
}

/** For bytes that are not UTF-8, and do not say what they are. */
export function detect(bytes: Buffer): Detection {
  const sample = sampleOf(bytes);
  const readings = readingsOf(sample);
  const western = decodeAs(sample, WESTERN);
  const [best = { encoding: WESTERN, score: 0, text: western }] = readings;
  const rival = readings.find(({ text }) => text !== best.text);
  const prefersWestern = best.text === western;

  const hasEnoughText = sample.filter((byte) => byte >= 0x80).length >= SURE.bytes;
  const isFarAhead = best.score >= SURE.score && best.score >= SURE.lead * (rival?.score ?? 0);
  const isPlausible = looksWestern(sample);
  if (isFarAhead && (hasEnoughText || (prefersWestern && isPlausible)))
    return { encoding: prefersWestern ? WESTERN : best.encoding, certainty: 'sure' };
  if (isPlausible) return { encoding: WESTERN, certainty: prefersWestern ? 'likely' : 'possible' };
  return { encoding: best.encoding, certainty: 'guess' };
}
