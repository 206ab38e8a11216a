import type { UserListener } from '../abilities.js';
import { WatchedDialogs } from '../common/dialogs.js';
import type { BrowserContext } from './context.js';

/** The script runs in a world of its own, which shares the page's document and none of its globals. */
const WORLD = 'selenese-recorder';

/** Tells the loads that a person starts from those that the page starts. */
function listenToLoads(context: BrowserContext, listener: UserListener): void {
  const { connection } = context;
  const requestedByPage = new Set<string>();
  const framesWithPage = new Set<string>();
  context.on('Page.frameRequestedNavigation', ({ frameId, disposition }) => {
    if (disposition === 'currentTab') requestedByPage.add(frameId);
  });
  context.on('Page.frameStartedNavigating', ({ frameId, url, navigationType }) => {
    // A window's top frame has the window's id.
    const isByPerson = connection.windows.has(frameId) && framesWithPage.has(frameId) && !requestedByPage.has(frameId);
    if (isByPerson && !/sameDocument/i.test(navigationType))
      listener.onNavigation(frameId, url, navigationType.startsWith('reload'));
  });
  // A download asks for a load too, and never gets this far. Nor is a new frame's first page a load to wait for.
  context.on('Page.frameNavigated', ({ frame: { id } }, session) => {
    const isByPage = requestedByPage.delete(id) && framesWithPage.has(id);
    framesWithPage.add(id);
    if (isByPage) listener.onPageLoad(connection.windowOf(session));
  });
}

function listenToDialogs(context: BrowserContext, listener: UserListener): void {
  const dialogs = new WatchedDialogs(listener);
  context.on('Page.javascriptDialogOpening', (dialog, session) => dialogs.noteOpened(session, dialog));
  context.on('Page.javascriptDialogClosed', ({ result, userInput }, session) =>
    dialogs.noteClosed(session, result, userInput),
  );
}

export async function watchUser(
  context: BrowserContext,
  { source, sender }: { source: string; sender: string },
  listener: UserListener,
): Promise<void> {
  const { connection } = context;
  listenToLoads(context, listener);
  listenToDialogs(context, listener);
  context.on('Runtime.bindingCalled', ({ payload }, session) =>
    listener.onMessage(connection.windowOf(session), payload),
  );
  context.on('Target.detachedFromTarget', ({ targetId = '' }) =>
    listener.onWindowClosed(targetId, connection.windows.size === 0),
  );
  await context.setUpWindows('Runtime.enable', {});
  await context.setUpWindows('Runtime.addBinding', { name: sender, executionContextName: WORLD });
  await context.setUpWindows('Page.addScriptToEvaluateOnNewDocument', {
    source,
    worldName: WORLD,
    runImmediately: true,
  });
}
