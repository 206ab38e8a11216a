import pixelmatch from 'pixelmatch';
import { PNG } from 'pngjs';
import { CommandError } from '../../language/errors.js';

/** How far two pixels' colours may be apart, from 0 to 1, before they count as different. */
const COLOUR_THRESHOLD = 0.03;

function enlarged(picture: PNG, width: number, height: number): Buffer {
  const canvas = new PNG({ width, height });
  PNG.bitblt(picture, canvas, 0, 0, picture.width, picture.height, 0, 0);
  return canvas.data;
}

export interface Mismatch {
  message: string;
  /** Makes a PNG with the differing pixels in red. */
  draw(): Buffer;
}

/** Gives nothing if the pictures are alike. */
export function comparePictures(
  baseline: Buffer,
  taken: Buffer,
  tolerance: number,
  file: string,
): Mismatch | undefined {
  if (baseline.equals(taken)) return undefined;
  let expected: PNG;
  try {
    expected = PNG.sync.read(baseline);
  } catch {
    throw new CommandError(`The baseline ${file} is not a PNG file`);
  }
  const actual = PNG.sync.read(taken);
  const [width, height] = [Math.max(expected.width, actual.width), Math.max(expected.height, actual.height)];
  const difference = new PNG({ width, height });
  const count = pixelmatch(
    enlarged(expected, width, height),
    enlarged(actual, width, height),
    difference.data,
    width,
    height,
    { threshold: COLOUR_THRESHOLD },
  );
  const draw = (): Buffer => PNG.sync.write(difference);
  if (expected.width !== actual.width || expected.height !== actual.height) {
    return {
      message: `The picture is ${actual.width}x${actual.height}, and ${file} is ${expected.width}x${expected.height}`,
      draw,
    };
  }
  if (count <= tolerance * width * height) return undefined;
  const percent = (share: number): string => `${Number((share * 100).toPrecision(2))}%`;
  return {
    message: `${count} pixels (${percent(count / width / height)}) differ from ${file}, and the tolerance is ${percent(tolerance)}`,
    draw,
  };
}
