import path from 'node:path';
import type { Downloads } from '../abilities.js';
import type { BrowserContext } from './context.js';

export function downloadsOf(context: BrowserContext, folder: string): Downloads {
  return {
    async accept(onBegin) {
      const running = new Map<string, (file?: string) => void>();
      context.on<{ guid: string; suggestedFilename: string }>('Browser.downloadWillBegin', (begun) =>
        onBegin({ name: begun.suggestedFilename, file: new Promise((end) => running.set(begun.guid, end)) }),
      );
      context.on<{ guid: string; state: string }>('Browser.downloadProgress', ({ guid, state }) => {
        if (state === 'inProgress') return;
        running.get(guid)?.(state === 'completed' ? path.join(folder, guid) : undefined);
        running.delete(guid);
      });
      // Each file is named by its guid, so that two of one name do not meet.
      const behavior = { behavior: 'allowAndName', downloadPath: folder, eventsEnabled: true };
      await context.sendToBrowser('Browser.setDownloadBehavior', behavior);
    },
  };
}
