import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { RowFault } from '../../language/errors.js';
import type { TestCase } from '../../language/model.js';
import { mapUrl } from '../../language/urls.js';
import { type Bounds, NO_BOUNDS } from '../../load/bounds.js';

/** The start of a base URL that was typed without its `http://`. */
const BARE_HOST = /^(localhost|www\.[\w.-]+|[\d.]{7,})(:\d+)?(\/|$)/;

/** Where the application of one case is. */
export class Site {
  readonly baseUrl: string;

  /** @param givenBaseUrl The run's own, which wins over the case's. */
  constructor(
    test: TestCase,
    givenBaseUrl: string | undefined,
    private readonly mappings: Record<string, string> = {},
    private readonly bounds: Bounds = NO_BOUNDS,
  ) {
    this.baseUrl = givenBaseUrl ?? this.#baseUrlOf(test);
  }

  #baseUrlOf({ file, baseUrl = '' }: TestCase): string {
    const fileUrl = pathToFileURL(path.resolve(file)).href;
    const written = BARE_HOST.test(baseUrl) ? `http://${baseUrl}` : baseUrl;
    return URL.canParse(written, fileUrl) ? mapUrl(new URL(written, fileUrl).href, this.mappings) : fileUrl;
  }

  /** The URL that a cell stands for. */
  resolve(written: string): URL {
    const url = this.#urlOf(written);
    const [address] =
      /file:[^]*/i.exec(url.protocol === 'view-source:' || url.protocol === 'file:' ? url.href : '') ?? [];
    if (address !== undefined && this.bounds !== NO_BOUNDS) this.bounds.admit(fileURLToPath(address));
    return url;
  }

  #urlOf(written: string): URL {
    const { baseUrl } = this;
    if (!URL.canParse(written, baseUrl)) throw new RowFault(`'${written}' is not a URL`);
    const url = new URL(written, baseUrl);
    // A relative URL needs no mapping, because the base URL has had it.
    const namesHost = URL.canParse(written) || written.startsWith('//');
    if (!namesHost) return url;
    const mapped = mapUrl(url.href, this.mappings);
    if (!URL.canParse(mapped, baseUrl)) throw new RowFault(`--map-url makes '${mapped}' of this, which is not a URL`);
    return new URL(mapped, baseUrl);
  }
}
