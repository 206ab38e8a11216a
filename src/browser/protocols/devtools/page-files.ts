import type { PageFileListener, PageFiles } from '../abilities.js';
import { withLowerCaseNames } from '../common/gate.js';
import { type LoadedFile, PageFileReader } from '../common/page-files.js';
import type { BrowserContext } from './context.js';

const SHOWN_TYPES = /^(Stylesheet|Image|Font)$/;

export class DevToolsPageFiles extends PageFileReader implements PageFiles {
  /** The requests that are under way. */
  readonly #files = new Map<string, LoadedFile>();

  constructor(private readonly context: BrowserContext) {
    super();
  }

  /** The events come because requests are watched too. */
  watch(onFile: PageFileListener): Promise<void> {
    const { context } = this;
    this.onFile = onFile;
    this.isWatching = true;
    context.on('Network.requestWillBeSent', ({ requestId, type = '', request: { url } }) => {
      if (SHOWN_TYPES.test(type) && !this.#files.has(requestId))
        this.#files.set(requestId, { url, type: '', headers: {}, isFromCache: false });
    });
    context.on('Network.requestServedFromCache', ({ requestId }) => this.#update(requestId, { isFromCache: true }));
    context.on('Network.responseReceived', ({ requestId, response: { status, mimeType, headers } }) => {
      if (status >= 400) this.#files.delete(requestId);
      else this.#update(requestId, { type: mimeType, headers: withLowerCaseNames(headers) });
    });
    context.on('Network.loadingFailed', ({ requestId }) => this.#files.delete(requestId));
    context.on('Network.loadingFinished', ({ requestId }, session) => this.#readBody(requestId, session));
    return Promise.resolve();
  }

  #update(requestId: string, facts: Partial<LoadedFile>): void {
    Object.assign(this.#files.get(requestId) ?? {}, facts);
  }

  #readBody(requestId: string, session: string): void {
    const file = this.#files.get(requestId);
    if (!file) return;
    this.#files.delete(requestId);
    this.read(file, async () => {
      const { connection } = this.context;
      const { body, base64Encoded } = await connection.send('Network.getResponseBody', { requestId }, session);
      return Buffer.from(body, base64Encoded ? 'base64' : 'utf8');
    });
  }
}
