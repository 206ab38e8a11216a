import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

const LAYERS = ['language', 'page', 'load', 'save', 'browser', 'run', 'report', 'check', 'convert', 'workbench', 'cli'];

/** What each folder may import from the others. A name with a slash allows that one file. */
const ALLOWED = {
  language: [],
  page: ['language'],
  load: ['language'],
  save: ['language', 'load'],
  browser: ['language', 'page/messages'],
  run: ['language', 'load', 'save', 'browser', 'page/messages'],
  report: ['language', 'load', 'run/results', 'run/reporter'],
  check: ['language', 'load'],
  convert: ['language', 'load'],
  workbench: ['language', 'load', 'save', 'browser', 'run', 'report', 'convert/html', 'page/messages'],
  cli: LAYERS,
};

function boundaries(layer, allowed) {
  const patterns = LAYERS.filter((other) => other !== layer && !allowed.includes(other)).map((other) => {
    const files = allowed
      .filter((name) => name.startsWith(`${other}/`))
      .map((name) => `(?!${name.split('/')[1]}\\.js)`);
    return {
      regex: `^(\\.\\./)+${other}/${files.join('')}`,
      message: `src/${layer} may import: ${allowed.join(', ') || 'nothing'}.`,
    };
  });
  if (layer !== 'browser')
    patterns.push({ regex: '^selenium-webdriver', message: 'Only src/browser knows the driver.' });
  if (layer === 'language' || layer === 'page')
    patterns.push({ regex: '^node:', message: 'This code also runs in the browser.' });
  return {
    files: [`src/${layer}/**/*.ts`],
    ignores: ['**/*.test.ts'],
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
}

export default typescript.config(
  { ignores: ['dist', 'selenese-results'] },
  js.configs.recommended,
  { files: ['**/*.{js,cjs,mjs}'], languageOptions: { globals: globals.node } },
  { files: ['fixtures/**/*.js'], languageOptions: { globals: globals.browser } },
  { files: ['**/*.ts'], extends: [typescript.configs.recommended] },
  {
    files: ['src/**/*.ts'],
    ignores: ['**/*.test.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-unsafe-assignment': 'error',
      '@typescript-eslint/no-unsafe-member-access': 'error',
    },
  },
  Object.entries(ALLOWED).map(([layer, allowed]) => boundaries(layer, allowed)),
);
