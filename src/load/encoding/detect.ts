import { createRequire } from 'node:module';
import { WESTERN, decodeAs } from './codecs.js';
import { plausibilityOf } from './spelling.js';

const require = createRequire(import.meta.url);

/** By their standard names, each with the detector's name for it, and with how common it is beside the others. */
const ENCODINGS: [name: string, inDetector: string, weight: number][] = [
  [WESTERN, 'Windows-1252', 1.6],
  ['windows-1250', 'Windows-1250', 1],
  ['windows-1251', 'Windows-1251', 1.3],
  ['windows-1253', 'Windows-1253', 1],
  ['windows-1254', 'Windows-1254', 1],
  ['windows-1255', 'Windows-1255', 1],
  ['windows-1256', 'Windows-1256', 1],
  ['windows-1257', 'Windows-1257', 0.7],
  ['windows-874', 'CP874', 0.7],
  ['shift_jis', 'CP932', 1.3],
  ['euc-kr', 'CP949', 1.3],
  ['gb18030', 'GB18030', 1.3],
  ['big5', 'Big5', 1.3],
  ['euc-jp', 'EUC-JP', 1],
  ['koi8-r', 'KOI8-R', 1],
  ['koi8-u', 'koi8-u', 1],
  ['iso-8859-2', 'ISO-8859-2', 1],
  ['iso-8859-7', 'ISO-8859-7', 1],
  ['iso-8859-4', 'iso8859-4', 0.4],
  ['iso-8859-5', 'ISO-8859-5', 0.5],
  ['iso-8859-6', 'ISO-8859-6', 0.5],
  ['iso-8859-13', 'ISO-8859-13', 0.5],
  ['iso-8859-15', 'iso8859-15', 0.7],
  ['ibm866', 'IBM866', 0.5],
  ['x-mac-cyrillic', 'MacCyrillic', 0.5],
  ['macintosh', 'MacRoman', 0.3],
];

/** Each East Asian standard keeps its signs and its everyday characters in a few ranges of their first byte. */
const EVERYDAY_CHARACTERS: Record<string, RegExp> = {
  shift_jis: /^[\x81-\x83\x88-\x98]/,
  'euc-jp': /^[\xa1-\xa5\xb0-\xcf][\xa1-\xfe]/,
  'euc-kr': /^[\xa1-\xa3\xb0-\xc8][\xa1-\xfe]/,
  gb18030: /^[\xa1-\xa3\xb0-\xd7][\xa1-\xfe]/,
  big5: /^[\xa1\xa2\xa4-\xc6]/,
};
/** What the weight of a reading is multiplied by, if it has nothing but other characters. */
const RARE_CHARACTERS = 0.01;

/** Added to each of the detector's scores, so that a low one does not count for much. */
const NOISE = 0.03;
/** A reading is settled when it is this many times as likely as each other one. It needs more to beat Western text, or on a word or two. */
const LEAD = { usual: 1.6, cautious: 3 };
const LITTLE_TEXT_BYTES = 6;
const MAX_PHRASES = 400;
const MAX_PHRASE_BYTES = 300;

/** A stretch of text with no markup or quote in it. Many encodings use `|` and `\` within a character. */
const PHRASE = /[^\t\r\n<>"',;=]+/g;

export interface Detection {
  encoding: string;
  /**
   * - `sure`: no other encoding that fits comes near.
   * - `possible`: it is the one to expect, and another fits too.
   * - `guess`: several fit about as well, or none does.
   */
  certainty: 'sure' | 'possible' | 'guess';
  /** Another encoding that fits about as well. */
  rival?: string;
  /** A phrase that shows the doubt. */
  example: Buffer;
}

interface Reading {
  encoding: string;
  inDetector: string;
  phrases: string[];
  fits: boolean;
  weight: number;
}

/** Commands and markup are English whatever the application speaks, and would mislead the detector. */
function foreignPhrasesIn(bytes: Buffer): string[] {
  const pieces = (bytes.toString('latin1').match(PHRASE) ?? []).flatMap((phrase) =>
    phrase.length > MAX_PHRASE_BYTES ? phrase.split(' ') : phrase,
  );
  const phrases = new Set(pieces.filter((phrase) => /[\x80-\xff]/.test(phrase)));
  // Two encodings may differ in a single letter, so a phrase for each byte comes first.
  const forEachByte = new Map<string, string>();
  for (const phrase of phrases) for (const byte of phrase) if (!forEachByte.has(byte)) forEachByte.set(byte, phrase);
  return [...new Set([...forEachByte.values(), ...phrases])].slice(0, MAX_PHRASES);
}

/** @param bytes A character for each byte. */
function shareOfRareCharacters(bytes: string, encoding: string): number {
  const everyday = EVERYDAY_CHARACTERS[encoding];
  const characters = bytes.match(encoding === 'shift_jis' ? /[\xa0-\xdf]|[\x80-\xff][^]?/g : /[\x80-\xff][^]?/g);
  return everyday && characters ? characters.filter((one) => !everyday.test(one)).length / characters.length : 0;
}

/** The ways to read one file's text. */
class Readings {
  readonly all: Reading[];
  readonly #scoresByText = new Map<string, Map<string | null, number>>();

  /** @param sample Its phrases, a character for each byte. */
  constructor(private readonly sample: string[]) {
    this.all = ENCODINGS.map(([encoding, inDetector, weight]) => {
      const phrases = decodeAs(Buffer.from(sample.join('\n'), 'latin1'), encoding).split('\n');
      const { fits, plausibility } = plausibilityOf(phrases.join(' '), encoding);
      const commonness = RARE_CHARACTERS ** shareOfRareCharacters(sample.join(' '), encoding);
      return { encoding, inDetector, phrases, fits, weight: weight * plausibility * commonness };
    });
  }

  /** The phrases that two encodings read differently. */
  disputedBy(one: Reading, other: Reading): string[] {
    return this.sample.filter((_, index) => one.phrases[index] !== other.phrases[index]);
  }

  /** How many times as likely one reading is as another, by the phrases that they read differently. */
  leadOver(one: Reading, other: Reading): number {
    const text = this.disputedBy(one, other).join(' ');
    const byWeight = one.weight / other.weight;
    // The detector is slow, and its scores cannot make up for so much.
    if (text !== '' && Math.max(byWeight, 1 / byWeight) > LEAD.cautious / NOISE) return byWeight;
    return text === '' ? Infinity : this.#likelihoodOf(one, text) / this.#likelihoodOf(other, text);
  }

  #likelihoodOf({ inDetector, weight }: Reading, text: string): number {
    const scores = this.#scoresByText.get(text) ?? detectorScores(text);
    this.#scoresByText.set(text, scores);
    return weight * ((scores.get(inDetector) ?? 0) + NOISE);
  }
}

function detectorScores(text: string): Map<string | null, number> {
  const { detectAll } = require('jschardet') as typeof import('jschardet');
  const found = detectAll(Buffer.from(text, 'latin1'), { minimumThreshold: 0 });
  return new Map(found.map(({ encoding, confidence }) => [encoding, confidence]));
}

/** For bytes that are not UTF-8, and do not say what they are. */
export function detect(bytes: Buffer): Detection {
  const sample = foreignPhrasesIn(bytes);
  const readings = new Readings(sample);
  const [western] = readings.all as [Reading];
  const best = readings.all.reduce((leader, reading) => (readings.leadOver(leader, reading) < 1 ? reading : leader));
  const within = (lead: number): Reading[] => readings.all.filter((reading) => readings.leadOver(best, reading) < lead);
  const close = within(LEAD.usual);
  const chosen = western.fits && close.includes(western) ? western : best;
  const isLittleText = chosen !== western && sample.join('').length < LITTLE_TEXT_BYTES;
  const needsCaution = (reading: Reading): boolean => isLittleText || (reading === western && western.fits);
  const contenders = [best, ...close, ...within(LEAD.cautious).filter(needsCaution)];
  const rival = contenders.find((reading) => readings.disputedBy(chosen, reading).length > 0);
  const [example = ''] = rival ? readings.disputedBy(chosen, rival) : sample;
  const doubt = chosen.fits && (chosen === western || close.length === 0) ? 'possible' : 'guess';
  return {
    encoding: chosen.encoding,
    certainty: best.fits && !rival ? 'sure' : doubt,
    rival: rival?.encoding,
    example: Buffer.from(example, 'latin1'),
  };
}

/** Whether bytes that declare Windows-1252 can be taken at their word. */
export function isPlausiblyWestern(bytes: Buffer): boolean {
  const { encoding, certainty } = detect(bytes);
  if (encoding !== WESTERN) return false;
  if (certainty === 'sure') return true;
  const text = decodeAs(Buffer.from(foreignPhrasesIn(bytes).join(' '), 'latin1'), WESTERN);
  return plausibilityOf(text, WESTERN).plausibility === 1;
}
