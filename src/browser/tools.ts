import { asset } from '../assets.js';
import { TOOLS_KEY, type Tools } from '../page/messages.js';
import type { Browser } from './browser.js';

const TOOL_MILLISECONDS = 3000;

type Answer<Name extends keyof Tools> = Promise<ReturnType<Tools[Name]> | undefined>;

/** Calls a tool in the selected frame. Gives nothing if the page has gone, and rejects if it is slow. */
export function useTool<Name extends keyof Tools>(
  browser: Browser,
  name: Name,
  ...values: Parameters<Tools[Name]>
): Answer<Name> {
  return useToolWithin(TOOL_MILLISECONDS, browser, name, ...values);
}

/** The same, for an answer that is worth a longer wait. */
export async function useToolWithin<Name extends keyof Tools>(
  milliseconds: number,
  browser: Browser,
  name: Name,
  ...values: Parameters<Tools[Name]>
): Answer<Name> {
  const call = `document.${TOOLS_KEY}('${name}', ${JSON.stringify(values)})`;
  const answer = await browser.page.evaluate(call, asset('tools.js'), Math.max(milliseconds, TOOL_MILLISECONDS));
  return typeof answer === 'string' || typeof answer.value !== 'string'
    ? undefined
    : (JSON.parse(answer.value) as ReturnType<Tools[Name]>);
}
