import { Refusal } from '../common/channel.js';
import type { Navigation } from '../protocol.js';
import type { NavigationInfo } from './connection.js';
import type { UserContext } from './context.js';

const NO_PAGE: Navigation = { loads: true, error: 'ABORTED' };

/** The events that end the start of a load, and what each says of it. */
const ENDINGS: Record<string, Navigation> = {
  'browsingContext.navigationCommitted': { loads: true },
  'browsingContext.fragmentNavigated': { loads: false },
  'browsingContext.navigationFailed': NO_PAGE,
  'browsingContext.downloadWillBegin': NO_PAGE,
};

/** Resolves once the old document has gone, or it is clear that it stays. The command's own answer does not tell which. */
export async function navigate(context: UserContext, url: string): Promise<Navigation> {
  const { connection, link } = context;
  const { lifeline } = link;
  const endings = new Map<string | null, Navigation>();
  let onEnding = (): void => {};
  const stops = Object.entries(ENDINGS).map(([event, ending]) =>
    connection.on<NavigationInfo>(event, ({ navigation }) => {
      if (!endings.has(navigation)) endings.set(navigation, ending);
      onEnding();
    }),
  );
  try {
    const asked = { url, wait: 'none' };
    const { navigation } = await context.sendToWindow<NavigationInfo>(
      'browsingContext.navigate',
      asked,
      lifeline.timeout,
    );
    if (navigation === null) return { loads: false };
    while (!endings.has(navigation))
      await lifeline.within(new Promise<void>((resolve) => (onEnding = resolve)), lifeline.timeout);
    return endings.get(navigation) ?? NO_PAGE;
  } catch (error) {
    if (error instanceof Refusal) return { loads: true, error: error.message.replace(/^Error: /, '') };
    throw error;
  } finally {
    for (const stop of stops) stop();
  }
}
