// Prints the neutral form for Playwright Test.
import { format } from 'prettier';
import type { Limits } from '../form/operations.js';
import { lower } from '../lower/index.js';
import type { Migration, Output } from '../migration.js';
import { namesIn } from '../naming.js';
import { json, projectFiles, rulesThatHold } from '../project-files.js';
import type { Source } from '../source.js';
import { helperFile } from './helper-file.js';
import { SpecPrinter } from './spec.js';

declare const PLAYWRIGHT_VERSIONS: Record<string, string>;

const LOST_AT_FAILURE = 'Once a case has failed, the later ones of its suite no longer have this';

const LIMITS: Limits = {
  lacks: {},
  goingOn: 'If the case before it fails, its page is loaded anew, and loses what was typed or scripted there',
  changes: {
    stubRequests: LOST_AT_FAILURE,
    blockRequests: LOST_AT_FAILURE,
    addRequestHeader: LOST_AT_FAILURE,
    devtools: 'This goes through DevTools, so the test runs only in Chromium',
    denyPermissions: 'Playwright cannot deny one permission, so all are denied',
    compareScreenshot: 'Playwright compares pixels in its own way. `--update-snapshots` takes the picture anew',
  },
};

const WAITING_NOTE =
  'A positive check waits up to 5 seconds, so one that Selenium made too early can now pass. With `SELENESE_STRICT=1`, or `isStrict` in `settings.json`, it looks once.';

function configFile(hasScreenshots: boolean): string {
  return `import { defineConfig } from '@playwright/test';
import settings from './settings.json';

export default defineConfig({
  testDir: 'tests',${hasScreenshots ? "\n  snapshotPathTemplate: 'screenshots/{arg}{ext}'," : ''}
  reporter: [['list'], ['junit', { outputFile: 'results.xml' }]],
  timeout: 30 * 60_000,
  // The old suites ran one after another, and may lean on each other's data.
  workers: 1,
  use: {
    baseURL: process.env.BASE_URL || settings.baseUrl || undefined,
    viewport: { width: 1280, height: 800 },
    actionTimeout: 10_000,
    navigationTimeout: settings.timeLimit,
    launchOptions: { executablePath: process.env.BROWSER_PATH },
  },
});
`;
}

const TSCONFIG = `{
  "compilerOptions": { "target": "ESNext", "module": "Preserve", "strict": true, "skipLibCheck": true, "noEmit": true }
}
`;

export async function convertToPlaywright(source: Source, migration: Migration): Promise<Output> {
  if (!source.isStrict) migration.notes.add(WAITING_NOTE);
  const program = await lower(source, migration, LIMITS);

  const [printer, names] = [new SpecPrinter(program), namesIn('playwright', program.suites)];
  const code = new Map(program.suites.map((suite, index) => [`${names[index]?.unit}.spec.ts`, printer.spec(suite)]));
  if (program.routines.length > 0) code.set('steps.ts', printer.steps());
  const helpers = helperFile(printer.helpers, rulesThatHold(program.settings));
  const config = configFile([...code.values()].some((text) => text.includes('toHaveScreenshot')));

  const output = projectFiles(program, helpers + config, ['node_modules', 'test-results', 'results.xml']);
  for (const [file, text] of code)
    output.set(`tests/${file}`, await format(text, { parser: 'typescript', singleQuote: true, printWidth: 120 }));
  output.set('tests/helpers.ts', helpers);
  output.set('playwright.config.ts', config);
  output.set(
    'package.json',
    json({ private: true, scripts: { test: 'playwright test' }, devDependencies: PLAYWRIGHT_VERSIONS }),
  );
  output.set('tsconfig.json', TSCONFIG);
  return output;
}
