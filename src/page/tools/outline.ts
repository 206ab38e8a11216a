/** Draws round an element without changing its attributes. Gives the function that takes the outline away. */
export function outline(element: Element): () => void {
  const style = { outline: '3px solid #e8590c', outlineOffset: '1px', boxShadow: '0 0 0 6px #ffd43b99' };
  const animation = element.animate([style, style], { duration: 1, fill: 'forwards' });
  return () => animation.cancel();
}
