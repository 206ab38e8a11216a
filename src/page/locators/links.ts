import { matches } from '../../language/patterns.js';
import { toArray } from '../built-ins.js';
import { isDriven } from '../current.js';
import { allText, shownText } from '../text.js';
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

/** WebDriver goes by a link's text as it is shown, and knows no patterns. */
function shownOr(inMarkup: Strategy, fits: (query: string, text: string) => boolean): Strategy {
  return (query, document) => {
    if (!isDriven()) return inMarkup(query, document);
    return toArray(document.getElementsByTagName('a')).filter((link) => fits(query, shownText(link)));
  };
}

const isWhole = (query: string, text: string): boolean => text === query;
const isPart = (query: string, text: string): boolean => text.indexOf(query) >= 0;

export const linkStrategies: Record<string, Strategy> = {
  link: shownOr(byText(matches), isWhole),
  linktext: shownOr(byText(isWhole), isWhole),
  partiallinktext: shownOr(byText(isPart), isPart),
};
