// Lends `selenese mcp` to a model that has only a shell, and counts its calls and bytes.
//   node bench/agent-trial.js DIR serve ARGUMENTS…    starts the server, with the arguments of `selenese mcp`
//   node bench/agent-trial.js DIR start               prints the prompt and the tools
//   node bench/agent-trial.js DIR TOOL [JSON]         calls a tool; `-` reads the JSON from standard input
//   node bench/agent-trial.js DIR totals              sums up DIR/calls.jsonl
import { appendFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';

const [folder, name, ...rest] = process.argv.slice(2);
const [socketFile, logFile] = ['socket', 'calls.jsonl'].map((file) => path.resolve(folder, file));

async function introduction(client) {
  const [{ messages }, { tools }] = [await client.getPrompt({ name: 'mend_archive' }), await client.listTools()];
  return [client.getInstructions(), messages[0].content.text, ...tools.map((tool) => JSON.stringify(tool))].join(
    '\n\n',
  );
}

async function call(client, tool, json) {
  const startedAt = Date.now();
  const { content, isError = false } = await client.callTool({ name: tool, arguments: JSON.parse(json) });
  const answer = content.flatMap((part) => part.text ?? []).join('\n');
  const picture = content.find(({ type }) => type === 'image');
  const entry = { tool, json, answer, isError, hasPicture: Boolean(picture), milliseconds: Date.now() - startedAt };
  appendFileSync(logFile, `${JSON.stringify(entry)}\n`);
  if (!picture) return (isError ? 'ERROR: ' : '') + answer;
  const file = path.resolve(folder, 'screenshot.png');
  writeFileSync(file, Buffer.from(picture.data, 'base64'));
  return `${answer}\nThe picture is in ${file}`;
}

async function serve() {
  const { Client } = await import('@modelcontextprotocol/client');
  const { StdioClientTransport } = await import('@modelcontextprotocol/client/stdio');
  const args = [fileURLToPath(new URL('../bin/selenese.js', import.meta.url)), 'mcp', ...rest];
  const client = new Client({ name: 'trial', version: '1' });
  await client.connect(new StdioClientTransport({ command: process.execPath, args, env: process.env }));
  rmSync(socketFile, { force: true });
  createServer({ allowHalfOpen: true }, (socket) => {
    let request = '';
    socket
      .setEncoding('utf8')
      .on('data', (part) => (request += part))
      .on('error', () => {});
    socket.on('end', async () => {
      const [tool, json] = JSON.parse(request);
      const answering = tool === 'start' ? introduction(client) : call(client, tool, json);
      socket.end(await answering.catch((error) => `ERROR: ${error.message}`));
    });
  }).listen(socketFile);
}

function totals() {
  const calls = readFileSync(logFile, 'utf8').trim().split('\n').map(JSON.parse);
  const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
  const sizes = calls.map(({ answer }) => Buffer.byteLength(answer));
  const byTool = {};
  for (const { tool } of calls) byTool[tool] = (byTool[tool] ?? 0) + 1;
  return {
    calls: calls.length,
    errors: calls.filter(({ isError }) => isError).length,
    pictures: calls.filter(({ hasPicture }) => hasPicture).length,
    bytesSent: sum(calls.map(({ json }) => Buffer.byteLength(json))),
    bytesAnswered: sum(sizes),
    largestAnswer: Math.max(...sizes),
    secondsInTools: Math.round(sum(calls.map(({ milliseconds }) => milliseconds)) / 1000),
    byTool,
  };
}

if (name === 'serve') await serve();
else if (name === 'totals') console.log(totals());
else {
  const json = rest[0] === '-' ? await text(process.stdin) : (rest[0] ?? '{}');
  console.log(await text(connect(socketFile).end(JSON.stringify([name, json]))));
}
