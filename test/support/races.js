import { expect } from 'vitest';
import { caseHtml, folder } from './files.js';
import { runWithReport } from './processes.js';
import { serve } from './server.js';

/** Each click is counted, and starts a load in one of several ways, up to a few milliseconds later. */
const RACING_PAGE = `<form id="form"></form><button id="go" onclick="
  const count = ++sessionStorage.count;
  const leave = [() => location.href = '?' + count, () => form.submit(), () => location.reload()][count % 3];
  count % 4 ? setTimeout(leave, count % 13) : leave()"></button>`;

/** Clicks without waiting, so that every click races a load that an earlier one started. */
export async function expectEachActionOnce(clicks, flags = [], { isInFrame = false } = {}) {
  const { url, requests } = await serve({
    'race.html': RACING_PAGE,
    'frame.html': '<iframe src="race.html"></iframe>',
  });
  const rows = [
    isInFrame ? 'open | /frame.html\nselectFrame | index=0' : 'open | /race.html',
    'setSessionStorage | count | 0',
    ...Array(clicks).fill('click | go'),
    'pause | 500',
    `verifySessionStorage | count | ${clicks}`,
  ];
  const { stdout, code } = await runWithReport(
    ['t.html', '--base-url', url, ...flags],
    folder({ 't.html': caseHtml(rows.join('\n')) }),
  );
  expect(stdout).toContain('1 passed');
  expect(code).toBe(0);
  return requests.length;
}
