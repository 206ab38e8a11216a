import type { Evaluation, FastCall, Preload } from '../abilities.js';
import { Refusal } from '../common/channel.js';
import type { BrowserContext } from './context.js';

export function fastCallOf(context: BrowserContext): FastCall {
  async function evaluate(expression: string, program?: string, milliseconds?: number): Promise<Evaluation> {
    const { connection, link, selectedSession } = context;
    if (selectedSession === undefined && !link.lifeline.loss) return 'closed';
    // Sent on its own, the program is always the same text, and the browser compiles it only once.
    if (program !== undefined)
      connection.tell('Runtime.evaluate', { expression: program, silent: true }, selectedSession);
    const call = { expression, awaitPromise: true, returnByValue: true, userGesture: true };
    try {
      const { result, exceptionDetails } = await context.sendToWindow('Runtime.evaluate', call, milliseconds);
      if (exceptionDetails) throw new Error(`The page broke the runtime: ${result.description?.split('\n')[0]}`);
      return { value: result.value };
    } catch (error) {
      // The browser refuses such a call only when its document or its window has gone.
      if (error instanceof Refusal) return 'lost';
      throw error;
    }
  }
  return { evaluate };
}

export function preloadOf(context: BrowserContext): Preload {
  const { connection } = context;
  return {
    addScript: (source) => context.setUpWindows('Page.addScriptToEvaluateOnNewDocument', { source }, source),

    evaluateInEveryWindow(expression) {
      const call = { expression, returnByValue: true, silent: true };
      const answers = [...connection.windows.values()].map(async (session) => {
        const answer = await connection.send('Runtime.evaluate', call, session).catch(() => undefined);
        return answer?.result.value;
      });
      return Promise.all(answers);
    },
  };
}
