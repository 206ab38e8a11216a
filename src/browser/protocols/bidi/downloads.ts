import type { Downloads } from '../abilities.js';
import type { NavigationInfo } from './connection.js';
import type { UserContext } from './context.js';

type Begun = NavigationInfo & { download?: string; suggestedFilename: string };
type Ended = NavigationInfo & { download?: string; status: string; filepath?: string | null };

export const DOWNLOAD_EVENTS = ['browsingContext.downloadWillBegin', 'browsingContext.downloadEnd'];

/** Not every browser gives a download an id, and one from a link with `download` has no navigation. */
function keyOf({ download, navigation, url }: Begun | Ended): string {
  return download ?? navigation ?? url;
}

function setBehavior(context: UserContext, downloadBehavior: object): Promise<void> {
  return context.setUp('save downloads', 'browser.setDownloadBehavior', { downloadBehavior });
}

export function refuseDownloads(context: UserContext): Promise<void> {
  return setBehavior(context, { type: 'denied' });
}

export function downloadsOf(context: UserContext, folder: string): Downloads {
  return {
    accept(onBegin) {
      const running: { key: string; end(file?: string): void }[] = [];
      context.on<Begun>('browsingContext.downloadWillBegin', (begun) =>
        onBegin({
          name: begun.suggestedFilename,
          file: new Promise((end) => running.push({ key: keyOf(begun), end })),
        }),
      );
      context.on<Ended>('browsingContext.downloadEnd', (ended) => {
        const index = running.findIndex(({ key }) => key === keyOf(ended));
        const file = ended.status === 'complete' ? (ended.filepath ?? undefined) : undefined;
        if (index >= 0) running.splice(index, 1)[0]?.end(file);
      });
      return setBehavior(context, { type: 'allowed', destinationFolder: folder });
    },
  };
}
