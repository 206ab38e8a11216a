const BYTE_ORDER_MARKS: [encoding: string, bytes: number[]][] = [
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

const DECLARATION = /<\?xml[^>]*?\bencoding\s*=\s*["']([\w.:-]+)|<meta\b[^>]*?\bcharset\s*=\s*["']?\s*([\w.:-]+)/i;
const DECLARATION_BYTES = 4096;

/** What Windows-1252 has at 0x80 to 0x9F. Some releases of Node decode it as Latin-1, which has controls there. */
const WINDOWS_1252_EXTRAS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

export interface Decoded {
  text: string;
  encoding: string;
  /** The length of the byte order mark. */
  start: number;
}

export function decodeAs(bytes: Uint8Array, encoding: string): string {
  if (encoding !== 'windows-1252') return new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes);
  const latin1 = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
  return latin1.replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252_EXTRAS.charAt(character.charCodeAt(0) - 0x80));
}

function declaredEncoding(bytes: Uint8Array): string | undefined {
  const head = Buffer.from(bytes.subarray(0, DECLARATION_BYTES)).toString('latin1');
  if (head.startsWith('<\0')) return 'utf-16le';
  if (head.startsWith('\0<')) return 'utf-16be';
  // Only markup declares an encoding. A script or a data file may merely quote a declaration.
  const [, inXml, inMeta] = (/^\s*</.test(head) && DECLARATION.exec(head.replace(/<!--[^]*?-->/g, ''))) || [];
  try {
    const { encoding } = new TextDecoder(inXml ?? inMeta ?? 'none');
    // A declaration that could be read byte by byte is not in UTF-16, whatever it says.
    return encoding.startsWith('utf-16') ? undefined : encoding;
  } catch {
    return undefined;
  }
}

function isUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

/** A byte order mark wins, then the declaration. Otherwise the text is UTF-8 if it can be, else Windows-1252. */
export function decode(bytes: Uint8Array): Decoded {
  const [marked, mark = []] = BYTE_ORDER_MARKS.find(([, start]) => start.every((byte, at) => bytes[at] === byte)) ?? [];
  const declared = marked ?? declaredEncoding(bytes);
  // Editors re-saved many files that go on declaring UTF-8, though none of their accents is in it any more.
  const isStale = (): boolean => !marked && declared === 'utf-8' && !/[\x80-\ufffc]/.test(decodeAs(bytes, 'utf-8'));
  const encoding = (declared === undefined || isStale()) && !isUtf8(bytes) ? 'windows-1252' : (declared ?? 'utf-8');
  return { text: decodeAs(bytes.subarray(mark.length), encoding), encoding, start: mark.length };
}
