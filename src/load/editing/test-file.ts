import { isAscii } from 'node:buffer';
import { builtInCatalogue } from '../../language/catalogue/index.js';
import { InputError } from '../../language/errors.js';
import type { Cells, Row } from '../../language/model.js';
import { decodeAs, decodeMixed, encodeAs } from '../encoding/codecs.js';
import { type Decoded, decode } from '../encoding/index.js';
import { readTests } from '../readers/index.js';
import { casesIn } from '../readers/reading.js';
import { CELLS, type CellName, type RowSource, sourceFinder } from './spans.js';

export interface Writing {
  /** For a file that is not in UTF-8 and declares nothing. */
  encoding?: string;
  /** Spells a cell's text in HTML. */
  cellMarkup(cell: string): string;
}

/** @param keepsAscii A file with nothing but ASCII may declare no encoding, and other tools would garble a raw byte. */
function encode(text: string, encoding: string, spell: RowSource['spell'], keepsAscii: boolean): Buffer {
  const encoded = [...text].map((character) => {
    const raw = keepsAscii && spell && character > '\x7f' ? undefined : encodeAs(character, encoding);
    const bytes = raw ?? (spell && Buffer.from(spell(character)));
    if (!bytes) throw new InputError(`The file is in ${encoding}, which has no ${character}`);
    return bytes;
  });
  return Buffer.concat(encoded);
}

/** The number of bytes that decode to the text before an offset. */
function byteOffset(bytes: Buffer, { text, encoding, start, doubt }: Decoded, offset: number): number {
  const textBefore = (end: number): string => {
    const part = bytes.subarray(start, end);
    return encoding === 'utf-8' && doubt ? decodeMixed(part).text : decodeAs(part, encoding);
  };
  let [low, high] = [start, bytes.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (textBefore(middle).length < offset) low = middle + 1;
    else high = middle;
  }
  // The first bytes of a character already count as one.
  while (low < bytes.length && textBefore(low) !== text.slice(0, offset)) low++;
  return low;
}

export function isSame(one: Cells | undefined, other: Cells): boolean {
  return CELLS.every((cell) => one?.[cell] === other[cell]);
}

/** The bytes of a file of tests, whose cells can be changed. A row is known by its position among all those in the file. */
export class TestFile {
  readonly rows: Row[];
  readonly #decoded: Decoded;
  #finder?: (row: Row) => RowSource;

  constructor(
    readonly file: string,
    readonly bytes: Buffer,
    private readonly writing: Writing,
  ) {
    this.#decoded = decode(bytes, writing.encoding);
    this.rows = casesIn(readTests(this.text, file, builtInCatalogue())).flatMap(({ rows }) => rows);
  }

  get text(): string {
    return this.#decoded.text;
  }

  #sourceOf(position: number): RowSource {
    this.#finder ??= sourceFinder(this.text, this.file, this.rows, this.writing.cellMarkup);
    return this.#finder(this.rows[position] as Row);
  }

  /** Whether its cells may hold patterns. Those of a `.side` project are compared as they are. */
  hasPatterns(position: number): boolean {
    return this.#sourceOf(position).read === undefined;
  }

  /** A cell as its author sees it. */
  cellAt(position: number, cell: CellName): string {
    const { spans, read } = this.#sourceOf(position);
    const { start, end } = spans[CELLS.indexOf(cell)] as RowSource['spans'][number];
    return read ? read(this.text.slice(start, end)) : (this.rows[position] as Row)[cell];
  }

  /** No byte outside the changed cells differs. Throws an `InputError` if the result would not read back as meant. */
  with(position: number, changes: Partial<Cells>): TestFile {
    const { spans, write, spell } = this.#sourceOf(position);
    const [bytes, decoded] = [this.bytes, this.#decoded];
    const keepsAscii = isAscii(bytes) && !decoded.encoding.startsWith('utf-16');
    const pieces: Buffer[] = [];
    let copied = 0;
    const lastChanged = CELLS.findLastIndex((cell) => changes[cell] !== undefined);
    for (const [index, cell] of CELLS.slice(0, lastChanged + 1).entries()) {
      const { start, end, wrap } = spans[index] as RowSource['spans'][number];
      // A cell that is left out must be there before a later one can.
      if (changes[cell] === undefined && (!wrap || start < end)) continue;
      const written = write(changes[cell] ?? '');
      pieces.push(
        bytes.subarray(copied, byteOffset(bytes, decoded, start)),
        encode(wrap?.(written) ?? written, decoded.encoding, spell, keepsAscii),
      );
      copied = byteOffset(bytes, decoded, end);
    }
    const changed = new TestFile(this.file, Buffer.concat([...pieces, bytes.subarray(copied)]), {
      ...this.writing,
      encoding: this.#encodingToKeep,
    });
    const keepsOthers =
      changed.rows.length === this.rows.length &&
      this.rows.every((row, at) => at === position || isSame(changed.rows[at], row));
    const readsBack = (cell: CellName): boolean =>
      changed.cellAt(position, cell) === (changes[cell] ?? this.cellAt(position, cell));
    if (!keepsOthers || !CELLS.every(readsBack))
      throw new InputError(
        'This row cannot be written in the format of its file, so nothing was saved',
        this.rows[position],
      );
    return changed;
  }

  /** A change may take away the text that the detector went by. */
  get #encodingToKeep(): string | undefined {
    const { encoding } = this.#decoded;
    return encoding.startsWith('utf-') ? this.writing.encoding : encoding;
  }
}
