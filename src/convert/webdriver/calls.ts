// The operations that Python and Java spell alike, but for the style of their names.
import type { Operation } from '../form/operations.js';

/** The code after `browser.`, with Java's names. */
const BROWSER_CALLS: Partial<Record<Operation, string>> = {
  userClick: 'element($0).click()',
  retype: 'fill($0, $1)',
  userDoubleClick: 'pointerAt($0).doubleClick().perform()',
  pressMouse: 'pointerAt($0).clickAndHold().perform()',
  releaseMouse: 'pointerAt($0).release().perform()',
  userDrag: 'pointerAt($0).clickAndHold().moveToElement(browser.find($1)).release().perform()',
  holdKey: 'keyboard().keyDown($0).perform()',
  releaseKey: 'keyboard().keyUp($0).perform()',
  isShown: 'find($0).isDisplayed()',
  saveScreenshot: 'saveScreenshot($0)',
};

export function browserCall(operation: Operation, args: string[], spell = (name: string): string => name): string {
  const template = BROWSER_CALLS[operation] ?? `${operation}(${args.map((_, index) => `$${index}`).join(', ')})`;
  return template.replace(/[a-z]\w*/g, spell).replace(/\$(\d)/g, (_, index: string) => args[Number(index)] ?? '');
}
