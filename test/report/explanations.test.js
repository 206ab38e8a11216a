import { readFileSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { folder, suiteFiles } from '../support/files.js';
import { runWithReport } from '../support/processes.js';
import { serve } from '../support/server.js';

const answer = (status, headers, body) => (request, response) => response.writeHead(status, headers).end(body);

const PAGES = {
  'done.html': '<h1>Orders</h1><p>1 item has been deleted. <a href="#">Undo</a></p><p>AUTO_INCREMENT, `interpret`</p>',
  'form.html': `<form id="f" action="refused.html"><p><input name="title"></p><p><input type="submit" value="Save"><input type="submit" value="Drop"></p></form>
    <a href="done.html">Edit</a><a href="refused.html">Edit</a>`,
  'refused.html': '<div class="error">Field <b>title</b> has no default &lt;b&gt;value</div>',
  'list.html': '<title>Albums</title><p>Nothing yet</p>',
  'broken.html': answer(500, {}, '<h1>Internal Server Error</h1>'),
  'private.html': answer(302, { location: '/gate.html' }),
  'gate.html': '<title>Please log in</title><input name="user"><input type="password" name="key"><button>Go</button>',
};

const CASES = {
  reworded: 'open | /done.html\nassertTextPresent | 1 item has been affected.',
  absent: 'open | /done.html\nassertTextPresent | INSERT INTO `interprets`',
  path: "open | /form.html\nclick | //form[@id='f']/p[2]/input[3]",
  error: 'open | /broken.html\nclick | id=go',
  gate: 'open | /private.html\nassertTextPresent | Your orders',
  signingIn: 'open | /gate.html\ntype | name=who | ann\ntype | name=password | secret',
  ambiguous: 'open | /form.html\nclickAndWait | link=Edit\nassertTitle | Editor',
  insert:
    "open | /form.html\ntype | title | Thriller\nclickAndWait | //form[@id='f']/p[2]/input[2]\nassertTextPresent | Saved",
  follower: 'open | /list.html\nclick | link=Thriller',
};

let run;
let cwd;
const faultOf = (name) =>
  run.cases.find((one) => one.name === name).rows.find(({ status }) => /failed|error/.test(status));

beforeAll(async () => {
  const { url } = await serve(PAGES);
  cwd = folder(suiteFiles(CASES));
  run = await runWithReport(['suite.html', '--base-url', url, '--html', 'report.html'], cwd);
});

test('missing text shows the closest on the page, with the difference marked', () => {
  expect(run.stdout).toMatch(/expected: 1 item has been \[affected\]\.\n +closest: {2}1 item has been \[deleted\]\./);
  expect(faultOf('reworded')).toMatchObject({ expected: 'true', actual: 'false' });
  expect(faultOf('absent').closest).toBeUndefined();
});

test('a path shows how far it matched, and what is there', () => {
  expect(faultOf('path').hints).toContain(
    `The path matches as far as //form[@id='f']/p[2], which holds the button "Save", the button "Drop"`,
  );
});

test('an error page is named, and so is a sign-in page that the case did not expect', () => {
  expect(faultOf('error').wrongPage).toEqual({ kind: 'error', text: 'status 500, "Internal Server Error"' });
  expect(faultOf('gate').wrongPage).toEqual({ kind: 'sign-in', text: 'Please log in' });
  expect(faultOf('signingIn').wrongPage).toBeUndefined();
});

test("a failure quotes the page's complaint, and names an earlier row that may have chosen wrongly", () => {
  expect(faultOf('insert').hints).toEqual([
    'The page says: "Field title has no default <b>value"',
    'Line 5 found its element by position, and acted on the button "Drop"',
  ]);
  expect(faultOf('ambiguous').hints).toContain('Line 4 took the first of 2 matches, and acted on the link "Edit"');
});

test('failures are grouped by cause, with those that follow from an earlier one', () => {
  const names = (cases) => cases.map(({ name }) => name);
  const [first] = run.report.causes;
  expect([first.kind, names(first.cases), names(first.followers)]).toEqual(['complaint', ['insert'], ['follower']]);
  expect(run.stdout).toMatch(
    /This follows from it\. The page lacks "Thriller", which insert\.html:4 never got to submit:\n +follower {2}follower\.html:4/,
  );
  expect(readFileSync(path.join(cwd, 'report.html'), 'utf8')).toMatch(/id="causes"[^]*no default &lt;b&gt;value/);
});
