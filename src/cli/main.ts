import { existsSync } from 'node:fs';
import { CommanderError } from 'commander';
import { BrowserStartError } from '../browser/errors.js';
import { InputError, messageOf } from '../language/errors.js';
import { maskCredentials } from '../language/urls.js';
import { printable } from '../language/text.js';
import { buildProgram } from './program.js';
import { translateRunnerJava } from './runner-java/arguments.js';
import { strictExitCodeOfError } from './runner-java/exit-codes.js';

const EXIT = { usage: 2, noBrowser: 3, bug: 70 };

function explain(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT.usage;
  const say = (text: string): void => console.error(maskCredentials(printable(text)));
  if (error instanceof InputError || error instanceof BrowserStartError) {
    const location = error instanceof InputError ? error.location : undefined;
    say(`${location ? `${location.file}:${location.line}: ` : ''}error: ${error.message}`);
    return error instanceof InputError ? EXIT.usage : EXIT.noBrowser;
  }
  say(
    `error: ${messageOf(error)}\nThis is a fault in selenese. Set SELENESE_DEBUG=1 to see where, and please report it.`,
  );
  if (process.env.SELENESE_DEBUG) console.error(error);
  return EXIT.bug;
}

async function dispatch(given: string[]): Promise<number> {
  if (given.some((argument) => argument.toLowerCase() === '-htmlsuite')) {
    // The Selenium server knew only 0 and 1.
    const code = await (await import('./html-suite.js')).htmlSuiteCommand(given).catch(explain);
    return code > 0 && code < 128 ? 1 : code;
  }
  let isStrict = given.includes('--strict-exit-code');
  try {
    const { argv, java } = translateRunnerJava(given);
    isStrict = java?.has('--strict-exit-code') === true;
    let exitCode = 0;
    const program = buildProgram((code) => (exitCode = code), java);
    if (argv.length === 0 && !existsSync('selenese.config.json')) program.help({ error: true });
    await program.parseAsync(argv, { from: 'user' });
    return exitCode;
  } catch (error) {
    const code = explain(error);
    return isStrict && code !== 0 ? strictExitCodeOfError(error) : code;
  }
}

function flush(stream: NodeJS.WriteStream): Promise<unknown> {
  return new Promise((resolve) => stream.write('', resolve));
}

// A reader such as `head` may close the pipe early. The run goes on, and its reports and exit code stay right.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});
process.on('uncaughtException', (error) => process.exit(explain(error)));
// Whatever else ends the process early, it must not look like a pass.
process.exitCode = EXIT.bug;

const code = await dispatch(process.argv.slice(2)).catch(explain);
await Promise.all([flush(process.stdout), flush(process.stderr)]);
process.exit(code);
