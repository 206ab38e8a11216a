import { locatorsFor } from './generator.js';

/** What `selectFrame` takes to step from a window's parent into it. */
export function frameLocator(frame: Window, element: Element | null): string {
  const best = element && locatorsFor(element)[0];
  let index = 0;
  while (index in frame.parent && frame.parent[index] !== frame) index++;
  return best && /^(id|name)=/.test(best) ? best : `index=${index}`;
}
