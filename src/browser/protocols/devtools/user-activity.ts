import type { UserListener, WatchingScript } from '../abilities.js';
import { WatchedDialogs } from '../common/dialogs.js';
import { BrowserContext } from './context.js';

/** The script runs in a world of its own, which shares the page's document and none of its globals. */
const WORLD = 'selenese-recorder';

/** Tells the loads that a person starts from those that the page starts. */
function listenToLoads(context: BrowserContext, listener: UserListener): void {
  const { connection } = context;
  const requestedByPage = new Set<string>();
  // A window's top frame has the window's id.
  const withoutPage = new Set<string>();
  context.on('Target.attachedToTarget', ({ targetInfo }) => withoutPage.add(targetInfo.targetId));
  context.on('Page.frameAttached', ({ frameId }) => withoutPage.add(frameId));
  context.on('Page.frameRequestedNavigation', ({ frameId, disposition }) => {
    if (disposition === 'currentTab') requestedByPage.add(frameId);
  });
  context.on('Page.frameStartedNavigating', ({ frameId, url, navigationType }) => {
    const isByPerson = connection.windows.has(frameId) && !withoutPage.has(frameId) && !requestedByPage.has(frameId);
    if (isByPerson && !/sameDocument/i.test(navigationType))
      listener.onNavigation(frameId, url, navigationType.startsWith('reload'));
  });
  // A download asks for a load too, and never gets this far. Nor is a new frame's first page a load to wait for.
  context.on('Page.frameNavigated', ({ frame: { id } }, session) => {
    const isFirstPage = withoutPage.delete(id);
    if (requestedByPage.delete(id) && !isFirstPage) listener.onPageLoad(connection.windowOf(session));
  });
}

export async function watchUser(
  { connection, link, browserContextId }: BrowserContext,
  { source, sender, stopper }: WatchingScript,
  listener: UserListener,
): Promise<() => Promise<void>> {
  // A view of its own, so that its listeners can be dropped without those of the run.
  const context = new BrowserContext(connection, link, browserContextId);
  const dialogs = new WatchedDialogs(listener);
  listenToLoads(context, listener);
  context.on('Page.javascriptDialogOpening', (dialog, session) => dialogs.noteOpened(session, dialog));
  context.on('Page.javascriptDialogClosed', ({ result, userInput }, session) =>
    dialogs.noteClosed(session, result, userInput),
  );
  context.on('Runtime.bindingCalled', ({ payload }, session) =>
    listener.onMessage(connection.windowOf(session), payload),
  );
  context.on('Target.detachedFromTarget', ({ targetId = '' }) =>
    listener.onWindowClosed(targetId, connection.windows.size === 0),
  );

  // Such scripts run in the order in which they were added, so a later one stops an earlier one in each new document.
  const runEverywhere = (script: string): Promise<void> =>
    context.setUpWindows(
      'Page.addScriptToEvaluateOnNewDocument',
      { source: script, worldName: WORLD, runImmediately: true },
      WORLD,
    );
  await context.setUpWindows('Runtime.enable', {});
  await context.setUpWindows('Runtime.addBinding', { name: sender, executionContextName: WORLD });
  await runEverywhere(source);

  return async () => {
    for (const session of dialogs.openPlaces)
      connection.tell('Page.handleJavaScriptDialog', { accept: false }, session);
    await runEverywhere(`window.${stopper}?.()`).finally(() => context.stopListening());
  };
}
