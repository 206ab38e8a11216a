import { urlMatches } from '../../../language/urls.js';
import type { Credentials, RequestRule } from '../abilities.js';

export type Headers = Record<string, string>;

export type Ruling = 'pass' | 'block' | { body: string; headers: Headers };

export function withLowerCaseNames(headers: Headers): Headers {
  return Object.fromEntries(Object.entries(headers).map(([name, value]) => [name.toLowerCase(), value]));
}

/** Decides what becomes of each request that the browser holds back, and of each demand for a password. */
export class Gate {
  /** By origin, or under `PROXY`. */
  readonly credentials = new Map<string, Credentials>();
  readonly #rules: RequestRule[] = [];
  readonly #challenged = new Set<string>();

  addRule(rule: RequestRule): void {
    this.#rules.unshift(rule);
  }

  /** @param asked The request's headers, in lower case. */
  ruleOn(url: string, asked: Headers): Ruling {
    const rule = this.#rules.find(({ pattern }) => urlMatches(pattern, url));
    if (!rule?.response) return rule ? 'block' : 'pass';
    const headers = {
      'content-type': `${rule.response.contentType}; charset=utf-8`,
      'access-control-allow-origin': asked.origin ?? '*',
      'access-control-allow-credentials': 'true',
      'access-control-allow-headers': asked['access-control-request-headers'] ?? '*',
      'access-control-allow-methods': asked['access-control-request-method'] ?? '*',
    };
    return { body: rule.response.body, headers };
  }

  /**
   * Gives nothing when a request meets the same challenge again, which means that the password was wrong. A request
   * that is redirected may keep its id, and be challenged anew for another address or realm.
   */
  answerChallenge(
    owner: string,
    challenge: { requestId: string; url: string; realm?: string },
  ): Credentials | undefined {
    const key = JSON.stringify([owner, challenge]);
    const isRefused = this.#challenged.has(key);
    this.#challenged.add(key);
    return isRefused ? undefined : this.credentials.get(owner);
  }
}
