import { matches } from '../language/patterns.js';
import { toArray } from './built-ins.js';

const CANDIDATE = /#[\da-f]+|[a-z-]+\([^()]*\)|[a-z-]+/gi;
const NOT_FIXED = /^(currentcolor|inherit|initial|unset|revert(-layer)?|var\(.*)$/i;

/** The colour over black and over white, which tells any two apart whatever their notation or transparency. */
function channelsOf(colour: string): number[] {
  const canvas = document.createElement('canvas').getContext('2d', { willReadFrequently: true });
  if (!canvas) return [NaN];
  for (const [fill, x, width] of [
    ['black', 0, 1],
    ['white', 1, 1],
    [colour, 0, 2],
  ] as const) {
    canvas.fillStyle = fill;
    canvas.fillRect(x, 0, width, 1);
  }
  return toArray(canvas.getImageData(0, 0, 2, 1).data);
}

function isSameColour(one: string, other: string): boolean {
  const [first, second] = [channelsOf(one), channelsOf(other)];
  // Blending rounds, and `#80` is not quite a half.
  const leeway = first[0] === first[4] ? 0 : 1;
  return first.every((channel, index) => Math.abs(channel - (second[index] ?? NaN)) <= leeway);
}

function takeColours(text: string): { rest: string; colours: string[] } {
  const colours: string[] = [];
  const rest = text.replace(CANDIDATE, (word) =>
    !NOT_FIXED.test(word) && CSS.supports('color', word) && colours.push(word) ? '\0' : word,
  );
  return { rest, colours };
}

/** Like `matches`, and a colour in the pattern fits the same colour in any notation. */
export function matchesStyle(pattern: string, actual: string): boolean {
  if (matches(pattern, actual)) return true;
  const [expected, found] = [takeColours(pattern), takeColours(actual)];
  if (expected.colours.length === 0 || expected.colours.length !== found.colours.length || /^regex/.test(pattern))
    return false;
  return (
    matches(expected.rest, found.rest) &&
    expected.colours.every((colour, index) => isSameColour(colour, found.colours[index] ?? ''))
  );
}
