// The tests' fixtures.
import fs from 'node:fs';
import path from 'node:path';
import { type BrowserContextOptions, type Page, test as base } from '@playwright/test';
import { refuseUnreadDialog, useRules } from '../../runtime/dialogs';
import { settings } from '../../runtime/given';
import { readJson } from './project';
import { ready, session, startSession } from './session';

const HELPER_FRAMES = /(\n +at .*(helpers\.ts|<anonymous>).*)+(?=\n +at )/;

async function runCase({ page }: { page: Page }, use: () => Promise<void>): Promise<void> {
  if (page.context() !== session.main?.context()) await startSession(page);
  Object.assign(session, { main: page, frame: page.mainFrame(), hasLoaded: true, timeLimit: settings.timeLimit });
  useRules(Object.keys(settings.rules)[0]);
  page.setDefaultNavigationTimeout(settings.timeLimit); // with setTimeLimit
  session.memory = { ...session.memory, modifiers: undefined, expectation: undefined }; // with runCommand
  await use();
  // Playwright shows the code at the top of a stack. The test's own line says which row it comes from.
  for (const error of base.info().errors) error.stack = error.stack?.replace(HELPER_FRAMES, '');
  await ready();
  refuseUnreadDialog();
}

export const test = base.extend<{ oneCase: void }>({ oneCase: [runCase, { auto: true }] });

type Handover = Pick<BrowserContextOptions, 'storageState'> & { url: string; items: object; kept: object };

/** Its tests share a page. Playwright starts a new browser after a failure, so a file hands the state on. */
export function onOnePage(): typeof test {
  let page: Page | undefined;
  base.afterAll(() => page?.context().close());
  return test.extend({
    page: async ({ browser }, use, { project, file }) => {
      const handoverFile = path.join(project.outputDir, `${path.basename(file)}.json`);
      if (!page) {
        const { storageState, url, items, kept } = readJson<Handover>(handoverFile);
        await startSession((page = await (await browser.newContext({ storageState })).newPage()));
        useRules(Object.keys(settings.rules)[0]);
        Object.assign(session, kept);
        const filling = await page.addInitScript((all) => window === top && Object.assign(sessionStorage, all), items);
        if (url) await page.goto(url).catch(() => {});
        await filling.dispose();
      }
      await use((page = page.isClosed() ? await page.context().newPage() : page));
      if (base.info().status === 'passed') return;
      const items = await page.evaluate(() => ({ ...sessionStorage })).catch(() => ({}));
      const handover = { storageState: await page.context().storageState(), url: page.url(), items, kept: {} };
      Object.assign(handover.kept, { variables: session.variables }); // with firstVariables
      Object.assign(handover.kept, { memory: session.memory }); // with runCommand
      fs.mkdirSync(project.outputDir, { recursive: true });
      fs.writeFileSync(handoverFile, JSON.stringify(handover));
    },
  });
}
