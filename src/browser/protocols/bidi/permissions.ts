import { RowFault } from '../../../language/errors.js';
import type { NavigationInfo } from './connection.js';
import { type UserContext, isRefused } from './context.js';

type Setting = 'granted' | 'denied';

/** With this a wrong name shows at once, even before any page is open. */
const ANY_ORIGIN = 'https://selenese.invalid';

function originOf(url: string): string | undefined {
  return /^https?:/.test(url) && URL.canParse(url) ? new URL(url).origin : undefined;
}

/** BiDi sets a permission for one origin, so each is set again for every origin that the browser comes to. */
export class Permissions {
  readonly #settings = new Map<string, Setting>();
  readonly #origins = new Set([ANY_ORIGIN]);

  constructor(private readonly context: UserContext) {
    for (const event of ['browsingContext.navigationStarted', 'browsingContext.navigationCommitted'])
      context.on<NavigationInfo>(event, ({ url }) => void this.extendTo(url).catch(() => {}));
  }

  async set(name: string, setting: Setting): Promise<void> {
    try {
      for (const origin of this.#origins) await this.#apply(origin, name, setting);
    } catch (error) {
      const isUnknown = isRefused(error, 'invalid argument', 'unsupported operation');
      throw isUnknown ? new RowFault(`The browser knows no permission '${name}'`) : error;
    }
    this.#settings.set(name, setting);
  }

  async extendTo(url: string): Promise<void> {
    const origin = originOf(url);
    if (origin === undefined || this.#origins.has(origin)) return;
    this.#origins.add(origin);
    await Promise.all([...this.#settings].map(([name, setting]) => this.#apply(origin, name, setting)));
  }

  #apply(origin: string, name: string, state: Setting): Promise<unknown> {
    const { context } = this;
    return context.send('permissions.setPermission', { descriptor: { name }, state, origin, userContext: context.id });
  }
}
