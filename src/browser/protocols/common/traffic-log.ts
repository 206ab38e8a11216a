import type { Incidents } from '../../link/incidents.js';

const MAX_REMEMBERED = 100_000;
const MAX_DOCUMENTS = 200;

/** Puts an entry last, and drops the oldest ones of a map that has grown large. */
export function rememberDocument<Value>(map: Map<string, Value>, key: string, value: Value): void {
  map.delete(key);
  map.set(key, value);
  for (const oldest of map.keys()) {
    if (map.size <= MAX_DOCUMENTS) return;
    map.delete(oldest);
  }
}

/** The requests that have been made, are under way, and have failed. `Source` tells who made one. */
export class TrafficLog<Source> {
  requestedUrls: string[] = [];
  isWatching = false;
  protected readonly inFlight = new Map<string, Source & { url: string }>();
  readonly #failures: string[] = [];

  constructor(private readonly incidents: Incidents) {}

  get pendingUrls(): string[] {
    return [...this.inFlight.values()].map(({ url }) => url);
  }

  takeFailures(): string[] {
    return this.#failures.splice(0);
  }

  forget(): void {
    this.requestedUrls = [];
    this.takeFailures();
  }

  protected addRequest(id: string, url: string, source: Source): void {
    if (/^(data|blob|about|chrome|resource):|\/favicon\.ico$/.test(url)) return;
    if (this.requestedUrls.length < MAX_REMEMBERED) this.requestedUrls.push(url);
    this.inFlight.set(id, { ...source, url });
  }

  protected addFailure(id: string, reason: string): void {
    const url = this.inFlight.get(id)?.url;
    if (url === undefined) return;
    const text = `${url} (${reason})`;
    if (this.#failures.length < MAX_REMEMBERED) this.#failures.push(text);
    this.incidents.tell({ kind: 'request', text, at: Date.now() });
  }
}
