import { isDistinctive, shorten } from '../../language/text.js';
import { MASK, maskCredentials } from '../../language/urls.js';
import { anySpellingOf } from './spellings.js';

/** Fields that name things. Masking them would break links and a CI server's history. */
const NAMING_FIELDS =
  /^(name|file|path|command|status|kind|ends|startedAt|browser|screenshot|pageSource|pictures|via)$/;

function anyOf(secrets: string[]): RegExp {
  const longestFirst = secrets.toSorted((one, other) => other.length - one.length);
  return new RegExp(longestFirst.map(anySpellingOf).join('|') || '(?!)', 'g');
}

/** The passwords that a run has seen. */
export class Secrets {
  readonly #texts = new Set<string>();
  #expressions: { ofAll?: RegExp; ofDistinctive?: RegExp } = {};

  get count(): number {
    return this.#texts.size;
  }

  has(text: string): boolean {
    return this.#texts.has(text.trim());
  }

  add(secret: string): void {
    // `sendKeys` may end a password with a key such as Enter.
    for (const part of [secret, ...secret.split(/[\ue000-\ue03d]/)].map((text) => text.trim())) {
      if (/^[\ue000-\ue03d]*$/.test(part) || this.#texts.has(part)) continue;
      this.#texts.add(part);
      this.#expressions = {};
    }
  }

  mask(text: string): string {
    if (this.#texts.size === 0) return maskCredentials(text);
    this.#expressions.ofAll ??= anyOf([...this.#texts]);
    return maskCredentials(text).replace(this.#expressions.ofAll, MASK);
  }

  /** A text that is too long is masked first, because a cut could leave half of a password, which could not be masked later. */
  shorten(text: string, length: number): string {
    return text.length > length ? shorten(this.mask(text), length) : text;
  }

  /** For code and names, which a password such as `admin` must not break. */
  maskDistinctive(text: string): string {
    if (this.#texts.size === 0) return text;
    this.#expressions.ofDistinctive ??= anyOf([...this.#texts].filter(isDistinctive));
    return text.replace(this.#expressions.ofDistinctive, MASK);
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
