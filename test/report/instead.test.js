import { readFileSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { folder, parseRows, suiteFiles } from '../support/files.js';
import { lacksFirefox, runWithReport, selenese } from '../support/processes.js';
import { serve } from '../support/server.js';

const BOX = '<h2>Abmelden</h2><p>Wirklich &lt;b&gt;gehen?</p><button>Ja</button> <a href="#">Nein</a>';
const FLOATING = 'position:fixed;top:90px;left:90px;background:#fff';
const doing = (script, more = '') => `<title>Start</title><button id="go" onclick="${script}">Go</button>${more}`;

/** For each case: its page, and what must be said of a `clickAndWait` on `id=go`. */
const WAITS = {
  added: [
    doing('document.body.append(t.content)', `<template id="t"><div style="${FLOATING}">${BOX}</div></template>`),
    ['box', 'A box opened in the page: "Abmelden / Wirklich <b>gehen?". Its buttons are "Ja", "Nein"'],
  ],
  byClass: [
    doing(
      "document.body.className='asking'",
      `<style>#b{display:none;${FLOATING}} .asking #b{display:block}</style><div id="b">${BOX}</div>`,
    ),
    ['box', /^A box opened in the page: "Abmelden/],
  ],
  byLostClass: [
    doing("b.className=''", `<style>.zu{display:none}</style><div id="b" class="zu" style="${FLOATING}">${BOX}</div>`),
    ['box', /^A box opened in the page: "Abmelden/],
  ],
  dialog: [doing('setTimeout(() => d.showModal(), 50)', `<dialog id="d">${BOX}</dialog>`), ['box', /"Ja", "Nein"$/]],
  refused: [
    '<form><label>Alter <input type="number" min="18" value="3"></label><label>Ort <input required></label><button id="go">Go</button></form>',
    ['refusal', /^The browser refused to send the form, because of the field "Alter": .*18/],
    ['refusal', /because of the field "Ort": \w/],
  ],
  thrown: [
    doing('save()'),
    ['script-error', /^A script in the page threw: .*save is not defined \(http.*thrown\.html:1\)$/],
  ],
  request: [doing("fetch('/broken')"), ['request', /^A request failed: http:\S+\/broken \(status 503\)$/]],
  changed: [
    doing("p.textContent='Gespeichert'; location.hash='done'", '<p id="p"></p>'),
    ['change', /^The page changed in place, and now says: "Gespeichert"\. Its address is now \S+#done$/],
  ],
  removed: [
    doing('m.ariaHidden = null; p.remove()', '<main id="m" aria-hidden="true">Orders</main><p id="p">Order 7</p>'),
    ['change', 'The page changed in place, and has lost: "Order 7"'],
  ],
  stickyBar: [
    doing(
      "b.className='scrolled'",
      `<style>.scrolled{color:red}</style><nav id="b" style="${FLOATING}"><a href="#">Home</a></nav>`,
    ),
    ['change', 'The page changed in place'],
  ],
  cancelled: [doing("confirm('Sicher?')"), ['dialog', 'A confirmation opened: "Sicher?". It was answered with OK']],
  disabled: [
    '<button id="go" disabled>Go</button>',
    ['disabled', 'The button "Go" is disabled, so the action did nothing'],
  ],
  nothing: [
    doing(
      '',
      '<p id="c"></p><script>setInterval(() => c.textContent = new Date().toISOString(), 40); earlier()</script><img src="/gone.png">',
    ),
    ['nothing', /^Nothing happened/],
  ],
  slow: ['<a id="go" href="/silent">Go</a>', ['load', /^The browser asked for \S+\/silent, and no page came/]],
  popup: [
    doing("window.open('/help.html', 'hilfe')"),
    ['window', /^Another window opened: "Hilfe", at \S+help\.html\. Its name is hilfe$/],
  ],
};

const GATE =
  '<title>Tervetuloa</title><form><input name="a"><input type="password" name="b"><button>Jatka</button></form>';
const PAGES = {
  ...Object.fromEntries(Object.entries(WAITS).map(([name, [page]]) => [`${name}.html`, page])),
  broken: (_, response) => response.writeHead(503).end(),
  silent: () => {},
  'help.html': '<title>Hilfe</title>',
  'alike.html':
    '<p id="p">It’s 5&#8239;€</p><a href="#">Sign&#8209;up</a><input type="password" value="filled-in-3"><textarea></textarea>',
  'private.html': (_, response) => response.writeHead(302, { location: '/ovi.html' }).end(),
  'ovi.html': GATE,
  'shop.html': `${GATE}${'<p>Tuote, hinta ja pitkä kuvaus.</p>'.repeat(20)}`,
};

const CASES = {
  ...Object.fromEntries(Object.keys(WAITS).map((name) => [name, `open | /${name}.html\nclickAndWait | id=go`])),
  missing: 'open | /added.html\nclick | id=go\nclick | id=next',
  later: 'open | /request.html\nclick | id=go\nwaitForTextPresent | Saved',
  alike: "open | /alike.html\nverifyText | id=p | It’s 5 €\nverifyTextPresent | It's 5\nclick | link=Sign-up",
  gate: 'open | /private.html\nclick | link=Tilaukset',
  ownGate: 'open | /private.html\ntype | name=tunnus | ann\ntype | name=b | x9y8z7',
  nearGate: 'open | /ovi.html\nverifyTitle | Tervetuloa\nclick | link=Tilaukset',
  shop: 'open | /shop.html\nclick | link=Tilaukset',
};

describe.for(['chrome', 'firefox'].filter((name) => name === 'chrome' || !lacksFirefox()))('in %s', (browser) => {
  let run;
  let cwd;
  const faultsOf = (name) =>
    run.cases.find((one) => one.name === name).rows.filter(({ status }) => /failed|error/.test(status));

  beforeAll(async () => {
    const { url } = await serve(PAGES);
    const timed = Object.entries(CASES).map(([name, rows]) => [
      name,
      `setTimeout | 20000\n${rows.replace('\n', '\nsetTimeout | 900\n')}`,
    ]);
    cwd = folder(suiteFiles(Object.fromEntries(timed)));
    const reports = ['--html', 'report.html', '--junit', 'junit.xml'];
    run = await runWithReport(['suite.html', '--base-url', url, '--browser', browser, ...reports], cwd);
  });

  test.for(Object.keys(WAITS))('a load that never came says what happened: %s', (name) => {
    const expected = WAITS[name]
      .slice(1)
      .map(([kind, text]) => ({ kind, text: text.test ? expect.stringMatching(text) : text }));
    expect(faultsOf(name)[0].instead).toEqual(expected);
  });

  test('so does a wait after the action', () => {
    expect(faultsOf('later')[0].instead).toMatchObject([{ kind: 'request' }]);
  });

  test('a row that misses its element is told of the box that the action before it opened', () => {
    expect(faultsOf('missing')[0].instead).toMatchObject([{ kind: 'box' }]);
  });

  test('every report has it, as text, and failures with the same box have one cause', () => {
    const read = (name) => readFileSync(path.join(cwd, name), 'utf8');
    expect(run.stdout).toContain('Abmelden / Wirklich <b>gehen?');
    expect(read('report.html')).toContain('Abmelden / Wirklich &lt;b&gt;gehen?');
    expect(read('junit.xml')).toMatch(/<failure message="Timed out after 900ms\. A box opened/);
    expect(run.report.causes[0].cases.map(({ name }) => name)).toEqual(['added', 'byClass', 'byLostClass', 'dialog']);
  });

  test('texts that look alike show the character that differs', () => {
    expect(faultsOf('alike').map(({ hints }) => hints.join())).toEqual([
      expect.stringContaining('after "It’s 5": the page has a narrow no-break space (U+202F)'),
      expect.stringContaining('after "It": the page has ’, a curly apostrophe (U+2019)'),
      expect.stringContaining('after "Sign": the page has ‑, a no-break hyphen (U+2011)'),
    ]);
  });

  test('a password that the server filled in is not in the saved source', () => {
    const source = readFileSync(path.join(cwd, faultsOf('alike')[0].evidence.pageSource), 'utf8');
    expect(source).toContain('<input type="password" value="***">');
  });

  test('a lone form with a password is a sign-in page in any language, unless the case fills it in', () => {
    expect(['gate', 'ownGate', 'nearGate', 'shop'].map((name) => faultsOf(name)[0].wrongPage)).toEqual([
      { kind: 'sign-in', text: 'Tervetuloa' },
      undefined,
      undefined,
      undefined,
    ]);
  });
});

test('a .side case is told too, though the driver does its actions', async () => {
  const commands = parseRows('open | /added.html\nclick | id=go\nclick | id=next');
  const cwd = folder({ 'a.side': JSON.stringify({ version: '2.0', tests: [{ id: 'a', name: 'a', commands }] }) });
  const { cases } = await runWithReport(['a.side', '--base-url', (await serve(PAGES)).url, '--shorten-waits'], cwd);
  expect(cases[0].rows[2]).toMatchObject({ wasCutShort: true, instead: [{ kind: 'box' }] });
});

test("the Selenium server's result page has it too", async () => {
  const cwd = folder(suiteFiles({ a: 'open | /added.html\nsetTimeout | 500\nclickAndWait | id=go' }));
  await selenese(['-htmlSuite', '*googlechrome', (await serve(PAGES)).url, 'suite.html', 'out.html'], cwd);
  expect(readFileSync(path.join(cwd, 'out.html'), 'utf8')).toContain('A box opened in the page');
});
