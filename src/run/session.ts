import { launch } from '../browser/start/launch.js';
import { flowCommandOf, traitsOf } from '../language/catalogue/index.js';
import { DEFAULT_DIALECT } from '../language/dialects/index.js';
import { type TestCase, formatCells } from '../language/model.js';
import { dataOf } from '../language/values.js';
import { isSuccess } from '../language/verdict.js';
import { assemble } from './case/parts.js';
import type { SessionOptions } from './options.js';
import { prepareEnvironment } from './setup/environment.js';
import { prepareBrowser } from './setup/preparation.js';
import { SuiteState } from './state/suite-state.js';

/** A browser that takes Selenese commands one at a time. */
export interface Session {
  /**
   * Runs one row. Gives the value of a `get`, `is` or `store` command. Rejects with a `CommandFailure` if the row
   * fails, and a `verify` is no exception.
   */
  do(command: string, target?: string, value?: string): Promise<unknown>;
  /** Ends the browser. */
  close(): Promise<void>;
}

export class CommandFailure extends Error {
  override readonly name = 'CommandFailure';

  constructor(
    message: string,
    readonly expected?: string,
    readonly actual?: string,
  ) {
    super(message);
  }
}

/**
 * Starts a browser for a test of your own to drive.
 *
 * @example
 * const session = await startSession({ baseUrl: 'http://localhost:3000' });
 * await session.do('open', '/');
 * await session.do('click', 'id=go');
 * const title = await session.do('getTitle');
 * await session.close();
 */
export async function startSession(options: SessionOptions = {}): Promise<Session> {
  const environment = await prepareEnvironment(options);
  const browser = await launch(options).catch((error: unknown) => {
    environment.close();
    throw error;
  });
  await prepareBrowser(browser, environment);
  // Files that rows name are looked for in the working directory.
  const test: TestCase = { name: 'session', file: 'session', line: 1, path: [], dialect: DEFAULT_DIALECT, rows: [] };
  const suite = new SuiteState(options, environment.extensions);
  const { executor } = assemble(test, { browser, suite, environment }, new AbortController().signal);
  const mask = (text: string | undefined): string | undefined => text && environment.secrets.mask(text);
  let queue: Promise<unknown> = Promise.resolve();

  async function perform(command: string, target: string, value: string): Promise<unknown> {
    const row = { command, target, value, file: test.file, line: 1 };
    if (flowCommandOf(command) ?? traitsOf(command).expectsNext) {
      throw new CommandFailure(`${command} steers the rows of a case. Here, steer with your own code`);
    }
    const { outcome, value: result } = await executor.runAlone(row);
    if (isSuccess(outcome)) return result === undefined ? undefined : dataOf(result);
    const message = [`${formatCells({ ...row, value: '' })}: ${outcome.message}`, ...(outcome.hints ?? [])].join('\n');
    throw new CommandFailure(mask(message) ?? '', mask(outcome.expected), mask(outcome.actual));
  }

  return {
    do(command, target = '', value = '') {
      const result = queue.then(() => perform(command, String(target), String(value)));
      queue = result.catch(() => {});
      return result;
    },
    async close() {
      await browser.quit();
      environment.close();
    },
  };
}
