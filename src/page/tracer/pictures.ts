import type { NodeDetails } from '../../language/traces.js';

const MAX_PIXELS = 8_000_000;
/** A canvas tells nobody that it has changed, and is slow to read. Reading takes one part in this many of the time. */
const REST_PER_READING = 20;

const clock = performance;
const readings = new WeakMap<Element, { picture?: string; dueAt: number }>();
const copies = new WeakMap<Element, { source: string; picture?: string }>();

/** Gives nothing for one that is huge, or that holds something from another origin. */
function dataUrlOf(canvas: HTMLCanvasElement): string | undefined {
  try {
    return canvas.width * canvas.height <= MAX_PIXELS ? canvas.toDataURL() : undefined;
  } catch {
    return undefined;
  }
}

export function canvasDetails(canvas: HTMLCanvasElement): NodeDetails {
  const startedAt = clock.now();
  let reading = readings.get(canvas);
  if (!reading || startedAt >= reading.dueAt) {
    const picture = dataUrlOf(canvas);
    reading = { picture, dueAt: startedAt + (clock.now() - startedAt) * REST_PER_READING };
    readings.set(canvas, reading);
  }
  const { picture } = reading;
  return { size: [canvas.clientWidth, canvas.clientHeight], ...(picture ? { picture } : { gap: 'A canvas' }) };
}

function copyOf(image: HTMLImageElement): string | undefined {
  const known = copies.get(image);
  if (known?.source === image.currentSrc) return known.picture;
  const canvas = document.createElementNS('http://www.w3.org/1999/xhtml', 'canvas') as HTMLCanvasElement;
  Object.assign(canvas, { width: image.naturalWidth, height: image.naturalHeight });
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  const picture = dataUrlOf(canvas);
  copies.set(image, { source: image.currentSrc, picture });
  return picture;
}

/** @param sendsFiles The run cannot get files from the browser, so the page must copy them. */
export function imageDetails(image: HTMLImageElement, sendsFiles: boolean): NodeDetails {
  const { currentSrc, naturalWidth, naturalHeight } = image;
  if (naturalWidth === 0) return {};
  const mustCopy = /^blob:/.test(currentSrc) || (sendsFiles && !/^data:/.test(currentSrc));
  return { picture: mustCopy ? copyOf(image) : currentSrc, size: [naturalWidth, naturalHeight] };
}
