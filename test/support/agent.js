import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { onTestFinished } from 'vitest';
import { BIN } from './processes.js';

/** Starts `selenese mcp` from the SDK's own client. It is ended with the test. */
export async function startAgent(flags, cwd, { env, clientOptions } = {}) {
  const transport = new StdioClientTransport({
    command: process.execPath,
    args: [BIN, 'mcp', ...flags],
    cwd,
    env: { ...process.env, ...env },
    stderr: 'pipe',
  });
  const client = new Client({ name: 'test', version: '1' }, clientOptions);
  const agent = { client, transport, stderr: '', answers: [] };
  transport.stderr.on('data', (text) => (agent.stderr += text));
  await client.connect(transport);
  onTestFinished(() => client.close());

  async function textOf(name, given, options, wantsError) {
    // The limits only catch a hang.
    const waits = /^(run|resume|answer|application_is_wrong)$/.test(name) && { wait_seconds: 150 };
    const request = { name, arguments: { ...waits, ...given } };
    const { content, isError = false } = await client.callTool(request, { timeout: 170_000, ...options });
    const [{ text }] = content;
    agent.answers.push(text);
    if (isError !== wantsError) throw new Error(`${name} was ${isError ? '' : 'not '}refused:\n${text}`);
    return text;
  }

  return Object.assign(agent, {
    call: (name, given, options) => textOf(name, given, options, false),
    refusal: (name, given) => textOf(name, given, undefined, true),
    /** The id of the first row with a text. */
    async row(containing) {
      return /^r\d+/m.exec(await agent.call('list_cases', { containing }))[0];
    },
  });
}

/** A row from `command | target | value`. */
export function row(text) {
  const [command, target, value] = text.split(' | ');
  return { command, target, value };
}

/** The reference of the first element of an outline that reads so. */
export function refOf(outline, text) {
  const at = outline.indexOf(text);
  if (at < 0) throw new Error(`There is no ${text} in:\n${outline}`);
  return /e\d+(?= $)/.exec(outline.slice(0, at))[0];
}

export function questionIn(answer) {
  return Number(/^Question (\d+)/m.exec(answer)[1]);
}
