import fs from 'node:fs';
import path from 'node:path';
import { type BrowserContext, type BrowserContextOptions, type Page, test as base } from '@playwright/test';
import { Session, sessionOf } from './session';
import type { Variables } from './variables';

function shownLinkEngine(): object {
  const shown = (link: HTMLElement): string => link.innerText.replaceAll('\u00a0', ' ').trim();
  return {
    queryAll: (root: Element, text: string): Element[] =>
      Array.from(root.querySelectorAll('a')).filter(
        (link) => link.getClientRects().length > 0 && shown(link) === decodeURIComponent(text),
      ),
  };
}

interface Fixtures {
  vars: Variables;
  initialVariables: Record<string, unknown>;
}

export const test = base.extend<Fixtures, { selectorEngines: void }>({
  selectorEngines: [
    async ({ playwright }, use) => use(await playwright.selectors.register('shownLink', shownLinkEngine)),
    { scope: 'worker', auto: true },
  ],
  initialVariables: [{}, { option: true }],
  vars: [
    async ({ page, initialVariables }, use) => {
      const session = await Session.of(page);
      session.startTest(page);
      session.vars.setAll({ ...initialVariables, ...Object.fromEntries(session.vars.values) });
      await use(session.vars);
      await session.ready();
      session.dialogs.refuseUnread();
    },
    { auto: true },
  ],
});

interface Handover {
  storageState?: BrowserContextOptions['storageState'];
  url?: string;
  variables?: Record<string, unknown>;
  memory?: Session['memory'];
}

async function resume(context: BrowserContext, { url, variables, memory = {} }: Handover): Promise<Page> {
  const page = await context.newPage();
  const session = await Session.of(page);
  session.vars.setAll(variables);
  session.memory = memory;
  if (url) await page.goto(url).catch(() => {});
  return page;
}

/**
 * Gives a `test` whose tests run in order on one page. Playwright starts a new browser after a failure, so the
 * cookies, storage, URL and variables are handed on through a file.
 */
export function onOnePage(): typeof test {
  let shared: Page | undefined;
  base.describe.configure({ mode: 'default' });
  base.afterAll(() => shared?.context().close());
  return test.extend({
    context: async ({ browser }, use, { project, file }) => {
      const handoverFile = path.join(project.outputDir, `${path.basename(file)}.state.json`);
      if (!shared) {
        const handover = (
          fs.existsSync(handoverFile) ? JSON.parse(fs.readFileSync(handoverFile, 'utf8')) : {}
        ) as Handover;
        shared = await resume(await browser.newContext({ storageState: handover.storageState }), handover);
      }
      const context = shared.context();
      if (shared.isClosed()) shared = await context.newPage();
      await use(context);
      if (base.info().status === 'passed') return;
      const { vars, memory } = sessionOf(shared);
      const variables = Object.fromEntries(vars.values);
      const handover: Handover = { storageState: await context.storageState(), url: shared.url(), variables, memory };
      fs.mkdirSync(project.outputDir, { recursive: true });
      fs.writeFileSync(handoverFile, JSON.stringify(handover));
    },
    page: ({ context }, use) => use(shared ?? context.pages()[0]),
  });
}
