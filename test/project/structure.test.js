import { readFileSync } from 'node:fs';
import path from 'node:path';
import { ESLint } from 'eslint';
import { expect, test } from 'vitest';
import { folder } from '../support/files.js';
import { ROOT, start } from '../support/processes.js';

test('the linter refuses a cycle, even one of types', async () => {
  const source = folder({
    'a.ts': "import type { B } from './b.js';\nexport type A = B[];",
    'b.ts': "import type { A } from './a.js';\nexport type B = { a: A };",
  });
  const { code, stderr } = await start(process.execPath, [path.join(ROOT, 'scripts/cycles.js'), source]).ended;
  expect([code, stderr]).toEqual([1, 'Import cycle: a.ts → b.ts → a.ts\n']);
});

test.for([
  ["export const a = (test: { dialect: string }): boolean => test.dialect !== 'classic';", "dialect's rules"],
  ['export const a = (row: { command: string }): boolean => /^click/.test(row.command);', "command's traits"],
  ["export const a = (invocation: { name: string }): boolean => invocation.name === 'open';", "command's traits"],
  ["export * from '../browser/protocols/devtools/index.js';", 'Ask the browser for an ability'],
])('the linter refuses %s', async ([code, advice]) => {
  const filePath = path.join(ROOT, 'src/run/options.ts');
  const [{ messages }] = await new ESLint({ cwd: ROOT }).lintText(readFileSync(filePath, 'utf8') + code, { filePath });
  expect(messages.map(({ message }) => message)).toEqual([expect.stringContaining(advice)]);
});
