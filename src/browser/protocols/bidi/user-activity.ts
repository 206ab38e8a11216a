import type { UserListener, WatchingScript } from '../abilities.js';
import { WatchedDialogs } from '../common/dialogs.js';
import type { NavigationInfo } from './connection.js';
import { UserContext } from './context.js';
import type { OpenedDialog } from './dialogs.js';
import { type ScriptMessage, addPreloadScript, channelNamed } from './scripts.js';

/** The script runs in a sandbox, which shares the page's document and none of its globals. */
const SANDBOX = 'selenese-recorder';
const CHANNELS = { events: 'recorded', leaving: 'leaving' };

/** BiDi does not say who started a load. But the page hears of those that it starts, and not of the address bar's. */
const REPORT_LEAVING = `window.navigation?.addEventListener('navigate', (event) => {
  const isByButton = event.userInitiated && ['traverse', 'reload'].includes(event.navigationType);
  if (!isByButton && !event.destination.sameDocument && event.downloadRequest === null) window.reportLeaving(0);
});`;

function listenToLoads(context: UserContext, listener: UserListener): void {
  const { places } = context.connection;
  const askedByPage = new Set<string>();
  const started = new Map<string, { url: string; isReload: boolean }>();
  const withPage = new Set(places.keys());
  context.on<ScriptMessage>('script.message', ({ channel, source }) => {
    if (channel === CHANNELS.leaving) askedByPage.add(source.context ?? '');
  });
  context.on<NavigationInfo>('browsingContext.navigationStarted', ({ context: id, url }) =>
    started.set(id, { url, isReload: places.get(id)?.url === url }),
  );
  // A link that turns out to be a download brings no page.
  context.on<NavigationInfo>('browsingContext.downloadWillBegin', ({ context: id }) => askedByPage.delete(id));
  context.on<NavigationInfo>('browsingContext.navigationCommitted', ({ context: id, url }) => {
    const window = places.get(id)?.window;
    const isByPage = askedByPage.delete(id) || window !== id;
    const load = started.get(id) ?? { url, isReload: false };
    // A new window's or frame's first page is no load to wait for.
    if (window === undefined || !withPage.has(id)) withPage.add(id);
    else if (isByPage) listener.onPageLoad(window);
    else listener.onNavigation(window, load.url, load.isReload);
  });
}

function listenToDialogs(context: UserContext, dialogs: WatchedDialogs): void {
  type Closed = { context: string; accepted: boolean; userText?: string };
  context.on<OpenedDialog>('browsingContext.userPromptOpened', (dialog) => dialogs.noteOpened(dialog.context, dialog));
  context.on<Closed>('browsingContext.userPromptClosed', ({ context: id, accepted, userText }) =>
    dialogs.noteClosed(id, accepted, userText),
  );
}

export async function watchUser(
  { connection, link, id: userContext }: UserContext,
  { source, sender, stopper }: WatchingScript,
  listener: UserListener,
): Promise<() => Promise<void>> {
  // A view of its own, so that its listeners and its script can be dropped without those of the run.
  const context = new UserContext(connection, link, userContext);
  const dialogs = new WatchedDialogs(listener);
  listenToLoads(context, listener);
  listenToDialogs(context, dialogs);
  context.on<ScriptMessage>('script.message', ({ channel, data, source: { context: id = '' } }) => {
    if (channel === CHANNELS.events) listener.onMessage(connection.places.get(id)?.window ?? id, String(data.value));
  });
  context.on<{ context: string; parent?: string | null }>('browsingContext.contextDestroyed', (closed) => {
    if (!closed.parent) listener.onWindowClosed(closed.context, connection.windows.length === 0);
  });
  const keepChannels = `window.${sender} = arguments[0]; window.reportLeaving = arguments[1];`;
  const channels = [channelNamed(CHANNELS.events), channelNamed(CHANNELS.leaving)];
  // Chromium gives a sandbox's preload script channels that lead nowhere, so each new sandbox gets them again.
  context.on<{ realm: string; sandbox?: string }>('script.realmCreated', ({ realm, sandbox }) => {
    const call = { functionDeclaration: `function () { ${keepChannels} }`, arguments: channels, awaitPromise: false };
    if (sandbox === SANDBOX) connection.tell('script.callFunction', { ...call, target: { realm } });
  });
  await context.subscribe('script.realmCreated');
  const start = `function () { ${keepChannels} ${REPORT_LEAVING} ${source}\n}`;
  const callInOpenFrames = (functionDeclaration: string): Promise<unknown> => {
    const call = { functionDeclaration, arguments: channels, awaitPromise: false };
    const targets = [...connection.places.keys()].map((id) => ({ context: id, sandbox: SANDBOX }));
    return Promise.allSettled(targets.map((target) => context.send('script.callFunction', { ...call, target })));
  };
  await addPreloadScript(context, { functionDeclaration: start, arguments: channels, sandbox: SANDBOX });
  await callInOpenFrames(start);

  return async () => {
    for (const id of dialogs.openPlaces)
      connection.tell('browsingContext.handleUserPrompt', { context: id, accept: false });
    await callInOpenFrames(`function () { window.${stopper}?.() }`);
    context.end();
  };
}
