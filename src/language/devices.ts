import { RowFault } from './errors.js';

export interface Size {
  width: number;
  height: number;
}

export interface Device extends Size {
  deviceScaleFactor: number;
  userAgent: string;
}

const WEBKIT = 'AppleWebKit/605.1.15 (KHTML, like Gecko) Version/17.0 Mobile/15E148 Safari/604.1';
const IPHONE = `Mozilla/5.0 (iPhone; CPU iPhone OS 17_0 like Mac OS X) ${WEBKIT}`;
const IPAD = `Mozilla/5.0 (iPad; CPU OS 17_0 like Mac OS X) ${WEBKIT}`;
const ANDROID =
  'Mozilla/5.0 (Linux; Android 10; K) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/130.0.0.0 Mobile Safari/537.36';

const SCREENS: [names: string, width: number, height: number, ratio: number, userAgent: string][] = [
  ['iPhone SE,iPhone 6,iPhone 7,iPhone 8', 375, 667, 2, IPHONE],
  ['iPhone X', 375, 812, 3, IPHONE],
  ['iPhone 11,iPhone XR', 414, 896, 2, IPHONE],
  ['iPhone 12,iPhone 13,iPhone 14', 390, 844, 3, IPHONE],
  ['iPhone 15', 393, 852, 3, IPHONE],
  ['iPad,iPad Mini', 768, 1024, 2, IPAD],
  ['iPad Pro', 1024, 1366, 2, IPAD],
  ['Pixel 5', 393, 851, 2.75, ANDROID],
  ['Pixel 7', 412, 915, 2.625, ANDROID],
  ['Galaxy S8', 360, 740, 3, ANDROID],
];

/** Gives nothing for `none`. A name may end in `landscape`. */
export function parseDevice(text: string): Device | undefined {
  const name = text.toLowerCase().replace(/\s+landscape$/, '');
  if (name === 'none') return undefined;
  const screen = SCREENS.find(([names]) => names.toLowerCase().split(',').includes(name));
  if (!screen)
    throw new RowFault(
      `There is no device '${text}'. There are: ${SCREENS.map(([names]) => names.replaceAll(',', ', ')).join(', ')}, none`,
    );
  const [, short, long, deviceScaleFactor, userAgent] = screen;
  const [width, height] = name === text.toLowerCase() ? [short, long] : [long, short];
  return { width, height, deviceScaleFactor, userAgent };
}

export function parseSize(text: string | undefined): Size | undefined {
  const [, width, height] = /^\s*([1-9]\d{0,4})\s*[x,]\s*([1-9]\d{0,4})\s*$/i.exec(text ?? '') ?? [];
  return width && height ? { width: Number(width), height: Number(height) } : undefined;
}
