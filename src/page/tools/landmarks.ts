// What a page says of itself, and where it leads. Repair offers these where a text or an address is gone.
import { toArray } from '../built-ins.js';
import { windowAndFrames } from '../frames.js';
import { wordingOf } from '../locators/wording.js';
import type { Landmarks } from '../messages.js';
import { newElements } from './aftermath.js';
import { hasOwnText } from './looking.js';
import { MAX_SEARCHED, isInSight, withoutRepeats } from './sight.js';

const MAX_OF_A_KIND = 20;
const MAX_LENGTH = 200;
const HEADINGS = 'h1,h2,h3,h4,legend,caption,[role=heading]';
const MESSAGE_NAMES = ['message', 'msg', 'alert', 'notice', 'flash', 'toast', 'success', 'error', 'warning'];
export const MESSAGES = [
  '[role=alert],[role=status],output',
  ...MESSAGE_NAMES.map((name) => `[class*=${name} i]`),
].join();
const MENUS = 'nav,footer,[role=navigation]';

function select(selector: string): Element[] {
  return windowAndFrames(window).flatMap(({ document }) =>
    toArray(document.querySelectorAll(selector)).slice(0, MAX_SEARCHED),
  );
}

/** A message often ends with its time, or with links and buttons. Its first run of text is what it says. */
function sayingOf(element: Element): string {
  const holder = [element, ...toArray(element.querySelectorAll('*'))].filter(
    (one) => hasOwnText(one) && isInSight(one) && !one.closest('button'),
  )[0];
  if (!holder) return '';
  const copy = document.implementation.createHTMLDocument().createElement('p');
  for (const node of toArray(holder.childNodes)) {
    const isPartOfSentence = node.nodeType === 3 || /^(b|i|em|strong|code|q)$/i.test(node.nodeName);
    if (isPartOfSentence) copy.append(node.textContent ?? '');
    else if (/\p{L}/u.test(wordingOf(copy))) break;
  }
  return wordingOf(copy);
}

function sayingsOf(elements: Element[]): string[] {
  const texts = elements.filter((one) => isInSight(one) && !one.closest(MENUS)).map(sayingOf);
  return withoutRepeats(texts.filter((text) => /\p{L}{2}/u.test(text) && text.length <= MAX_LENGTH)).slice(
    0,
    MAX_OF_A_KIND,
  );
}

export function landmarks(): Landmarks {
  const messages = select(MESSAGES).filter((one) => !one.matches('html,body,a,button') && !one.querySelector('form'));
  return {
    messages: sayingsOf([...newElements(), ...messages]),
    headings: sayingsOf(select(HEADINGS)),
    paragraphs: sayingsOf(select('p')),
    links: (select('a[href]') as HTMLAnchorElement[]).map((link) => ({
      url: String(link.href),
      text: wordingOf(link),
    })),
  };
}
