import type { PageFileListener, PageFiles } from '../abilities.js';
import { PageFileReader } from '../common/page-files.js';
import type { UserContext } from './context.js';
import { type Answered, readHeaders } from './requests.js';

const MAX_FILE_BYTES = 5_000_000;
const SHOWN = /^(style|image|font)$/;

type Completed = Answered & {
  request: { destination?: string };
  response: { mimeType: string; fromCache: boolean };
};

export class BidiPageFiles extends PageFileReader implements PageFiles {
  /** For each request that has been redirected, the address that the page asked for. */
  readonly #firstUrls = new Map<string, string>();

  constructor(private readonly context: UserContext) {
    super();
  }

  /** The events come because requests are watched too. An older browser keeps no responses, and is then not watched. */
  async watch(onFile: PageFileListener): Promise<void> {
    const { context } = this;
    const wanted = { dataTypes: ['response'], maxEncodedDataSize: MAX_FILE_BYTES };
    const added = await context
      .setUp<{ collector: string }>('keep responses', 'network.addDataCollector', wanted)
      .catch(() => undefined);
    if (!added) return;
    this.onFile = onFile;
    this.isWatching = true;
    context.atEnd(() => context.connection.tell('network.removeDataCollector', added));
    context.on<Completed>('network.responseCompleted', (completed) => this.#readBody(completed, added.collector));
  }

  #readBody({ request: { request, url, destination = '' }, response }: Completed, collector: string): void {
    const { connection } = this.context;
    const { status, mimeType, fromCache } = response;
    const firstUrl = this.#firstUrls.get(request) ?? url;
    this.#firstUrls.delete(request);
    if (!SHOWN.test(destination) || status >= 400) return;
    if (status >= 300 && status !== 304) return void this.#firstUrls.set(request, firstUrl);
    const headers = readHeaders(response.headers);
    const type = mimeType.replace(/;.*/, '');
    this.read({ url: firstUrl, type, headers, isFromCache: fromCache || status === 304 }, async () => {
      type Data = { bytes: { type: 'string' | 'base64'; value: string } };
      const asked = { dataType: 'response', request, collector, disown: true };
      const { bytes } = await connection.send<Data>('network.getData', asked);
      return Buffer.from(bytes.value, bytes.type === 'base64' ? 'base64' : 'utf8');
    });
  }
}
