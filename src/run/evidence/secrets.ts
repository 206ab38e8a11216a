import { escapeRegExp } from '../../language/patterns.js';
import { MASK, maskCredentials } from '../../language/urls.js';

/** Below this length, a password is masked only where it stands as a word of its own. */
const SHORT = 4;
/** Fields that name things. Masking them would break links and a CI server's history. */
const NAMING_FIELDS =
  /^(name|file|path|command|status|kind|ends|startedAt|browser|screenshot|pageSource|pictures|via)$/;

function spellings(secret: string): string[] {
  const wellFormed = Buffer.from(secret).toString();
  const inForm = new URLSearchParams({ _: wellFormed }).toString().slice(2);
  const inHtml = secret.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
  const quoted = JSON.stringify(secret).slice(1, -1);
  const inAttribute = secret.replaceAll('&', '&amp;').replaceAll('"', '&quot;');
  return [
    secret,
    secret.trim(),
    encodeURIComponent(wellFormed),
    inForm,
    inHtml,
    inHtml.replaceAll('"', '&quot;'),
    inAttribute,
    quoted,
  ];
}

/** The passwords that a run has seen. */
export class Secrets {
  readonly #texts = new Set<string>();
  #expression?: RegExp;

  add(secret: string): void {
    // `sendKeys` may end a password with a key such as Enter.
    for (const part of [secret, ...secret.split(/[\ue000-\ue03d]/)]) {
      if (part.trim() === '' || /^[\ue000-\ue03d]+$/.test(part) || this.#texts.has(part)) continue;
      for (const text of spellings(part)) this.#texts.add(text);
      this.#expression = undefined;
    }
  }

  mask(text: string): string {
    if (this.#texts.size === 0) return maskCredentials(text);
    this.#expression ??= new RegExp(
      [...this.#texts]
        .sort((a, b) => b.length - a.length)
        .map((secret) => (secret.length < SHORT ? `(?<!\\w)${escapeRegExp(secret)}(?!\\w)` : escapeRegExp(secret)))
        .join('|'),
      'g',
    );
    return maskCredentials(text).replace(this.#expression, MASK);
  }

  /**
   * Masks every text in a result, in place.
   * @param spared The names of the fields that stay as they are.
   */
  maskAll<Result extends object>(result: Result, spared = NAMING_FIELDS): Result {
    const fields = result as Record<string, unknown>;
    for (const key of Object.keys(fields)) {
      const value = fields[key];
      if (spared.test(key)) continue;
      if (typeof value === 'string') fields[key] = this.mask(value);
      else if (typeof value === 'object' && value !== null) this.maskAll(value, spared);
    }
    return result;
  }
}
