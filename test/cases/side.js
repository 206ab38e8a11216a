import { pages } from '../convert/side/pages.js';
import { sideProject } from '../convert/side/project.js';
import { parseRows } from '../support/files.js';

function write(cases) {
  return sideProject(Object.fromEntries(Object.entries(cases).map(([name, rows]) => [name, parseRows(rows)])));
}

/** One case for each rule of the dialect, with our messages. `side-runner.test.js` holds the rules to the real runner. */
export const side = {
  pages,
  files: { 'a.txt': 'A', 'b.txt': 'B' },
  flags: ['--implicit-wait', '1500'],
  project: { name: 'project.side', write },
  cases: {
    'keys and clicks are real': `
      open | /main.html
      type | id=text | a
      doubleClick | id=go
      executeScript | return log.filter((event) => /^(keydown|dblclick)/.test(event)).join() | seen
      assert | seen | keydown:text:a:true,dblclick:go::true`,
    'Enter submits, and the load is waited for': `
      open | /main.html
      sendKeys | id=query | pear\${KEY_ENTER}
      assertText | id=sent | ?q=pear&delay=150`,
    'hover, drag and drop, and several files': `
      open | /main.html
      mouseOver | id=menu
      assertText | id=menu | Menu Item
      dragAndDropToObject | id=pear | id=basket
      assertText | id=basket | pear
      type | id=files | a.txt\\nb.txt
      executeScript | return files.files.length | count
      assert | count | 2`,
    'a covered button cannot be clicked': `
      open | /main.html
      click | id=covered => error: covered`,
    'a read-only field cannot be typed in': `
      open | /main.html
      type | id=fixed | x => error: is read-only`,
    'locators stay in their frame, and link text is as it is shown': `
      open | /main.html
      verifyElementPresent | linkText=SHOUT
      verifyElementNotPresent | linkText=shout
      verifyElementNotPresent | id=inner
      selectFrame | index=0
      verifyElementPresent | id=inner`,
    'escapes, and values as they are': `
      open | /main.html
      verifyText | id=lines | one\\ntwo
      verifyValue | id=box | yes
      verifyValue | id=box | off => failed: 'yes'
      verifyValue | id=padded | pear => failed: ' pear '`,
    'option locators': `
      open | /main.html
      select | id=fruit | index=2
      verifySelectedValue | id=fruit | p
      select | id=fruit | id=apple
      verifySelectedValue | id=fruit | a
      select | id=fruit | label=Quince => error: label=mostly-equals:Quince`,
    "a script's promise is awaited": `
      open | /main.html
      executeScript | return new Promise((resolve) => setTimeout(resolve, 50, 7)) | seen
      assert | seen | 7
      executeScript | return Promise.reject(new Error('Refused')) => error: Refused`,
    'a loop stops at its limit': `
      open | /main.html
      while | true | 3 => error: 3
      echo | again
      end`,
    'a dialog is answered by the rows after it': `
      open | /main.html
      click | id=alert
      acceptAlert
      click | id=confirm
      assertConfirmation | Sure?
      dismissConfirmation
      click | id=confirm
      acceptConfirmation
      click | id=prompt
      answerPrompt | Sam
      click | id=prompt
      dismissPrompt
      executeScript | return log.filter((entry) => !String(entry).includes(':')).join() | seen
      assert | seen | false,true,Sam,null`,
    'a dialog that is left open stops a check': `
      open | /main.html
      click | id=confirm
      assertTitle | The shop => error: Sure?`,
  },
};
