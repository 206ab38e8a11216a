import type { Evaluation, FastCall, Preload } from '../abilities.js';
import { Refusal } from '../common/channel.js';
import type { Connection } from './connection.js';
import type { UserContext } from './context.js';

/** A value of the page, as BiDi writes it. An object's value is a list of pairs. */
export interface RemoteValue {
  type: string;
  value?: unknown;
}

interface Evaluated {
  realm: string;
  result?: RemoteValue;
  exceptionDetails?: { text: string };
}

export interface ScriptMessage {
  channel: string;
  data: RemoteValue;
  source: { realm: string; context?: string };
}

/** An argument that reaches the page as a function, which sends its own argument back as a `script.message`. */
export function channelNamed(channel: string): object {
  return { type: 'channel', value: { channel } };
}

function plainValue({ type, value }: RemoteValue): unknown {
  if (type === 'null') return null;
  // `Infinity` and its kind come as text.
  if (type === 'number') return Number(value);
  if (type !== 'object' || !Array.isArray(value)) return value;
  return Object.fromEntries((value as [string, RemoteValue][]).map(([key, member]) => [key, plainValue(member)]));
}

/** Evaluates in a window's top frame. Gives nothing if that cannot answer. */
export async function evaluateIn(connection: Connection, window: string, expression: string): Promise<unknown> {
  const call = { expression, target: { context: window }, awaitPromise: false };
  const answer = await connection.send<Evaluated>('script.evaluate', call).catch(() => undefined);
  return answer?.result && plainValue(answer.result);
}

/**
 * Firefox sends a call again, to the next document, if the one that it went to has gone without answering. So each
 * call first reports where it has started: an answer from anywhere else says nothing of what the call did.
 */
export function fastCallOf(context: UserContext): FastCall {
  const { link } = context;
  const startedIn = new Map<string, string | undefined>();
  let lastCall = 0;
  context.on<ScriptMessage>('script.message', ({ channel, source }) => {
    if (startedIn.has(channel)) startedIn.set(channel, startedIn.get(channel) ?? source.realm);
  });

  async function evaluate(
    expression: string,
    program = '',
    milliseconds?: number,
    frame?: string,
  ): Promise<Evaluation> {
    const window = context.selectedWindow;
    if (window === undefined && !link.lifeline.loss) return 'closed';
    const channel = `call-${++lastCall}`;
    const call = {
      functionDeclaration: `function () { (0, arguments[0])(0); (function () { ${program}\n})(); return ${expression} }`,
      arguments: [channelNamed(channel)],
      target: { context: frame ?? window },
      awaitPromise: true,
      userActivation: true,
    };
    startedIn.set(channel, undefined);
    try {
      const { realm, result, exceptionDetails } = await context.send<Evaluated>(
        'script.callFunction',
        call,
        milliseconds,
      );
      if ((startedIn.get(channel) ?? realm) !== realm) return 'lost';
      if (!result) throw new Error(`The page broke the runtime: ${exceptionDetails?.text}`);
      return { value: plainValue(result) };
    } catch (error) {
      // The browser refuses such a call only when its document or its window has gone.
      if (error instanceof Refusal) return 'lost';
      throw error;
    } finally {
      startedIn.delete(channel);
    }
  }

  function toFrame(id: string): FastCall | undefined {
    if (!context.connection.places.has(id)) return undefined;
    return { evaluate: (expression, program, milliseconds) => evaluate(expression, program, milliseconds, id) };
  }
  return { evaluate, toFrame };
}

/** Runs a function in every new document, before the application's own scripts. */
export async function addPreloadScript(context: UserContext, preloaded: object): Promise<void> {
  type Added = { script: string };
  const { script } = await context.setUp<Added>('run a script in each page', 'script.addPreloadScript', preloaded);
  context.atEnd(() => context.connection.tell('script.removePreloadScript', { script }));
}

export function preloadOf(context: UserContext): Preload {
  const { connection } = context;
  return {
    addScript: (source) => addPreloadScript(context, { functionDeclaration: `function () { ${source}\n}` }),
    evaluateInEveryWindow: (expression) =>
      Promise.all(connection.windows.map((window) => evaluateIn(connection, window, expression))),
  };
}
