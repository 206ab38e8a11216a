import { matches } from '../../language/patterns.js';
import { toArray } from '../built-ins.js';
import { allText } from '../text.js';
import type { Strategy } from './strategy.js';

function byText(fits: (query: string, text: string) => boolean): Strategy {
  return function* (query, document) {
    const links = toArray(document.getElementsByTagName('a'));
    const passedOver: Element[] = [];
    for (const link of links) {
      if (fits(query, allText(link))) yield link;
      else passedOver.push(link);
    }
    // Recorders wrote the text as it shows, where the markup may break it over lines.
    for (const link of passedOver) {
      if (/[\n\t]/.test(link.textContent) && fits(query, allText(link).replace(/\s+/g, ' '))) yield link;
    }
  };
}

export const linkStrategies: Record<string, Strategy> = {
  link: byText(matches),
  linktext: byText((query, text) => text === query),
  partiallinktext: byText((query, text) => text.indexOf(query) >= 0),
};
