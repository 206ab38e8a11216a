import { encodingNamed } from './codecs.js';

const BYTE_ORDER_MARKS: [encoding: string, bytes: number[]][] = [
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

const DECLARATION = /<\?xml[^>]*?\bencoding\s*=\s*["']([\w.:-]+)|<meta\b[^>]*?\bcharset\s*=\s*["']?\s*([\w.:-]+)/i;
const DECLARATION_BYTES = 4096;

/** What a file's first bytes show beyond doubt. `start` is the length of its byte order mark. */
export function markedEncoding(bytes: Buffer): { encoding: string; start: number } | undefined {
  const [encoding, mark] = BYTE_ORDER_MARKS.find(([, start]) => start.every((byte, at) => bytes[at] === byte)) ?? [];
  if (encoding && mark) return { encoding, start: mark.length };
  // UTF-16 gives each ASCII character a zero byte.
  const zeros = [...bytes.subarray(0, 4)].map((byte) => (byte === 0 ? '0' : 'x')).join('');
  if (zeros === 'x0x0') return { encoding: 'utf-16le', start: 0 };
  return zeros === '0x0x' ? { encoding: 'utf-16be', start: 0 } : undefined;
}

/** Only markup declares an encoding. A script or a data file may merely quote a declaration. */
export function declaredEncoding(bytes: Buffer): string | undefined {
  const head = bytes.toString('latin1', 0, DECLARATION_BYTES);
  const [, inXml, inMeta] = (/^\s*</.test(head) && DECLARATION.exec(head.replace(/<!--[^]*?-->/g, ''))) || [];
  const encoding = encodingNamed(inXml ?? inMeta ?? '');
  // A declaration that could be read byte by byte is not in UTF-16, whatever it says.
  return encoding?.startsWith('utf-16') ? undefined : encoding;
}
