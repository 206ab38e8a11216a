import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

const LAYERS = [
  'language',
  'page',
  'viewer',
  'load',
  'save',
  'documents',
  'browser',
  'run',
  'report',
  'check',
  'convert',
  'compare',
  'workbench',
  'repair',
  'cli',
];

/** What each folder may import from the others. A name with a slash allows that one file. */
const ALLOWED = {
  language: [],
  page: ['language'],
  viewer: ['language', 'page', 'workbench/workspace-api'],
  load: ['language'],
  save: ['language', 'load'],
  documents: ['language', 'load', 'save'],
  browser: ['language', 'page/messages'],
  run: ['language', 'load', 'save', 'browser', 'page/messages'],
  report: ['language', 'load', 'run/results', 'run/reporter', 'run/summary'],
  check: ['language', 'load'],
  convert: ['language', 'load', 'documents/html', 'page/engine/messages'],
  compare: ['language', 'load', 'convert', 'run/results', 'report/wording'],
  repair: ['language', 'load', 'save', 'documents', 'browser', 'run', 'report', 'page/messages'],
  workbench: [
    'language',
    'load',
    'save',
    'documents',
    'browser',
    'run',
    'report/wording',
    'check',
    'repair',
    'page/messages',
  ],
  cli: LAYERS.filter((layer) => layer !== 'viewer'),
};

function boundaries(layer, allowed) {
  const patterns = LAYERS.filter((other) => other !== layer && !allowed.includes(other)).map((other) => {
    const files = allowed
      .filter((name) => name.startsWith(`${other}/`))
      .map((name) => `(?!${name.slice(other.length + 1)}\\.js)`);
    return {
      regex: `^(\\.\\./)+${other}/${files.join('')}`,
      message: `src/${layer} may import: ${allowed.join(', ') || 'nothing'}.`,
    };
  });
  if (layer !== 'browser')
    patterns.push({ regex: '^selenium-webdriver', message: 'Only src/browser knows the driver.' });
  if (layer !== 'browser')
    patterns.push({
      regex: '/protocols/(?!(abilities|needs)\\.js)',
      message: 'Ask the browser for an ability. Only src/browser knows the protocols.',
    });
  if (['language', 'page', 'viewer'].includes(layer))
    patterns.push({ regex: '^node:', message: 'This code also runs in the browser.' });
  return {
    files: [`src/${layer}/**/*.{ts,tsx}`],
    ignores: ['**/*.test.ts'],
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
}

/** A property of this name, as in `row.command`, or a variable of it. */
function named(side, pattern) {
  return `:matches([${side}.name=${pattern}], [${side}.property.name=${pattern}])`;
}

/** Forbids comparing such a value with a fixed text, and testing it with a regular expression. */
function noComparing(pattern, message) {
  const selectors = [
    `BinaryExpression[operator=/^[!=]==$/][right.value=/./]${named('left', pattern)}`,
    `CallExpression[callee.property.name=/^(test|exec)$/]${named('arguments.0', pattern)}`,
    `CallExpression[callee.property.name=/^(startsWith|endsWith|toLowerCase)$/]${named('callee.object', pattern)}`,
    `SwitchStatement${named('discriminant', pattern)}`,
  ];
  return selectors.map((selector) => ({ selector, message }));
}

const ASK_TRAITS = "Ask the command's traits, and not its name.";

/** Each of these facts has one home, and code elsewhere must ask there. */
const ONE_HOME = [
  ...noComparing('/^dialect$/', "Ask the dialect's rules, and not its name."),
  ...noComparing('/^(command|spelling)$/', ASK_TRAITS),
  {
    selector:
      ':matches(BinaryExpression[right.value=/./], CallExpression[callee.property.name=/^(test|exec)$/]) > ' +
      `MemberExpression[property.name='name']${named('object', '/^(declaration|invocation)$/')}`,
    message: ASK_TRAITS,
  },
];

export default typescript.config(
  { ignores: ['.cache', 'dist', 'selenese-results'] },
  js.configs.recommended,
  { files: ['**/*.{js,cjs,mjs}'], languageOptions: { globals: globals.node } },
  { files: ['fixtures/**/*.js', 'bench/repair/drift.js'], languageOptions: { globals: globals.browser } },
  { files: ['**/*.{ts,tsx}'], extends: [typescript.configs.recommended] },
  {
    files: ['src/**/*.{ts,tsx}'],
    ignores: ['**/*.test.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-unsafe-assignment': 'error',
      '@typescript-eslint/no-unsafe-member-access': 'error',
    },
  },
  {
    files: ['src/**/*.{ts,tsx}'],
    ignores: ['**/*.test.ts', 'src/language/{catalogue,dialects}/**', 'src/load/readers/**'],
    rules: { 'no-restricted-syntax': ['error', ...ONE_HOME] },
  },
  {
    files: ['src/workbench/**/*.{ts,tsx}'],
    ignores: ['**/*.test.ts'],
    rules: {
      'no-restricted-globals': [
        'error',
        ...['console', 'process'].map((name) => ({ name, message: 'The workbench prints nothing and reads no keys.' })),
      ],
    },
  },
  Object.entries(ALLOWED).map(([layer, allowed]) => boundaries(layer, allowed)),
);
