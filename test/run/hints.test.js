import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { pages } from '../cases/pages.js';
import { katalonTable } from '../cases/projects.js';
import { folder, suiteFiles } from '../support/files.js';
import { runWithReport } from '../support/processes.js';
import { serve } from '../support/server.js';

test('a missing element gets hints, which change no verdict', async () => {
  const server = await serve(pages);
  const files = suiteFiles({
    id: 'open | /form.html\nclick | id=agreed',
    link: 'open | /text.html\nverifyElementPresent | link=Read More...',
    frame: 'open | /frames.html\nselectFrame | left\nclick | id=fruit',
    window: 'open | /opener.html\nclick | open\nwaitForPopUp | help\nclick | id=done',
  });
  const cwd = folder({
    ...files,
    'k.krecorder': katalonTable('Stale', 'open | /form.html\nclick | id=zzz or else id=gone or else name=customer'),
  });
  const { cases, statuses, stdout } = await runWithReport(
    ['suite.html', 'k.krecorder', '--base-url', server.url, '--implicit-wait=0', '--strict-locators', '--html=r.html'],
    cwd,
  );
  expect(statuses).toEqual(['error', 'failed', 'error', 'error', 'error']);
  expect(cases.map(({ rows }) => rows.at(-1).hints[0])).toEqual([
    'The closest on the page: id=agree',
    'The closest on the page: link=Read more',
    'It is in another frame. To get there: selectFrame | relative=top, then selectFrame | name=right, then selectFrame | name=inner',
    'It is in another window. To get there: selectWindow | name=help',
    'The recorder also saved name=customer, which still matches',
  ]);
  for (const text of [stdout, readFileSync(path.join(cwd, 'r.html'), 'utf8')])
    expect(text).toContain('The closest on the page: id=agree');
});
