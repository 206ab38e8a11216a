/** The comments round each hook in an extension's code. */
export const HOOK_MARKS = { start: '/*<hook*/', end: '/*hook>*/' };

export function withoutHooks(source: string): string {
  return source.replace(/\/\*<hook\*\/[^]*?\/\*hook>\*\//g, '');
}
