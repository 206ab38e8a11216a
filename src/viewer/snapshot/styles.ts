import { FILE_SCHEME } from '../../language/traces.js';

/** Holds the states that an element had, such as `hover`, since a snapshot cannot really be in them. */
export const STATE_ATTRIBUTE = 'data-selenese-state';

const FILE_ADDRESS = new RegExp(`url\\(${FILE_SCHEME}(\\w+)\\)`, 'g');
const STATE = /(?<![\\:]):(hover|focus-within|focus-visible|focus|target|defined)(?![\w-])/g;

function selectorFor(written: string, state: string): string {
  // No script defines a custom element here, and pages hide those that are not defined yet.
  return state === 'defined' ? ':is(*)' : `:is(${written},[${STATE_ATTRIBUTE}~=${state}])`;
}

/** A page is run in light colours, and must not take on the reader's. */
export function inLightColours(css: string): string {
  return css
    .replace(/prefers-color-scheme\s*:\s*(dark|light)/gi, (_, scheme: string) =>
      /dark/i.test(scheme) ? 'max-width:0' : 'min-width:0',
    )
    .replace(/color-scheme\s*:\s*(light\s+dark|dark\s+light)/gi, 'color-scheme:light');
}

/** The pictures and styles of one trace, in forms that ask no server for anything. */
export class Styles {
  readonly #sheets = new Map<string, string>();

  constructor(private readonly files: Map<string, string>) {}

  pictureAt(key: string | undefined): string | undefined {
    const address = key === undefined ? undefined : this.files.get(key);
    return address?.startsWith('data:') ? address : undefined;
  }

  withFiles(css: string): string {
    return css.replace(FILE_ADDRESS, (_, key: string) => `url("${this.pictureAt(key) ?? 'data:,'}")`);
  }

  sheetAt(key: string | undefined): string {
    if (key === undefined) return '';
    const sheet =
      this.#sheets.get(key) ?? this.withFiles(inLightColours(this.files.get(key) ?? '').replace(STATE, selectorFor));
    this.#sheets.set(key, sheet);
    return sheet;
  }
}
