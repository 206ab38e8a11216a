import type { Target } from './target.js';

async function capture(target: Target, options: object, milliseconds?: number): Promise<Buffer> {
  const { data } = await target.sendToWindow<{ data: string }>('Page.captureScreenshot', options, milliseconds);
  return Buffer.from(data, 'base64');
}

export function captureViewport(target: Target, milliseconds?: number): Promise<Buffer> {
  return capture(target, {}, milliseconds);
}

export async function captureWholePage(target: Target): Promise<Buffer> {
  const { cssContentSize } = await target.sendToWindow<{ cssContentSize: object }>('Page.getLayoutMetrics');
  return capture(target, { captureBeyondViewport: true, clip: { ...cssContentSize, scale: 1 } });
}
