import type { Context } from './context.js';

export async function pause(context: Context, milliseconds: number): Promise<void> {
  if (milliseconds > 0) await context.sleep(milliseconds);
}
