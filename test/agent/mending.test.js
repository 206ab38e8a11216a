import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { questionIn, refOf, row, startAgent } from '../support/agent.js';
import { caseHtml, folder, suiteFiles } from '../support/files.js';
import { selenese } from '../support/processes.js';
import { serve } from '../support/server.js';

const PAGES = {
  account: `<title>Account</title><h1>Your account</h1><p>Total: <b id="total">12</b></p>
    <a href="#" onclick="box.hidden = false; return false">Leave</a>
    <div id="box" hidden style="position: fixed; top: 90px">Really leave? <button onclick="location = 'bye'">Yes</button></div>`,
  bye: '<title>Bye</title><h1>See you soon</h1>',
  counter: `<title>Counter</title><button id="add" onclick="count.textContent++">Add</button><p id="count">0</p>
    <button id="open" onclick="this.after(Object.assign(document.createElement('input'), { id: 'note' }))">More</button>`,
  form: `<title>Form</title><form action="bye"><label>Town <input name="town" required></label><button id="send">Send</button></form>`,
};

async function agentFor(files, pages = PAGES, paths = ['suite.html']) {
  const [root, { url }] = [folder(files), await serve(pages)];
  const flags = [...paths, '--base-url', url];
  const read = (file) => readFileSync(path.join(root, file), 'utf8');
  return { ...(await startAgent(flags, root)), root, flags, read };
}

const LEAVING = 'open | /account\nclickAndWait | link=Leave\nassertTitle | Bye';

test('an agent mends an archive, proves it and saves it, and a plain run agrees', async () => {
  const files = suiteFiles({ first: LEAVING, second: LEAVING, total: 'open | /account\nassertText | id=total | 13' });
  const { call, read, root, flags, row: rowWith } = await agentFor(files);
  expect(await call('list_cases')).toMatch(/#\d first: not run\n#\d second: not run\n#\d total: not run/);
  expect(await call('run')).toMatch(
    /0 passed, 3 failed[^]*first.html:4 clickAndWait \| link=Leave\npage> .*Really leave/,
  );
  expect(await call('read_case', { case: 'total' })).toMatch(
    /:4 \(FAILED\) assertText.*\npage> expected: 13\npage> actual: +12/,
  );

  const asked = await call('run', { mode: 'repair' });
  expect(asked).toMatch(/→ r\d+ first.html:4 clickAndWait \| link=Leave/);
  expect(asked).toMatch(/Candidate 1:\npage> +click \| link=Leave\npage> +clickAndWait \| .*Yes/);
  expect(asked).toContain('The others: second.html:4');
  expect(asked).toMatch(/e\d+ dialog #box\n.*"Really leave\?.*button "Yes"/);
  const next = await call('answer', { question: questionIn(asked), candidate: 1, reason: 'It asks first now' });
  const [, failing] = /→ (r\d+) total.html:4/.exec(next);
  const ended = await call('application_is_wrong', { row: failing, reason: 'The total is 12, and must be 13' });
  expect(ended).toMatch(/The repair has ended: 2 passed, 1 failed.*\nNOT PROVEN: 2/);

  expect(await call('run')).toMatch(
    /^The run has ended: 2 passed, 1 failed \(with 2 unsaved drafts\).\n#\d total: failed; you said/m,
  );
  await call('run', { pause_before: await rowWith('link=Leave') });
  expect(await call('resume', { action: 'stop' })).toBe(
    'The run was stopped: 0 passed, 0 failed, 3 skipped (with 2 unsaved drafts).',
  );
  await call('run');
  expect(await call('diff')).toMatch(
    /Reason: It asks first now\n {2}A draft at:\n +first.html:4 r\d+, second.html:4 r\d+/,
  );
  expect(await call('save')).toMatch(
    /^Saved 2 edits in 2 files. 0 of them touch a check.\nA plain run has passed 2 of 3/,
  );
  expect(read('total.html')).toBe(files['total.html']);
  expect((await selenese(flags, root)).stdout).toContain('2 passed, 1 failed');
});

test('a reference gives the steadiest locator, in find and in a row, and dies with its page', async () => {
  const { call, refusal } = await agentFor(suiteFiles({ one: 'open | /account\nclick | id=gone' }));
  const stop = await call('run', { mode: 'debug' });
  const link = refOf(stop, 'link "Leave"');
  expect(await call('find', { ref: link })).toMatch(/link "Leave" → #\npage> +link=Leave\n/);
  expect(await call('find', { text: 'yes' })).toMatch(/1 element.*\n.*button "Yes" \(hidden\)\npage> +\/\/button/);
  expect(await call('find', { locator: 'css=b' })).toMatch(/1 element.*\n.*"12"\npage> +id=total/);
  expect(await call('find', { locator: 'id=totl' })).toMatch(/0 elements.\npage> The closest on the page: id=total/);
  expect(await refusal('find', { locator: 'dom=document.body.remove()' })).toContain('is a script');
  expect(await call('find', { locator: '//a[' })).toMatch(/Invalid xpath/);

  // A check of a text must not find its element by that text.
  expect(await call('try_row', row(`getText | ${link}`))).toMatch(
    /ran as getText \| (?!.*Leave).*\npage> value: Leave\nThe page shows the same/,
  );
  const opened = await call('try_row', row(`click | ${link}`));
  expect(opened).toMatch(/ran as click \| link=Leave\nNew or changed in the page:/);
  expect(opened).not.toContain('Your account');
  expect(await call('try_row', row(`clickAndWait | ${refOf(opened, 'button "Yes"')}`))).toContain(
    'heading "See you soon"',
  );
  expect(await refusal('try_row', row(`click | ${link}`))).toContain(`${link} is no element of the page as it is now`);
  expect(await call('try_row', row('assertTitle | Hello'))).toMatch(/Result: failed[^]*actual: +Bye/);
});

test('the outline has frames, windows, shadow roots, fields and dialogs, and a screenshot comes on request', async () => {
  const other = await serve({ far: '<title>Far</title><button id="pay">Pay</button>' });
  const page = `<title>All</title><script>Array.from = () => { throw 1 }; Array.prototype.toJSON = () => 'x'</script>
    <iframe id="till" src="${other.url}/far"></iframe><div id="host"></div><script>host.attachShadow({ mode: 'open' }).innerHTML = '<button>Deep</button>'</script>
    <label><input type="checkbox" id="agree" checked> I agree</label><select name="size"><option>S<option selected>M</select>
    <input id="city" value="Oslo" disabled><table><tr><td>Pen<td>3</table><p hidden>Never shown</p><p style="opacity: 0">Never shown</p>`;
  const rows =
    "open | /all\nopenWindow | /bye | side\nwaitForPopUp | side\nrunScript | alert('Hi')\nassertTitle | None";
  const { call, client, refusal } = await agentFor(suiteFiles({ one: rows }), { ...PAGES, all: page });
  await call('run', { mode: 'debug' });
  const outline = await call('look');
  for (const part of [
    'UNREAD alert: Hi',
    'button "Deep"',
    'checkbox "I agree" #agree (checked)',
    '[name=size] = "M" of "S" "M"',
    '#city = "Oslo" (disabled)',
  ])
    expect(outline).toContain(part);
  expect(outline).toMatch(/e\d+ "Pen", e\d+ "3"/);
  expect(outline).toMatch(/ELSEWHERE, after selectWindow \| name=side: "Bye"/);
  expect(outline).not.toContain('Never shown');
  expect(await call('find', { ref: refOf(outline, 'button "Pay"') })).toMatch(
    /after selectFrame \| id=till\npage> +id=pay/,
  );
  expect(await refusal('try_row', row(`click | ${refOf(outline, 'button "Pay"')}`))).toContain('in another frame');
  await call('try_row', { ...row('assertAlert | Hi'), then_rows: [row('selectFrame | id=till')] });
  expect(await call('look')).toMatch(/^.*\npage> PAGE "Far"[^]*ELSEWHERE, after selectFrame \| relative=top: "All"/);

  const { content } = await client.callTool({ name: 'look', arguments: { screenshot: true } });
  expect(PNG.sync.read(Buffer.from(content[1].data, 'base64')).width).toBeGreaterThan(1000);
});

test('a row that was tried does not run again, at a question or at a pause', async () => {
  const rows = 'open | /counter\ntype | id=note | x\nassertText | id=count | 1';
  const { call, row: rowWith } = await agentFor(suiteFiles({ one: rows }));
  const steps = [row('click | id=add'), row('click | id=open')];
  const question = questionIn(await call('run', { mode: 'repair' }));
  const tried = await call('try_row', { ...steps[0], then_rows: [steps[1], row('click | id=gone'), steps[0]] });
  expect(tried.match(/^Result: .*/gm)).toEqual(['Result: done', 'Result: done', 'Result: error']);
  expect(await call('answer', { question, rows: [...steps, row('type | id=note | x')] })).toContain(
    '1 passed, 0 failed',
  );
  await call('edit', { discard: 'all' });

  await call('run', { mode: 'debug' });
  await call('try_row', steps[0]);
  const edited = await call('edit', { edits: [{ row: await rowWith('id=note'), insert_before: steps }] });
  expect(edited).toContain(`resume goes on at ${await rowWith('id=open')}.`);
  expect(await call('resume')).toMatch(/1 passed, 0 failed.*\nNOT PROVEN: 1/);
  expect(await call('run')).toBe('The run has ended: 1 passed, 0 failed (with 1 unsaved draft).');
});

test('a repair names the rows that it did not reach, where the same row was mended elsewhere', async () => {
  const { call } = await agentFor(suiteFiles({ first: LEAVING, second: `assertEval | 1 | 2\n${LEAVING}` }));
  const next = await call('answer', { question: questionIn(await call('run', { mode: 'repair' })), candidate: 1 });
  const ended = await call('answer', { question: questionIn(next), skip: true });
  expect(ended).toMatch(/r\d+ second.html:5 clickAndWait \| link=Leave was not reached/);
});

test('a tried action shows what comes of it a moment later', async () => {
  const late = `<button id="go" onclick="fetch('bye?delay=400').then(() => this.after('It has come'))">Go</button>`;
  const { call } = await agentFor(suiteFiles({ one: 'open | /late\nclick | id=gone' }), { ...PAGES, late });
  await call('run', { mode: 'debug' });
  expect(await call('try_row', row('click | id=go'))).toContain('It has come');
});

test("a candidate's blank takes a value", async () => {
  const { call, refusal } = await agentFor(
    suiteFiles({ one: 'open | /form\nclickAndWait | id=send\nassertTitle | Bye' }),
  );
  const asked = await call('run', { mode: 'repair' });
  const question = questionIn(asked);
  expect(asked).toMatch(/type \| name=town \| \(value\)[^]*"values" for: .*Town/);
  expect(await refusal('answer', { question, candidate: 1 })).toContain('needs 1 value');
  expect(await call('answer', { question, candidate: 1, values: ['Oslo'] })).toContain('1 passed');
  expect(await call('diff')).toContain('+ type | name=town | Oslo');
});

test('a run pauses before a row, steps, and passes over a breakpoint row', async () => {
  const { call, row: rowWith } = await agentFor(
    suiteFiles({ one: 'open | /counter\nbreak\nclick | id=add\nassertText | id=count | 1' }),
  );
  expect(await call('run', { pause_before: await rowWith('id=add') })).toMatch(/Paused before a row[^]*e\d+ "0"/);
  expect(await call('resume', { action: 'step' })).toMatch(/→ r\d+ one.html:6 assertText[^]*e\d+ "1"/);
  expect(await call('resume', { action: 'stop' })).toContain('0 passed');
  expect(await call('run')).toBe('The run has ended: 1 passed, 0 failed.');
});

test('a pause comes once, and says when a failed check has used up its dialog', async () => {
  const { call, row: rowWith } = await agentFor(
    suiteFiles({ one: "open | /bye\nrunScript | alert('New')\nassertAlert | Old" }),
  );
  const script = await rowWith('runScript');
  await call('run', { pause_before: script });
  await call('edit', { edits: [{ row: script, insert_before: [row('echo | First')] }] });
  expect(await call('resume')).toMatch(/Paused at a failure[^]*has used up its dialog/);
});

test('a project on one line is edited row by row, in its own dialect', async () => {
  const commands = [
    ['open', '/counter'],
    ['click', 'id=plus'],
    ['assertText', 'id=count', '1'],
  ].map(([command, target, value = ''], at) => ({ id: `c${at}`, command, target, value }));
  const project = { id: 'p', version: '2.0', name: 'p', tests: [{ id: 't', name: 'adds', commands }], suites: [] };
  const {
    call,
    refusal,
    read,
    row: rowWith,
  } = await agentFor({ 'p.side': JSON.stringify(project) }, PAGES, ['p.side', '--timeout', '1000']);
  const stop = await call('run', { mode: 'debug' });
  await call('edit', { edits: [{ row: await rowWith('id=plus'), change: { target: refOf(stop, 'button "Add"') } }] });
  expect(await call('resume')).toContain('1 passed');
  const block = { row: await rowWith('id=count'), insert_before: [row('if | false')], insert_after: [row('end')] };
  expect(await refusal('edit', { edits: [block] })).toContain('This changes which checks run');
  await call('save');
  expect(read('p.side')).toBe(JSON.stringify(project).replace('id=plus', 'id=add'));
});

test('every answer is a few kB, and the rest can be asked for', async () => {
  const count = (length, make) => Array.from({ length }, (_, at) => make(at));
  const page = `<title>Big</title>${count(900, (at) => `<p>Paragraph ${at} <a href="/${at}">Link ${at}</a></p>`).join('')}<p role="alert">Out of stock</p>`;
  const rows = [
    'open | /big',
    `echo | ${'x'.repeat(9000)}END`,
    ...count(400, (at) => `echo | Row ${at}.`),
    'click | id=gone',
  ];
  const cases = Object.fromEntries(
    count(300, (at) => [`case-number-${at}`, at < 80 ? 'assertExpression | 1 | 2' : 'echo | x']),
  );
  const agent = await agentFor(suiteFiles({ long: rows.join('\n'), ...cases }), { big: page });
  const whole = async (name, given, from) => {
    const text = await agent.call(name, { ...given, from });
    const [, next] = /"from": (\d+)$/.exec(text) ?? [];
    return next ? text + (await whole(name, given, Number(next))) : text;
  };
  expect(await agent.call('run', { cases: ['long'], mode: 'debug' })).toMatch(
    /message "Out of stock"\n… [\d,]+ more elements/,
  );
  expect((await whole('look')).match(/link "Link \d+"/g)).toHaveLength(900);
  expect((await whole('find', { text: 'Link 10' })).match(/link=Link 10\d?$/gm)).toHaveLength(11);
  expect((await whole('list_cases')).match(/case-number-\d+:/g)).toHaveLength(300);
  const sheet = await whole('read_case', { case: 'long' });
  expect([sheet.match(/echo \| Row \d+\./g).length, sheet.includes('xEND')]).toEqual([400, true]);
  await agent.call('try_row', row('getHtmlSource'));
  await agent.call('resume', { action: 'stop' });
  await agent.call('run', { cases: Object.keys(cases).slice(0, 80) });
  expect((await whole('resume')).match(/case-number-\d+: failed/g)).toHaveLength(80);
  expect(Math.max(...agent.answers.map((text) => Buffer.byteLength(text)))).toBeLessThan(4500);
});

test('answers stay short in a script of three bytes a letter', async () => {
  const long = '注文の確認'.repeat(200);
  const page = `<title>${long}</title>${`<p><button name="${long}">${long}</button>${long}</p>`.repeat(30)}`;
  const rows = `open | /wide\n${`echo | ${long}\n`.repeat(2)}verifyText | css=p | ${long}!\nclick | link=${long}\n${`echo | ${long}\n`.repeat(3)}`;
  const { call, answers } = await agentFor(suiteFiles({ one: rows }), { wide: page });
  for (const mode of ['repair', 'debug']) {
    await call('run', { mode });
    for (const [name, given] of [
      ['look'],
      ['find', { text: '注文' }],
      ['try_row', row('getBodyText')],
      ['read_case', { case: 'one' }],
    ])
      await call(name, given);
    await call('resume', { action: 'stop' });
  }
  expect(Math.max(...answers.map((text) => Buffer.byteLength(text)))).toBeLessThan(6000);
});

test('a file that changes on disk is read again', async () => {
  const { call, root } = await agentFor(suiteFiles({ one: 'echo | old' }));
  writeFileSync(path.join(root, 'one.html'), caseHtml('echo | newer'));
  expect(await call('read_case', { case: 'one.html' })).toContain('echo | newer');
});
