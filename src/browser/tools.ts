import { asset } from '../assets.js';
import { TOOLS_KEY, type Tools } from '../page/messages.js';
import type { Browser } from './browser.js';

const TOOL_MILLISECONDS = 3000;

/** Calls a tool in the selected frame. Gives nothing if the page has gone. */
export async function useTool<Name extends keyof Tools>(
  browser: Browser,
  name: Name,
  ...values: Parameters<Tools[Name]>
): Promise<ReturnType<Tools[Name]> | undefined> {
  const call = `document.${TOOLS_KEY}('${name}', ${JSON.stringify(values)})`;
  const answer = await browser.page.evaluate(call, asset('tools.js'), TOOL_MILLISECONDS);
  return typeof answer === 'string' || typeof answer.value !== 'string'
    ? undefined
    : (JSON.parse(answer.value) as ReturnType<Tools[Name]>);
}
