import { once } from 'node:events';
import { Writable } from 'node:stream';
import { StdioServerTransport, serveStdio } from '@modelcontextprotocol/server/stdio';
import { InputError } from '../language/errors.js';
import { DEFAULTS } from '../run/options.js';
import { isStream } from '../save/atomic.js';
import { AgentSession } from './agent/session.js';
import { serverFor } from './agent/server.js';
import type { Flags } from './options.js';
import { runOutputs } from './outputs.js';
import { keepUnsaved, openWorkspace, stopRunIn } from './workspace.js';

/** Gives the only way to standard output that is left. Whatever else is printed, as by a reporter, goes to standard error. */
function takeStandardOutput(): Writable {
  const write = process.stdout.write.bind(process.stdout);
  process.stdout.write = process.stderr.write.bind(process.stderr);
  return new Writable({ write: (chunk: Buffer, _, done) => void write(chunk, done) }).on('error', () => {});
}

/** The transport also closes by itself, at a message that is too large or a pipe that has broken. */
function whenClosed(transport: StdioServerTransport): Promise<void> {
  const { onclose } = transport;
  return new Promise((resolve) => {
    transport.onclose = () => {
      onclose?.();
      resolve();
    };
  });
}

export async function mcpCommand(flags: Flags): Promise<number> {
  if (flags.dryRun) return (await import('./run.js')).runCommand(flags);
  const streamed = runOutputs(flags).find(({ file }) => file !== undefined && isStream(file));
  if (streamed) throw new InputError(`Standard output carries the protocol, so ${streamed.option} needs a plain file`);
  const transport = new StdioServerTransport(process.stdin, takeStandardOutput());
  // An agent runs a red archive many times, and a wait that is cut short can only fail.
  const workspace = await openWorkspace({ ...flags, shortenWaits: flags.shortenWaits ?? true }, 'agent');
  const output = flags.output ?? DEFAULTS.output;
  const session = new AgentSession(workspace, output);
  if (process.stdin.isTTY)
    console.error("selenese mcp waits for an editor's requests. The manual's page on coding agents has the set-up.");

  const keepWork = (): void => {
    session.leaveReview();
    keepUnsaved(workspace, output);
  };
  // This is for a fault of our own.
  process.once('exit', keepWork);
  serveStdio(() => serverFor(session), { transport });
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'];
  // A client sends these when it tires of waiting, and they must not cut the clearing up short.
  for (const name of signals) process.on(name, () => {});
  await Promise.race([whenClosed(transport), ...signals.map((name) => once(process, name))]);

  // This comes first, because a client may kill the process within seconds.
  process.off('exit', keepWork);
  keepWork();
  await stopRunIn(workspace);
  return workspace.unsaved.length > 0 ? 1 : 0;
}
