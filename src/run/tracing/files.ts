import { createHash } from 'node:crypto';
import type { PageFile } from '../../browser/protocols/abilities.js';
import { FILE_SCHEME, type NodeDetails } from '../../language/traces.js';

const MAX_FILE_BYTES = 5_000_000;
const MAX_LOADED_BYTES = 100_000_000;
const MAX_IMPORT_DEPTH = 5;

const ADDRESS = String.raw`url\(\s*(?:"([^"]*)"|'([^']*)'|([^)\s]*))\s*\)`;
const ADDRESSES = new RegExp(ADDRESS, 'gi');
const IMPORTS = new RegExp(String.raw`@import\s*(?:${ADDRESS}|"([^"]*)"|'([^']*)')([^;]*);`, 'gi');
const COMMENTS_AND_STRINGS = /("(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|url\([^)"']*\))|\/\*[^]*?\*\//gi;

function absolute(address: string, base: string | undefined): string {
  return URL.canParse(address, base) ? new URL(address, base).href.replace(/#.*/, '') : '';
}

/** The style sheets, pictures and fonts that pages have loaded, and those of them that traces need. */
export class FileStore {
  /** By key: the text of a style sheet, or a `data:` address. */
  readonly kept = new Map<string, string>();
  readonly #loaded = new Map<string, PageFile & { key?: string }>();
  #loadedBytes = 0;

  add(url: string, file: PageFile): void {
    const replacedBytes = this.#loaded.get(url)?.body.length ?? 0;
    const total = this.#loadedBytes - replacedBytes + file.body.length;
    if (file.body.length > MAX_FILE_BYTES || total > MAX_LOADED_BYTES) return;
    this.#loaded.set(url, { ...file });
    this.#loadedBytes = total;
  }

  /**
   * Puts keys in place of the addresses and the styles in a node's details.
   * @param used Gets the key of every file that the node needs.
   */
  store(details: NodeDetails, used: Set<string>): NodeDetails {
    const { sheet, css, base, style, picture, ...others } = details;
    const sheetText = sheet === undefined ? css : this.#textAt(absolute(sheet, base));
    return {
      ...others,
      css: sheetText ? this.#keep(this.#standAlone(sheetText, sheet ?? base, used), used) : undefined,
      style: style && this.#withKeys(style, base, used),
      picture: picture && this.#keyOf(picture, undefined, used),
    };
  }

  #textAt(url: string): string | undefined {
    return this.#loaded
      .get(url)
      ?.body.toString()
      .replace(/^\ufeff/, '');
  }

  #keep(text: string, used: Set<string>): string {
    const key = createHash('sha256').update(text).digest('hex').slice(0, 16);
    this.kept.set(key, text);
    used.add(key);
    return key;
  }

  #keyOf(address: string, base: string | undefined, used: Set<string>): string | undefined {
    if (address.startsWith('data:')) return address.length <= MAX_FILE_BYTES ? this.#keep(address, used) : undefined;
    const file = this.#loaded.get(absolute(address, base));
    if (!file) return undefined;
    file.key ??= this.#keep(`data:${file.type.replace(/[^\w/+.-]/g, '')};base64,${file.body.toString('base64')}`, used);
    used.add(file.key);
    return file.key;
  }

  #withKeys(css: string, base: string | undefined, used: Set<string>): string {
    return css.replace(ADDRESSES, (whole, ...spellings: (string | undefined)[]) => {
      const address = spellings.slice(0, 3).join('');
      if (/^(#|data:)/.test(address)) return whole;
      const key = this.#keyOf(address, base, used);
      return `url(${key === undefined ? 'data:,' : FILE_SCHEME + key})`;
    });
  }

  /** A sheet with those that it imports written into it. */
  #standAlone(css: string, base: string | undefined, used: Set<string>, depth = 0): string {
    const imported: string[] = [];
    const bare = css.replace(COMMENTS_AND_STRINGS, (_, kept?: string) => kept ?? '');
    const own = bare.replace(IMPORTS, (_, ...parts: (string | undefined)[]) => {
      const url = absolute(parts.slice(0, 5).join(''), base);
      const text = depth < MAX_IMPORT_DEPTH ? this.#textAt(url) : undefined;
      const rules = this.#standAlone(text ?? '', url, used, depth + 1);
      const media = parts[5]?.replace(/(layer|supports)(\(.*\))?/g, '').trim();
      imported.push(media ? `@media ${media} {${rules}}` : rules);
      return '';
    });
    return [...imported, this.#withKeys(own, base, used)].join('\n');
  }
}
