import type { TracedNode } from '../../language/traces.js';
import type { TraceReport } from '../../page/messages.js';

/** A page whose stream has been let go sends all its nodes again. */
const MAX_STREAMS = 8;

/** The nodes of one case's snapshots. Each is kept once, however many pages and rows have it. */
export class NodeStore {
  /** The length of all their JSON. */
  size = 0;
  readonly #numbers = new Map<string, number>();
  readonly #texts = new Map<number, string>();
  /** For each page that is sending nodes, our number for each of its own. */
  readonly #streams = new Map<string, number[]>();
  #nextNumber = 0;

  /** How many nodes have come from each page. */
  get received(): Record<string, number> {
    return Object.fromEntries([...this.#streams].map(([stream, { length }]) => [stream, length]));
  }

  /** Gives our number for each of the page's. */
  add({ stream, nodes }: Pick<TraceReport, 'stream' | 'nodes'>): number[] {
    const ours = this.#streams.get(stream) ?? [];
    this.#streams.delete(stream);
    this.#streams.set(stream, ours);
    if (this.#streams.size > MAX_STREAMS) this.#streams.delete(this.#streams.keys().next().value as string);
    for (const node of nodes) {
      node[2] = node[2].map((child) => (typeof child === 'string' ? child : (ours[child] ?? '')));
      ours.push(this.#numberFor(JSON.stringify(node)));
    }
    return ours;
  }

  /** Lets go of every node that none of these holds. */
  keepOnly(roots: Iterable<number>): void {
    const kept = new Set(roots);
    for (const number of kept)
      for (const child of this.#nodeAt(number)[2]) if (typeof child === 'number') kept.add(child);
    for (const [number, text] of this.#texts) {
      if (kept.has(number)) continue;
      this.#texts.delete(number);
      this.#numbers.delete(text);
      this.size -= text.length;
    }
    this.#streams.clear();
  }

  /** Adds a node and all within it to a list, unless `places` says that it is there. Gives its place in the list. */
  copyInto(list: TracedNode[], number: number, places: Map<number, number>): number {
    const known = places.get(number);
    if (known !== undefined) return known;
    const node = this.#nodeAt(number);
    node[2] = node[2].map((child) => (typeof child === 'string' ? child : this.copyInto(list, child, places)));
    places.set(number, list.length);
    return list.push(node) - 1;
  }

  #nodeAt(number: number): TracedNode {
    return JSON.parse(this.#texts.get(number) as string) as TracedNode;
  }

  #numberFor(text: string): number {
    const known = this.#numbers.get(text);
    if (known !== undefined) return known;
    this.#numbers.set(text, this.#nextNumber);
    this.#texts.set(this.#nextNumber, text);
    this.size += text.length;
    return this.#nextNumber++;
  }
}
