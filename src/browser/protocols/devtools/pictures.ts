import { setTimeout as sleep } from 'node:timers/promises';
import { Refusal } from '../common/channel.js';
import type { BrowserContext } from './context.js';
import type { ParametersOf } from './messages.js';

/** Chromium may refuse a picture of a window that it has not drawn yet. */
const TRIES = { count: 3, millisecondsBetween: 100 };

async function capture(
  context: BrowserContext,
  options: ParametersOf<'Page.captureScreenshot'>,
  milliseconds?: number,
): Promise<Buffer> {
  for (let tried = 1; ; tried++) {
    try {
      const { data } = await context.sendToWindow('Page.captureScreenshot', options, milliseconds);
      return Buffer.from(data, 'base64');
    } catch (error) {
      if (!(error instanceof Refusal) || tried === TRIES.count) throw error;
      await sleep(TRIES.millisecondsBetween);
    }
  }
}

export function captureViewport(context: BrowserContext, milliseconds?: number): Promise<Buffer> {
  return capture(context, {}, milliseconds);
}

export async function captureWholePage(context: BrowserContext): Promise<Buffer> {
  const { cssContentSize } = await context.sendToWindow('Page.getLayoutMetrics', {});
  return capture(context, { captureBeyondViewport: true, clip: { ...cssContentSize, scale: 1 } });
}
