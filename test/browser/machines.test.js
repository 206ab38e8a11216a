// The ways in which people's machines differ from a tidy one.
import { chmodSync, cpSync, mkdirSync, readFileSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { downloads } from '../cases/downloads.js';
import { attachment } from '../cases/pages.js';
import { caseHtml, folder } from '../support/files.js';
import { ROOT, lacks, selenese, start, which } from '../support/processes.js';
import { serve } from '../support/server.js';

const FILES = { 't.html': caseHtml('verifyEval | 1 + 1 | 2') };

/** A folder of shell scripts, by their names. */
function programs(scripts) {
  const root = folder(
    Object.fromEntries(Object.entries(scripts).map(([name, body]) => [name, `#!/bin/sh\n${body}\n`])),
  );
  for (const name of Object.keys(scripts)) chmodSync(path.join(root, name), 0o755);
  return root;
}

describe.skipIf(lacks('chromium', 'chromedriver'))('getting a browser', () => {
  /** Gives a program the real PATH back, where the run itself is to see a bare one. */
  const passOnTo = (program) => `PATH='${process.env.PATH}' exec '${which(program)}' "$@"`;

  test('when the first browser cannot start, the next is used, and the run says so', async () => {
    const broken = programs({ 'chromium-headless-shell': 'echo "No usable sandbox!" >&2; exit 1' });
    const { code, stderr } = await selenese(['t.html'], folder(FILES), { PATH: `${broken}:${process.env.PATH}` });
    expect(stderr).toMatch(new RegExp(`note: ${broken}/chromium-headless-shell did not start[^]*Using \\S+ instead`));
    expect(code).toBe(0);
  });

  test('full Chromium starts under a long TMPDIR', async () => {
    const long = path.join(folder(), 'x'.repeat(120));
    mkdirSync(long);
    const flags = ['t.html', '--browser-path', which('chromium')];
    expect(await selenese(flags, folder(FILES), { TMPDIR: long })).toMatchObject({ code: 0, stderr: '' });
  });

  test('SE_MANAGER_PATH names the program that fetches a missing driver', async () => {
    const driver = path.join(programs({ driver: passOnTo('chromedriver') }), 'driver');
    const bare = programs({
      chromium: passOnTo('chromium'),
      manager: `echo '{"result": {"driver_path": "${driver}"}}'`,
    });
    const env = { PATH: bare, SE_MANAGER_PATH: path.join(bare, 'manager') };
    expect(await selenese(['doctor'], folder(), env)).toMatchObject({
      code: 0,
      stdout: expect.stringContaining(driver),
    });
  });

  test('doctor says how to get Firefox and its driver', async () => {
    const bare = programs({ chromium: passOnTo('chromium'), chromedriver: passOnTo('chromedriver') });
    const { stdout, code } = await selenese(['doctor'], folder(), { PATH: bare });
    expect(stdout).toMatch(/Firefox +not installed[^]*firefox-esr[^]*conda-forge geckodriver/);
    expect(code).toBe(0);
  });
});

test('a build from a checkout with CRLF line ends converts as any other', async () => {
  const cwd = folder({ 'package.json': '{"type": "module"}', 't.html': caseHtml('open | /\nclickAndWait | id=go') });
  cpSync(path.join(ROOT, 'dist'), path.join(cwd, 'dist'), { recursive: true });
  symlinkSync(path.join(ROOT, 'node_modules'), path.join(cwd, 'node_modules'));
  const source = path.join(cwd, 'dist/assets/converted/playwright/session.ts');
  writeFileSync(source, readFileSync(source, 'utf8').replaceAll('\n', '\r\n'));
  const flags = ['convert', 't.html', '--to', 'playwright', '--out'];
  await start(process.execPath, ['dist/main.js', ...flags, 'crlf'], { cwd }).ended;
  await selenese([...flags, 'lf'], cwd);
  const [crlf, lf] = ['crlf', 'lf'].map((out) => readFileSync(path.join(cwd, out, 'tests/helpers.ts'), 'utf8'));
  expect(crlf).toBe(lf);
});

describe('downloads', () => {
  test("each is saved in the output folder under a name of its own, a last row's too", async () => {
    const { url } = await serve({ ...downloads.pages, old: attachment('../../out side.txt', 'kept in') });
    const rows =
      'open | /export.html\nclick | csv\nverifyDownloadName | *\nclick | csv\nverifyDownloadName | *\nclick | old';
    const cwd = folder({ 't.html': caseHtml(rows) });
    expect((await selenese(['t.html', '--base-url', url, '--output', 'out'], cwd)).code).toBe(0);
    const saved = readdirSync(path.join(cwd, 'out/downloads')).sort();
    expect(saved).toEqual([expect.stringMatching(/out-side\.txt$/), 'orders-2.csv', 'orders.csv']);
    expect(readFileSync(path.join(cwd, 'out/downloads/orders.csv'), 'utf8')).toBe('id,name\r\n1,Zoë\r\n');
  });

  test('one that cannot be saved fails the row that reads it', async () => {
    const { url } = await serve(downloads.pages);
    const cwd = folder({
      't.html': caseHtml('open | /export.html\nclick | csv\nverifyDownloadName | *'),
      'out/keep': '',
    });
    symlinkSync(folder(), path.join(cwd, 'out/downloads'));
    const { code, stdout } = await selenese(['t.html', '--base-url', url, '--output', 'out'], cwd);
    expect([code, stdout]).toEqual([1, expect.stringContaining('is a link that may lead out')]);
  });
});
