import { parseRows } from '../support/files.js';

export function katalonTable(name, text) {
  const rows = parseRows(text).map(({ command, target, value }) => {
    const [own, ...others] = target.split(' or else ');
    const options = [own, ...others].map((locator) => `<option>${locator}</option>`).join('');
    return `<tr><td>${command}</td><td>${own}<datalist>${options}</datalist></td><td>${value}</td>\n</tr>`;
  });
  return `<table><thead>\n<tr><td colspan="3">${name}</td></tr>\n</thead>\n<tbody>\n${rows.join('\n')}\n</tbody></table>\n`;
}

export const KATALON = [
  katalonTable(
    'Waits',
    `
    open | /late.html
    click | id=go
    verifyText | id=late | Here
    open | /a.html
    CLICK | link=Slow
    verifyTitle | B
    open | /dialogs.html
    click | id=confirm
    click | id=confirm`,
  ),
  katalonTable(
    'Conditions',
    `
    # | a comment
    open | /form.html
    storeEval | 2 | n
    if | n<3
    type | id=note | <b>a</td>b
    endIf
    verifyValue | id=note | <b>a*b`,
  ),
  katalonTable('Fails', 'verifyTitle | Other'),
].join('');

const SIDE_TESTS = {
  Loops: `
    open | /a.html
    executeScript | return ['a', 'b'] | letters
    store | | seen
    forEach | letters | letter
    times | 2
    if | \${letter} === 'a'
    executeScript | return \${seen} + 1 | seen
    else
    run | Part
    end
    end
    end
    //assertTitle | disabled
    assert | seen | 11bb
    click | linkText=To B
    waitForElementVisible | id=to-a | 3000
    assertTitle | B`,
  Part: 'store | ${seen}${letter} | seen',
  Dialogs: `
    open | /dialogs.html
    click | id=confirm
    assertConfirmation | Sure?
    webdriverChooseCancelOnVisibleConfirmation
    assertText | id=answer | false`,
  Windows: `
    open | /opener.html
    storeWindowHandle | root
    click | id=open
    selectWindow | handle=\${popup}
    click | id=done
    selectWindow | handle=\${root}
    waitForText | id=reply | Thanks`,
  'A star is a star': 'open | /a.html\nassertText | id=h | Page*',
  'A negated check needs its element': 'open | /a.html\nassertNotText | id=none | x',
};

const tests = Object.entries(SIDE_TESTS).map(([name, text]) => ({
  id: name,
  name,
  commands: parseRows(text).map(({ command, target, value }) => ({
    command,
    target,
    value,
    ...(target === 'id=open' && { opensWindow: true, windowHandleName: 'popup' }),
  })),
}));

export const SIDE = JSON.stringify(
  {
    version: '2.0',
    name: 'Project',
    tests,
    suites: [{ name: 'All', tests: tests.map(({ id }) => id).filter((id) => id !== 'Part') }],
  },
  undefined,
  2,
);
