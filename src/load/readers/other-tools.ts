import type { Reading } from './reading.js';

/** Tools whose tests are often found in one folder with Selenese, each known by the members of its JSON. */
const TOOLS: [name: string, signs: RegExp[]][] = [
  ['Selenium Builder', [/"seleniumVersion"\s*:/, /"(steps|scripts)"\s*:\s*\[/]],
  ['Selenium Builder', [/"type"\s*:\s*"(script|suite)"/, /"(steps|scripts)"\s*:\s*\[/]],
  ['UI.Vision (Kantu)', [/"Commands"\s*:\s*\[/, /"(Command|CreationDate)"\s*:/]],
];

/** Gives nothing unless the text is a test in a format that selenese knows of, and does not run. */
export function readTestOfOtherTool(text: string): Reading | undefined {
  const [tool] = (/^\s*\{/.test(text) && TOOLS.find(([, signs]) => signs.every((sign) => sign.test(text)))) || [];
  if (tool === undefined) return undefined;
  const what = `a ${tool} file, which selenese cannot run. If that tool can save it as Selenium IDE's HTML, run that`;
  return { kind: 'other', what, isOfOtherTool: true };
}
