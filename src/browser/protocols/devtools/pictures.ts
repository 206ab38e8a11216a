import type { BrowserContext } from './context.js';

async function capture(context: BrowserContext, options: object, milliseconds?: number): Promise<Buffer> {
  const { data } = await context.sendToWindow<{ data: string }>('Page.captureScreenshot', options, milliseconds);
  return Buffer.from(data, 'base64');
}

export function captureViewport(context: BrowserContext, milliseconds?: number): Promise<Buffer> {
  return capture(context, {}, milliseconds);
}

export async function captureWholePage(context: BrowserContext): Promise<Buffer> {
  const { cssContentSize } = await context.sendToWindow<{ cssContentSize: object }>('Page.getLayoutMetrics');
  return capture(context, { captureBeyondViewport: true, clip: { ...cssContentSize, scale: 1 } });
}
