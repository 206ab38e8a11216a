const MAX_WANTED = 300;
/** The share of the wanted text that may differ. */
const MAX_DIFFERENCE = 0.45;
/** With no more than this share of edits, it is a matter of spelling. */
const SPELLING = 0.2;
const MAX_LINE_EXTRA = 25;

/** Sellers' algorithm: the stretch of `text` that the fewest edits turn into `wanted`. */
function nearestStretch(wanted: string, text: string): { start: number; end: number; edits: number } {
  let best = { start: 0, end: 0, edits: wanted.length };
  const edits = Int32Array.from({ length: wanted.length + 1 }, (_, length) => length);
  const starts = new Int32Array(wanted.length + 1);
  for (let end = 1; end <= text.length; end++) {
    let [diagonal, diagonalStart] = [0, end - 1];
    starts[0] = end;
    for (let at = 1; at <= wanted.length; at++) {
      const [above, aboveStart] = [edits[at] as number, starts[at] as number];
      const replaced = diagonal + (wanted.charCodeAt(at - 1) === text.charCodeAt(end - 1) ? 0 : 1);
      const dropped = (edits[at - 1] as number) + 1;
      edits[at] = Math.min(replaced, dropped, above + 1);
      if (edits[at] === replaced) starts[at] = diagonalStart;
      else if (edits[at] === dropped) starts[at] = starts[at - 1] as number;
      diagonal = above;
      diagonalStart = aboveStart;
    }
    const found = edits[wanted.length] as number;
    // Of two equal stretches from one start, the longer ends on more of the wanted text.
    if (found < best.edits || (found === best.edits && starts[wanted.length] === best.start))
      best = { start: starts[wanted.length] as number, end, edits: found };
  }
  return best;
}

/** Letters can line up by chance, and whole words seldom do. */
function sharesWords(wanted: string, found: string): boolean {
  const wordsIn = (text: string): string[] => text.toLowerCase().match(/\p{Script=Han}|[\p{L}\p{N}]+/gu) ?? [];
  const [words, others] = [wordsIn(wanted), wordsIn(found)];
  return 2 * words.filter((word) => others.includes(word)).length >= words.length;
}

/** The text on a page that is closest to one that is not there, in whole words. Gives nothing if none is close. */
export function closestText(wanted: string, pageText: string): string | undefined {
  if (wanted.length < 2 || wanted.length > MAX_WANTED) return undefined;
  const text = pageText.replace(/[^\S\n\t]+/g, ' ').replace(/\s*[\n\t]\s*/g, '\n');
  const lower = (some: string): string => some.replace(/\p{Lu}/gu, (letter) => letter.toLowerCase().charAt(0));
  const { start, end, edits } = nearestStretch(lower(wanted), lower(text).replaceAll('\n', ' '));
  if (edits > wanted.length * MAX_DIFFERENCE) return undefined;
  const [before, after] = [text.slice(Math.max(start - 200, 0), start), text.slice(end, end + 200)];
  const middle = text.slice(start, end);
  // What is left of the sentence belongs to it if that is little, and else only the rest of its first and last word.
  const sentence = { head: /[^\n.!?]*$/.exec(before)?.[0] ?? '', tail: /^[^\n.!?]*[.!?]?/.exec(after)?.[0] ?? '' };
  const word = {
    head: /[\p{Script=Latin}\d]*$/u.exec(before)?.[0] ?? '',
    tail: /^[\p{Script=Latin}\d]*/u.exec(after)?.[0] ?? '',
  };
  const isWantedSentence = /^[\p{Lu}\d].*[.!?]$/u.test(wanted);
  const isShortRest = sentence.head.length + sentence.tail.length <= MAX_LINE_EXTRA;
  const { head, tail } = isWantedSentence && isShortRest ? sentence : word;
  const found = (/^\s/.test(middle) ? '' : head) + middle + (/[.!?\n]$/.test(middle) ? '' : tail);
  if (edits > wanted.length * SPELLING && !sharesWords(wanted, found)) return undefined;
  return found.replace(/\s+/g, ' ').trim();
}
