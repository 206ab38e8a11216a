import { compare, likeness, wordsOf } from './words.js';

function wordsOfAddress({ pathname, search }: URL): string[] {
  return wordsOf(`${pathname} ${search}`.replace(/%[\da-f]{2}/gi, ' '), 'handle');
}

/**
 * Orders the addresses that pages have linked to, as the one that a page may have moved to.
 * @param links Each address with its link's text.
 */
export function rankAddresses(gone: URL, links: Map<string, string>): { url: URL; text: string }[] {
  const wanted = wordsOfAddress(gone);
  const ownName = wordsOf(gone.pathname.replace(/.*\/(?=.)/, ''), 'handle');
  const scored = [...links].flatMap(([address, text]) => {
    const url = new URL(address);
    if (url.origin !== gone.origin || url.href === gone.href) return [];
    const byText = likeness(compare(ownName, wordsOf(text, 'caption')));
    const byAddress = likeness(compare(wanted, wordsOfAddress(url)));
    return { url, text, score: Math.max(byAddress, byText) + Math.min(byAddress, byText) / 2 };
  });
  return scored.sort((one, other) => other.score - one.score);
}
