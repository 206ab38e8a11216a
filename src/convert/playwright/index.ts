import { format } from 'prettier';
import type { Limits } from '../form/operations.js';
import { lower } from '../lower/index.js';
import type { Migration, Output } from '../migration.js';
import { OBSERVED_NOTE, json, projectFiles } from '../project-files.js';
import { Names, type Source, slug } from '../source.js';
import { helperFiles } from './helper-files.js';
import { SpecPrinter } from './spec.js';

declare const PLAYWRIGHT_VERSIONS: Record<string, string>;

const LIMITS: Limits = {
  lacks: {},
  changes: {
    devtools: 'This goes through DevTools, so the test runs only in Chromium',
    denyPermissions: 'Playwright cannot deny one permission, so all are denied',
    compareScreenshot: 'Playwright compares pixels in its own way. `--update-snapshots` takes the picture anew',
  },
};

const WAITING_NOTE =
  'A positive check waits up to 5 seconds for the page, so one that Selenium made too early can now pass. A negated check is made once, as before.';
const SHARED_PAGE_NOTE =
  'The tests of one spec share a page. After a failure the next test gets the cookies, local storage, URL and variables, and loads the page anew.';

const FIXME_NOTE =
  'A test with a row that is left for a person is `test.fixme`. Playwright skips it, and may still exit with 0.';

const CONFIG = `import { defineConfig } from '@playwright/test';
import { baseUrl } from './tests/helpers/settings';

export default defineConfig({
  testDir: 'tests',
  snapshotPathTemplate: 'screenshots/{arg}{ext}',
  timeout: 10 * 60_000,
  // The old suites ran one after another, and may lean on each other's data.
  workers: 1,
  use: {
    baseURL: baseUrl,
    viewport: { width: 1280, height: 800 },
    actionTimeout: 10_000,
    launchOptions: { executablePath: process.env.BROWSER_PATH },
  },
});
`;

const COMPILER_OPTIONS = {
  target: 'ES2022',
  module: 'Preserve',
  lib: ['ES2023', 'DOM', 'DOM.Iterable'],
  types: ['node'],
  strict: true,
  skipLibCheck: true,
  noEmit: true,
};

export async function convertToPlaywright(source: Source, migration: Migration): Promise<Output> {
  migration.notes.add(WAITING_NOTE);
  if (source.observations) migration.notes.add(OBSERVED_NOTE);
  const program = await lower(source, migration, LIMITS);
  if (program.suites.some(({ sharesBrowser }) => sharesBrowser)) migration.notes.add(SHARED_PAGE_NOTE);

  if (program.suites.some(({ tests }) => tests.some(({ hasGaps }) => hasGaps))) migration.notes.add(FIXME_NOTE);
  const [printer, names] = [new SpecPrinter(program), new Names()];
  const code = new Map(program.suites.map((suite) => [`${names.take(slug(suite.name))}.spec.ts`, printer.spec(suite)]));
  if (program.routines.length > 0) code.set('steps.ts', printer.steps());
  if (printer.commands.size > 0) code.set('commands.ts', printer.commandsFile());
  const helpers = helperFiles(printer.helpers.add('test'));

  const output = projectFiles(program, helpers.has('engine.ts'));
  for (const [file, text] of code)
    output.set(`tests/${file}`, await format(text, { parser: 'typescript', singleQuote: true, printWidth: 120 }));
  for (const [file, text] of helpers) output.set(`tests/helpers/${file}`, text);
  output.set('playwright.config.ts', CONFIG);
  output.set(
    'package.json',
    json({
      name: 'converted-tests',
      private: true,
      scripts: { test: 'playwright test' },
      devDependencies: PLAYWRIGHT_VERSIONS,
    }),
  );
  output.set('tsconfig.json', json({ compilerOptions: COMPILER_OPTIONS }));
  output.set('.gitignore', 'node_modules\ntest-results\nplaywright-report\n');
  return output;
}
