import type { Colors } from '../../report/terminal.js';
import type { Prompt } from './prompt.js';
import type { Asker } from '../../repair/session.js';
import { questionLines } from '../../repair/output/terminal.js';

/** A small number is a slip among the candidates, and not a new text. `=7` gives the text 7. */
const MAX_SLIP = 9;

/** @param interrupt Called for Ctrl-C, and at the end of the input. */
export function askInTerminal(prompt: Prompt, colors: Colors, signal: AbortSignal, interrupt: () => void): Asker {
  prompt.onInterrupt = interrupt;
  signal.addEventListener('abort', () => prompt.cancel());
  return async (question) => {
    const { candidates, cell } = question;
    if (signal.aborted) return undefined;
    console.log(['', ...questionLines(question, colors)].join('\n'));
    const numbers = ['', '1, ', `1 to ${candidates.length}, `][Math.min(candidates.length, 2)];
    for (;;) {
      const line = (
        await prompt.ask(`  ${numbers}${numbers ? 'a' : 'A'} ${cell} of your own, or Enter to skip: `)
      )?.trim();
      if (line === undefined) interrupt();
      if (line === undefined || /^(s|skip|)$/i.test(line)) return undefined;
      if (!/^\d+$/.test(line) || Number(line) > MAX_SLIP) return line.replace(/^=/, '');
      const chosen = candidates[Number(line) - 1];
      if (chosen) return chosen.to;
      console.log(`  There is no candidate ${line}. For that very text, type =${line}`);
    }
  };
}
