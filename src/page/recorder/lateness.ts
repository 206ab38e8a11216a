// What scripts have added or rewritten since the load. A replay is quicker than a person, and must wait for these.
const added = new WeakSet<Node>();
const rewritten = new WeakSet<Node>();

export function watchChanges(signal: AbortSignal): void {
  const observer = new MutationObserver((mutations) => {
    for (const { addedNodes, target } of document.readyState === 'complete' ? mutations : []) {
      for (const node of addedNodes) added.add(node);
      for (let node: Node | null = target; node; node = node.parentNode) rewritten.add(node);
    }
  });
  observer.observe(document, { childList: true, characterData: true, subtree: true });
  signal.addEventListener('abort', () => observer.disconnect());
}

export function cameLate(node: Node): boolean {
  return added.has(node) || (node.parentNode !== null && cameLate(node.parentNode));
}

export function hasLateText(element: Element): boolean {
  return rewritten.has(element) || cameLate(element);
}
