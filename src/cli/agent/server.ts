import {
  type CallToolResult,
  McpServer,
  type ServerContext,
  type StandardSchemaWithJSON,
} from '@modelcontextprotocol/server';
import { InputError } from '../../language/errors.js';
import { wordingOfError } from '../../workbench/workspace/wording.js';
import { INSTRUCTIONS, MENDING_PROMPT } from './prompt.js';
import type { AgentSession } from './session.js';
import type { Call } from './stops.js';
import { answerText } from './text.js';
import type { Tool } from './tool.js';
import { diff, edit, save } from './tools/editing.js';
import { find, look, tryRow } from './tools/page.js';
import { listCases, readCase } from './tools/reading.js';
import { answer, applicationIsWrong, resume, run } from './tools/running.js';

declare const VERSION: string;

const TOOLS = [listCases, readCase, run, resume, answer, applicationIsWrong, look, find, tryRow, edit, diff, save];
const MAX_ISSUES = 5;

/** The tool's own schema, whose errors also say what to send. */
function withExample({ input, example }: Tool): StandardSchemaWithJSON {
  const validate = (given: unknown): { value: unknown } | { issues: { message: string }[] } => {
    const { data, error } = input.safeParse(given);
    const advice = { message: `so send it in this form: ${JSON.stringify(example)}` };
    return error ? { issues: [...error.issues.slice(0, MAX_ISSUES), advice] } : { value: data };
  };
  return { '~standard': { ...input['~standard'], validate } };
}

function callOf({ mcpReq: { signal, _meta, notify } }: ServerContext): Call {
  const progressToken = _meta?.progressToken;
  return {
    signal,
    report(progress, total, message) {
      if (progressToken === undefined) return;
      // The client may have gone, and the run's end deals with that.
      notify({ method: 'notifications/progress', params: { progressToken, progress, total, message } }).catch(() => {});
    },
  };
}

async function resultOf(session: AgentSession, tool: Tool, given: unknown, call: Call): Promise<CallToolResult> {
  const textOf = (lines: string[]): CallToolResult['content'][number] => ({
    type: 'text',
    text: answerText(lines.map((line) => session.workspace.masking.maskDistinctive(line))),
  });
  try {
    await session.catchUp();
    const result = await tool.use(session, given, call);
    if (Array.isArray(result)) return { content: [textOf(result)] };
    return { content: [textOf(result.lines), { type: 'image', data: result.png, mimeType: 'image/png' }] };
  } catch (error) {
    const blame =
      error instanceof InputError ? [] : ['That is a fault of the browser or of selenese, and not of the call.'];
    return { content: [textOf([wordingOfError(error), ...blame])], isError: true };
  }
}

export function serverFor(session: AgentSession): McpServer {
  const server = new McpServer({ name: 'selenese', version: VERSION }, { instructions: INSTRUCTIONS });
  for (const tool of TOOLS) {
    const { name, description, annotations } = tool;
    server.registerTool(name, { description, annotations, inputSchema: withExample(tool) }, (given, context) =>
      resultOf(session, tool, given, callOf(context)),
    );
  }
  server.registerPrompt(
    'mend_archive',
    { description: 'Mend the archive honestly, and report what a person must know.' },
    () => ({
      messages: [{ role: 'user', content: { type: 'text', text: MENDING_PROMPT } }],
    }),
  );
  return server;
}
