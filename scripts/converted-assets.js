// What converted projects are made of: each language's helpers as they are written, and the runtime as JavaScript.
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { format } from 'prettier';
import typescript from 'typescript';

const RUNTIME = [
  ...['errors', 'input', 'reading', 'dialogs', 'values', 'patterns', 'addresses', 'window-choice'],
  ...['plans', 'documents', 'finding', 'loads', 'user-input', 'windows', 'engine', 'answering'].map(
    (name) => `webdriver/${name}`,
  ),
];
const HEADING = '// Runs inside the page. The helpers put `session` before it, and a call of one function after it.';
const BLANK_LINE = '// BLANK';

/** People will read it, so it keeps its comments and its blank lines, which pruning needs too. */
async function runtimeScript() {
  const sources = RUNTIME.map((name) =>
    readFileSync(`src/convert/runtime/${name}.ts`, 'utf8').replaceAll('\r\n', '\n'),
  );
  const marked = sources
    .join('\n')
    .replace(/^import [^;]*;\n|^export /gm, '')
    .replace(/^\n/gm, `${BLANK_LINE}\n`);
  const { outputText } = typescript.transpileModule(marked, { compilerOptions: { target: 'ES2022' } });
  const script = `${HEADING}\n\n${outputText.replaceAll(BLANK_LINE, '')}`;
  return format(script, { parser: 'babel', singleQuote: true, printWidth: 120 });
}

export async function writeConvertedAssets(folder) {
  const options = { recursive: true, filter: (file) => !/tsconfig\.json$|\.d\.ts$|runtime.webdriver/.test(file) };
  for (const target of ['playwright', 'python', 'java'])
    cpSync(`src/convert/${target}/helpers`, `${folder}/${target}`, options);
  cpSync('src/convert/runtime', `${folder}/runtime`, options);
  writeFileSync(`${folder}/runtime.js`, await runtimeScript());
}
