// Whether a text looks like words of some language. A wrong encoding puts signs inside words, and mixes alphabets.
import { encodeAs } from './codecs.js';

interface Alphabet {
  /** Those outside ASCII, in lower case. */
  letters: RegExp;
  /** What the language's spelling does not allow, where another encoding's letter would put it. */
  never?: RegExp;
}

function alphabet(letters: string, never?: RegExp): Alphabet {
  return { letters: new RegExp(`^[${letters}]*$`, 'u'), never };
}

const ALPHABETS: Record<string, Alphabet> = {
  catalan: alphabet('àçèéíïòóúü', /[àèò][aeioáéí]|òu|[aeo][èò]|^[èò]$|[^aeiou]ï|ç[^aouàòóú]/),
  danish: alphabet('åæøé', /å[ouy]|æ[aeouy]|[aiouy][æø]|ø[aou]|[^nr]æ$/),
  dutch: alphabet('áéíóúëïöü', /[^aeiou][ëï]/),
  french: alphabet(
    'àâçéèêëîïôœùûü',
    /[èê]([aeiouyéjwz]|$)|[aej][èê]|è[^s]$|è[^aeiouy]+[aioy]|à.|^(?!(l|voil|del|déj|ç|deç|)à$).*à|[^aeiou][ëï]|ù.|[^dmr]û$|â$|î(?![tnlcm])|ç(?![aouàâ]|$)/,
  ),
  german: alphabet('äöüßé'),
  icelandic: alphabet('áðéíóúýþæö', /^ð|[^ -]þ([^aeiouáéíóúýæöjrv]|$)|ý.*ý.*ý/),
  italian: alphabet('àèéìòóù', /[àèìòù].|[^ihptsn]ù|[^dsnrcl]ì|[bgkmnsvz]à$/),
  portuguese: alphabet('áâãàçéêíóôõúü', /õ(?!e)|ç(?![aouáâãóôõúéê])|ã[^eoms]|[cgt]ã$|^ã|à[^sq]|â[^mn]|â$/),
  spanish: alphabet('áéíñóúü', /ñ(?![aeiouáéíóú])/),
  swedish: alphabet('åäöé'),
  croatian: alphabet('čćđšž', /[čćšž](z|s([^kmt]|$)|nn|g)|.č(r[aeo]$|[mgdq])|^[čć]$|[^aeiou]ć[^aeiou]/),
  czech: alphabet(
    'áčďéěíňóřšťúůýž',
    /(^|[aeiouyáéíóúý])ě|ř[yý]|[šž](s[^kt]|nn|g)|.č[rmgdq]|[^aeiouáéíě]čs|[ďťň][eicnl]|[^aeiouyáéíěý]ř[mr]/,
  ),
  hungarian: alphabet('áéíóöőúüű'),
  polish: alphabet(
    'ąćęłńóśźż',
    /^[ąęń]|[ąę][aeiouyąęsv]|[aeouy][ąę]|[ńćśź][aeiouyóąę]|[^aeiouyóąęśź]ć[^aeiou]|ź[^bcćdlmnrwż]|[fghk]ź|^źb/,
  ),
  romanian: alphabet('ăâîşţșț', /ă[aeo]/),
  slovak: alphabet(
    'áäčďéíĺľňóôŕšťúýž',
    /[aeiouy][ĺŕ]|[ĺŕ]([aeiouy]|$)|^[ĺŕ]|[ľďťň][eiíc]|[šž](s[^kt]|nn|g)|.č[rmgdq]|[^aeiouáéíě]čs|ďn|rŕ/,
  ),
  turkish: alphabet('çğıöşüâîû\u0307', /^ğ/),
  estonian: alphabet('äöõüšž', /[šž][sgnc]/),
  latvian: alphabet('āčēģīķļņšūž', /č([^aeiouāēīū]|$)|[qwxy]|ļn|[šž](g|nn)/),
  lithuanian: alphabet('ąčęėįšųūž', /č([^aeiouyėįųū]|$)|[qwx]|[ąęų][aeiou]|šsc|[šž]nn|mš/),
  russian: alphabet('а-яё', /^[ъыь]|[аеиоуыэюя][ыь]/),
  ukrainian: alphabet('а-щьюяєіїґ', /^ь|[аеиоуіюя]ь/),
  belarusian: alphabet('а-зй-шы-яёіў', /^[ыь]/),
  serbian: alphabet('а-ик-шђјљњћџѓѕќ', /^[ђљњџѓќ][^аеиоу]|^ѕ[^иве]/),
  greek: alphabet('ΐά-ώ', /ς.|[άέήίόύώ].*[άέήίόύώ].*[άέήίόύώ]|.....[βδζθξπφχψ]$|(^|[^αεουάέό])[ΐΰϊϋ]/),
  hebrew: alphabet('א-ת', /[ךםןףץ]./),
  arabic: alphabet('\\p{Script=Arabic}ـ', /ة./),
  thai: alphabet('\\p{Script=Thai}', /^\p{M}|[เ-ไ]([^ก-ฮ]|$)|[^ฤฦ]ๅ/u),
  chinese: alphabet('\\p{Script=Han}'),
  japanese: alphabet('\\p{Script=Han}ぁ-ヿ々ａ-ｚｦ-ﾟ'),
  korean: alphabet('가-힣'),
};

/** No text in a language is in an encoding that lacks its letters, though some of its words would fit. */
const NEEDED_LETTERS: Record<string, string> = {
  ...{ catalan: 'ò', french: 'ê', icelandic: 'þ', italian: 'ì', portuguese: 'ã', spanish: 'ñ' },
  ...{ croatian: 'đ', czech: 'ř', hungarian: 'ő', polish: 'ł', romanian: 'ă', slovak: 'ľ' },
  ...{ latvian: 'ā', lithuanian: 'ė', turkish: 'ğ' },
};

const WITHOUT_SPACES = /[\p{Script=Han}ぁ-ヿ가-힣ｦ-ﾟ\p{Script=Thai}]/u;

/** Control characters, parts of drawn boxes, and signs that no test has. */
const NEVER_IN_TEXT = /[\ufffd\x80-\x9f\p{Co}\u0591-\u05af\u2500-\u25a0ƒˆ˜†‡¤¦¨¯¸¬¶ˇ˘˙˛˝]/u;

const OTHER_SCRIPT = String.raw`[\p{Script=Cyrillic}\p{Script=Greek}\p{Script=Hebrew}\p{Script=Arabic}]`;
const ACCENTED = String.raw`(?:(?!\p{ASCII})\p{Script=Latin})`;

const MISPLACED = [
  // A sign stands at the edge of a word, and most of them beside a number.
  /\p{L}[“”„‚‹›«»•™©®§¢¿¡‰°²³№]+\p{L}/u,
  /\p{L}[¥£€≤≥±¹¼-¾×÷§¿¡‰„‚»]|\p{L}{3}[²³]/u,
  /[¥£€±³¹¼-¾×÷§©®™¢‰„“‘‚‹•»]\p{L}/u,
  /(^|\P{L})’(?!\p{ASCII})\p{L}/u,
  // A capital does not follow a small letter, unless both are plain ones.
  /\p{Ll}(?!\p{ASCII})\p{Lu}|^(?!\p{ASCII})\p{Ll}\p{Lu}|[A-Z](?!\p{ASCII})\p{Lu}[a-z]{2}|^(?!\p{ASCII})\p{Lu}[A-Z][a-z]/u,
  new RegExp(String.raw`\p{Script=Latin}${OTHER_SCRIPT}|${OTHER_SCRIPT}\p{Script=Latin}`, 'u'),
  new RegExp(String.raw`^\P{L}*${ACCENTED}\d`, 'u'),
  // An Italian `è` stands alone. The Czech abbreviation that it could be has a full stop.
  /^č$/iu,
  // Accents and signs stand among plain letters.
  new RegExp(String.raw`^(?=.*${ACCENTED})[^\p{ASCII}\s]{4,}$`, 'u'),
  new RegExp(String.raw`${ACCENTED}{5}|^\P{L}*${ACCENTED}{3,}\P{L}*$`, 'u'),
];

/** Two bytes of a Western word can be one East Asian character. */
const LONE_IDEOGRAPH = /^(?!.*\P{ASCII}{3}).*\P{ASCII}[a-z]|^(?!.*\P{ASCII}{2}).*[a-zA-Z]\P{ASCII}/u;

function languagesOf(word: string): string[] {
  const lowerCase = word.toLowerCase().replace(/[ªºµ]/g, '');
  const foreign = lowerCase.replace(/[a-z]|\p{M}(?<!\u0307)/gu, '');
  return Object.entries(ALPHABETS)
    .filter(([, { letters, never }]) => foreign === '' || (letters.test(foreign) && !never?.test(lowerCase)))
    .map(([language]) => language);
}

/** What a text's plausibility is multiplied by. */
const PENALTY = { perOddWord: 0.1, forSeveralLanguages: 0.3, forRareLanguage: 0.5, forLoneLetters: 0.1 };
/** Their letters are those that other encodings' turn into, and few tests are written in them. */
const RARE = ['icelandic', 'estonian'];
/** A plausibility is never zero, so that any two can be compared. */
const LEAST = 1e-200;
const MAX_SHARE_OF_ODD_WORDS = 0.2;
/** Past this many, a reading with too large a share of them has lost, and the rest need not be looked at. */
const MANY_ODD_WORDS = 5;

const languagesByEncoding = new Map<string, string[]>();

function languagesIn(encoding: string): string[] {
  const canWrite = (language: string): boolean => encodeAs(NEEDED_LETTERS[language] ?? '', encoding) !== undefined;
  const languages = languagesByEncoding.get(encoding) ?? Object.keys(ALPHABETS).filter(canWrite);
  languagesByEncoding.set(encoding, languages);
  return languages;
}

function isOdd(piece: string): boolean {
  const signs = WITHOUT_SPACES.test(piece) ? [NEVER_IN_TEXT, LONE_IDEOGRAPH] : [NEVER_IN_TEXT, ...MISPLACED];
  return signs.some((sign) => sign.test(piece));
}

/** A French `à` is a Russian `а`, but Russian has longer words too. */
function hasOnlyLoneLetters(text: string): boolean {
  const words = text.match(/(?:(?!\p{Script=Latin})[\p{L}\p{M}])+/gu) ?? [];
  return words.length > 0 && words.every((word) => word.length === 1 && !/[ªºµ]/.test(word));
}

/** Gives a number from 0 to 1, and whether nearly all the words could be of some language. */
export function plausibilityOf(text: string, encoding: string): { plausibility: number; fits: boolean } {
  const withoutQuotes = text.replace(/[«„“‘‚‹]([^«„‚‹]*?)[»“”‘’›]/g, ' $1 ').replace(/»([^«»]*)«/g, ' $1 ');
  const pieces = new Set(withoutQuotes.split(' ').filter((piece) => /[^\0-\x7f]/.test(piece)));
  let [oddWords, seen] = [0, 0];
  let shared = languagesIn(encoding);
  for (const piece of pieces) {
    seen++;
    const languages = (piece.match(/[\p{L}\p{M}]+/gu) ?? []).map(languagesOf);
    if (isOdd(piece) || languages.some(({ length }) => length === 0)) oddWords++;
    else shared = shared.filter((language) => languages.every((ofWord) => ofWord.includes(language)));
    if (oddWords >= MANY_ODD_WORDS && oddWords > 2 * MAX_SHARE_OF_ODD_WORDS * seen)
      return { plausibility: LEAST, fits: false };
  }
  let plausibility = Math.max(PENALTY.perOddWord ** oddWords, 1e6 * LEAST);
  if (shared.length === 0) plausibility *= PENALTY.forSeveralLanguages;
  else if (shared.every((language) => RARE.includes(language))) plausibility *= PENALTY.forRareLanguage;
  if (hasOnlyLoneLetters(text)) plausibility *= PENALTY.forLoneLetters;
  return { plausibility, fits: oddWords <= MAX_SHARE_OF_ODD_WORDS * pieces.size };
}
