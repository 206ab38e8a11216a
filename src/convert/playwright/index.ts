import { format } from 'prettier';
import type { Migration, Output } from '../migration.js';
import { Names, type Source, baseUrlFor, slug } from '../source.js';
import { quote } from './code.js';
import { helperFile, helperNames, importLine } from './helper-file.js';
import { Project } from './project.js';
import { specCode } from './spec.js';

declare const PLAYWRIGHT_VERSIONS: Record<string, string>;

const NOTES = [
  'Playwright waits for elements, and retries a positive check for some seconds. One that Selenium would have made too early can now pass. A negated check is made once.',
  'A Selenium locator also searched the frames inside the page. Here clicks, typing, choices and negated checks look one frame down. Other rows search only the frame that the test names, and fail if it is not there.',
];

const SHARED_PAGE_NOTE =
  'The tests of one spec share a page. After a failure the next test gets the cookies, local storage, URL and variables, and loads the page anew.';

function configCode(baseUrl: string | undefined): string {
  return `import { defineConfig } from '@playwright/test';

export default defineConfig({
  testDir: 'tests',
  snapshotPathTemplate: 'screenshots/{arg}{ext}',
  timeout: 10 * 60_000,
  // The old suites ran one after another, and may lean on each other's data.
  workers: 1,
  use: {
    baseURL: process.env.BASE_URL${baseUrl === undefined ? '' : ` ?? ${quote(baseUrl)}`},
    viewport: { width: 1280, height: 800 },
    actionTimeout: 5_000,
    navigationTimeout: 30_000,
    launchOptions: { executablePath: process.env.BROWSER_PATH },
  },
});`;
}

function json(value: object): string {
  return `${JSON.stringify(value, undefined, 2)}\n`;
}

function withImports(code: string, project: Project, importsSteps: boolean): string {
  const helpers = helperNames().filter((name) => name !== 'test' || !code.includes('const test = '));
  const steps = importsSteps ? importLine(code, project.functions.names, './steps') : '';
  return `${importLine(code, ['expect', 'Page'], '@playwright/test')}${importLine(code, helpers, './helpers')}${steps}\n${code}`;
}

export async function convertToPlaywright(source: Source, migration: Migration): Promise<Output> {
  const project = new Project(source, migration);
  const cases = source.suites.flatMap((suite) => suite.cases);
  for (const { rows } of cases) await project.prepare(rows);
  const baseUrl = cases.map((test) => baseUrlFor(source, test)).find(Boolean);
  const names = new Names();
  const specs = source.suites.map((suite): [string, string] => [
    `tests/${names.take(slug(suite.name))}.spec.ts`,
    specCode(project, suite, baseUrl),
  ]);
  const steps = project.functions.code;
  const programs = [
    ['playwright.config.ts', configCode(baseUrl)],
    ...specs.map(([file, code]) => [file, withImports(code, project, true)]),
    ...(steps === '' ? [] : [['tests/steps.ts', withImports(steps, project, false)]]),
    ['tests/helpers.ts', helperFile(['test', steps, ...specs.map(([, code]) => code)].join('\n'), project.ownOrigins)],
  ] as [string, string][];

  const { output } = project;
  for (const [file, code] of programs)
    output.set(file, await format(code, { parser: 'typescript', singleQuote: true, printWidth: 120 }));
  output.set(
    'package.json',
    json({
      name: 'converted-tests',
      private: true,
      scripts: { test: 'playwright test' },
      devDependencies: PLAYWRIGHT_VERSIONS,
    }),
  );
  const compilerOptions = {
    target: 'ES2022',
    module: 'Preserve',
    lib: ['ES2023', 'DOM', 'DOM.Iterable'],
    types: ['node'],
    strict: true,
    skipLibCheck: true,
    noEmit: true,
  };
  output.set('tsconfig.json', json({ compilerOptions }));
  output.set('.gitignore', 'node_modules\ntest-results\nplaywright-report\n');
  for (const note of NOTES) migration.notes.add(note);
  if (specs.some(([, code]) => code.includes('onOnePage('))) migration.notes.add(SHARED_PAGE_NOTE);
  if (baseUrl === undefined)
    migration.notes.add('No base URL is known. Set `BASE_URL`, or `baseURL` in `playwright.config.ts`.');
  return output;
}
