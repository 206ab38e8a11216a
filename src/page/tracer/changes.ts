import { containerOf } from './dom.js';

const OBSERVED = { subtree: true, childList: true, attributes: true, characterData: true };

/** Remembers the number under which each node was last sent, until the page changes that node or one within it. */
export class SentNodes {
  private readonly numbers = new WeakMap<Node, number>();
  /** Nobody is told of a change to a node while it is out of the page, so all within these is read again. */
  private readonly inserted = new WeakSet<Node>();
  private readonly observer = new MutationObserver((records) => this.noteChanges(records));

  observe(root: Document | ShadowRoot): void {
    this.observer.observe(root, OBSERVED);
  }

  stop(): void {
    this.observer.disconnect();
  }

  /** Takes in the changes that the browser has not told of yet. */
  catchUp(): void {
    this.noteChanges(this.observer.takeRecords());
  }

  numberOf(node: Node): number | undefined {
    return this.numbers.get(node);
  }

  remember(node: Node, number: number): void {
    this.numbers.set(node, number);
  }

  /** Is true once for each time that the node has been put into the page. */
  takeInserted(node: Node): boolean {
    return this.inserted.delete(node);
  }

  /** What holds the node changes with it. */
  forget(node: Node): void {
    for (let changed: Node | null = node; changed; changed = containerOf(changed)) this.numbers.delete(changed);
  }

  private noteChanges(records: MutationRecord[]): void {
    for (let at = 0; at < records.length; at++) {
      const { target, addedNodes } = records[at] as MutationRecord;
      this.forget(target);
      for (let index = 0; index < addedNodes.length; index++) this.inserted.add(addedNodes[index] as Node);
    }
  }
}
