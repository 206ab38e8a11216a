import { isDistinctive, shorten } from '../../language/text.js';
import { MASK, maskCredentials } from '../../language/urls.js';
import { Spellings } from './spellings.js';

/** Fields that name things. Masking them would break links and a CI server's history. */
const NAMING_FIELDS =
  /^(name|file|path|command|status|kind|ends|startedAt|browser|screenshot|pageSource|pictures|via)$/;

/** @param all The longest comes first, since a shorter password may be a part of it. */
function masked(text: string, all: Spellings[]): string {
  if (all.length === 0) return text;
  const lowered = text.toLowerCase();
  return all
    .filter((one) => one.mayBeIn(text, lowered))
    .reduce((rest, one) => rest.replace(one.expression, MASK), text);
}

function insert(all: Spellings[], spellings: Spellings): void {
  all.splice(all.findLastIndex(({ secret }) => secret.length >= spellings.secret.length) + 1, 0, spellings);
}

/** The passwords that a run has seen. */
export class Secrets {
  readonly #texts = new Set<string>();
  readonly #all: Spellings[] = [];
  readonly #distinctive: Spellings[] = [];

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
      const spellings = new Spellings(part);
      insert(this.#all, spellings);
      if (isDistinctive(part)) insert(this.#distinctive, spellings);
    }
  }

  mask(text: string): string {
    return masked(maskCredentials(text), this.#all);
  }

  /** A text that is too long is masked first, because a cut could leave half of a password, which could not be masked later. */
  shorten(text: string, length: number): string {
    return text.length > length ? shorten(this.mask(text), length) : text;
  }

  /** For code and names, which a password such as `admin` must not break. */
  maskDistinctive(text: string): string {
    return masked(text, this.#distinctive);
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
