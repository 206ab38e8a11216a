import type { Replica } from './replica.js';

const MAX_MARKED = 500;
const COLOURS = { ofRow: '#e8590c', found: '#1971e6' };

/** Draws round elements. Gives the function that takes the marks away. */
export function mark(replicas: Replica[], kind: keyof typeof COLOURS): () => void {
  const colour = COLOURS[kind];
  const style = {
    outline: `3px solid ${colour}`,
    outlineOffset: '1px',
    boxShadow: `0 0 0 1px #fff, 0 0 0 8px ${colour}55`,
  };
  // An animation leaves the element's own attributes alone, and a later one lies over an earlier one.
  const marks = replicas
    .slice(0, MAX_MARKED)
    .map(({ shown }) => shown as Element)
    .filter(({ ownerDocument }) => ownerDocument.defaultView)
    .map((element) => element.animate([style, style], { duration: Infinity }));
  return () => marks.forEach((one) => one.cancel());
}

export function bringIntoView(replica: Replica | undefined): void {
  const element = replica?.shown as Element | undefined;
  if (!element || element.matches('html,body')) return;
  const { top } = element.getBoundingClientRect();
  element.scrollIntoView({ block: 'nearest', inline: 'nearest', behavior: 'instant' });
  // If the page had to move at all, what is round the element should show too.
  if (element.getBoundingClientRect().top !== top) element.scrollIntoView({ block: 'center', behavior: 'instant' });
}

/** Undoes what hides an element, such as a closed menu or tab. Gives the function that hides it again. */
export function reveal(replica: Replica): () => void {
  const undo: (() => void)[] = [];
  for (let step: Replica | undefined = replica; step; step = step.parent) {
    const element = step.shown as HTMLElement;
    if (!(step.original instanceof Element)) continue;
    const { display, visibility, opacity } = getComputedStyle(element);
    const written = element.getAttribute('style') ?? '';
    const showing = [
      display === 'none' && 'display:block',
      visibility !== 'visible' && 'visibility:visible',
      opacity === '0' && 'opacity:1',
    ].filter(Boolean);
    if (showing.length === 0) continue;
    element.setAttribute(
      'style',
      [written, ...[...showing, 'transition:none'].map((one) => `${one}!important`)].join(';'),
    );
    undo.push(() => element.setAttribute('style', written));
  }
  bringIntoView(replica);
  return () => undo.forEach((restore) => restore());
}
