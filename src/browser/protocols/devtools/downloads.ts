import path from 'node:path';
import type { Downloads } from '../abilities.js';
import type { BrowserContext } from './context.js';

/** The headless shell, unlike other browsers, keeps a window that was opened only for a download. */
async function closeIfEmpty({ connection, link }: BrowserContext, targetId: string): Promise<void> {
  if (!connection.windows.has(targetId) || targetId === link.selection.main) return;
  const { targetInfo } = await connection.send('Target.getTargetInfo', { targetId });
  if (targetInfo.url === '') connection.tell('Target.closeTarget', { targetId });
}

export function downloadsOf(context: BrowserContext, folder: string): Downloads {
  return {
    async accept(onBegin) {
      const running = new Map<string, (file?: string) => void>();
      context.on('Browser.downloadWillBegin', ({ guid, suggestedFilename, frameId }) => {
        onBegin({ name: suggestedFilename, file: new Promise((end) => running.set(guid, end)) });
        closeIfEmpty(context, frameId).catch(() => {});
      });
      context.on('Browser.downloadProgress', ({ guid, state }) => {
        if (state === 'inProgress') return;
        running.get(guid)?.(state === 'completed' ? path.join(folder, guid) : undefined);
        running.delete(guid);
      });
      // Each file is named by its guid, so that two of one name do not meet.
      await context.sendToBrowser('Browser.setDownloadBehavior', {
        behavior: 'allowAndName',
        downloadPath: folder,
        eventsEnabled: true,
      });
    },
  };
}
