import { pages } from './pages.js';

const withPolicy = (body) => (request, response) => {
  response.setHeader('content-security-policy', "default-src 'self'; require-trusted-types-for 'script'");
  response.end(body);
};

/** Where Selenium IDE, the manuals or today's pages ask for more than Selenium Core did. */
export const differences = {
  files: { 'upload me.txt': 'content' },
  pages: {
    ...pages,
    'onload.html': "<title>Loaded</title><body onload=\"alert('Welcome'); document.title = confirm('Go on?')\">",
    'strict.html': withPolicy(
      '<title>Strict</title><input id="field"><ul><li>One<li>Two</ul><a id="again" href="strict.html">Again</a>',
    ),
    'foreign.html': (request, response) =>
      response.end(
        `<title>Host</title><iframe id="guest" src="//localhost:${request.socket.localPort}/dialogs.html"></iframe>`,
      ),
    'react.html': `<input id="field"><select id="list"><option>a<option>b</select><p id="state"></p><script>
      let tracked = ''; const native = Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value');
      Object.defineProperty(field, 'value', { get() { return native.get.call(this) }, set(v) { tracked = v; native.set.call(this, v) } });
      document.addEventListener('input', ({ target }) => { if (target.value !== tracked) Promise.resolve().then(() => state.textContent += target.value) });</script>`,
    'patched.html': `<title>Patched</title><select id="list"><option>a<option>b</select><button id="go" onclick="alert('Hi')">Go</button><script>
      Array.from = () => []; Array.prototype.toJSON = String.prototype.toJSON = () => 'spoilt'; Array.prototype.reduce = Array.prototype.entries = () => 0;
      Object.keys = () => []; Function.prototype.bind = () => 0; window.define = Object.assign(() => {}, { amd: true });
      JSON = { encode() {} }; Promise = Map = Set = Event = function () {}; var parent = 1, length = 9, frames = [];</script>`,
    'prefixed.html': '<div><fb:like id="like">Like</fb:like></div>',
    'upload.html':
      '<input id="file" type="file" onchange="chosen.textContent = this.files[0].name + this.files[0].size"><p id="chosen"></p><div id="editor" contenteditable></div>',
    'turns.html':
      '<button id="go" onclick="Promise.resolve().then(() => setTimeout(() => setTimeout(() => count.textContent++)))"></button><button id="one" onclick="setTimeout(() => count.textContent++, 1)"></button><p id="count">0</p>',
    'modal.html': `<title>Modal</title><iframe id="modal" srcdoc="<button id=close onclick='parent.document.title = 1; frameElement.remove()'></button>"></iframe>`,
  },
  cases: {
    'a wait that times out ends the case': `
      open | /a.html
      setTimeout | 100
      waitForText | h | Never => failed: Timed out after 100ms
      verifyTitle | never reached`,
    'a load that never starts times out': `
      open | /a.html
      setTimeout | 300
      clickAndWait | h => failed: Timed out after 300ms`,
    'a case leaves its variables, cookies and page': `
      open | /b.html
      store | kept | earlier
      createCookie | earlier=yes`,
    'and the next case finds them': `
      verifyTitle | B
      verifyExpression | \${earlier} | kept
      verifyCookieByName | earlier | yes
      deleteAllVisibleCookies`,
    'a br in a cell is a line break': `
      open | /text.html
      verifyText | lines | one⏎two
      open | /form.html
      type | note | a⏎b
      verifyEval | window.note.value.split('\\n').length | 2`,
    'type and select reach inputs of the React kind': `
      open | /react.html
      type | field | x
      select | list | b
      verifyText | state | xb`,
    'dialogs during a load are queued': `
      chooseCancelOnNextConfirmation
      open | /onload.html
      assertAlert | Welcome
      assertConfirmation | Go on?
      verifyTitle | false`,
    'a prompt can be cancelled': `
      open | /dialogs.html
      chooseCancelOnNextPrompt
      click | prompt
      assertPrompt | Name?
      verifyText | answer | exact:`,
    'a cross-origin frame works': `
      open | /foreign.html
      selectFrame | guest
      click | confirm
      assertConfirmation | Sure?
      verifyText | answer | true
      selectFrame | relative=up
      verifyTitle | Host`,
    'a click may remove its own frame': `
      open | /modal.html
      selectFrame | modal
      click | close
      selectFrame | relative=top
      verifyTitle | 1`,
    'a closed window fails the rows that need it': `
      open | /opener.html
      click | open
      waitForPopUp | help
      selectWindow | help
      clickAndWait | done
      storeEval | 1 + 1 | two
      click | done => error: Current window or frame is closed!`,
    'a strict Content-Security-Policy is no obstacle': `
      open | /strict.html
      type | field | javascript{1 + 1}
      verifyEval | window.field.value | 2
      verifyText | css=li:last | Two
      click | again
      waitForCondition | window.field && window.field.value === '' | 5000
      runScript | document.title = 'Ran'
      verifyTitle | Ran`,
    'replaced built-ins are no obstacle': `
      open | /patched.html
      select | list | b
      verifySelectOptions | list | a,b
      click | css=button:contains(Go)
      assertAlert | Hi
      fireEvent | go | blur
      storeEval | ['x', { y: 1 }] | data
      open | /a.html
      verifyEval | storedVars.data[0] + storedVars.data[1].y | x1`,
    'the runtime adds no visible global': `
      open | /a.html
      verifyEval | Object.keys(window).concat(Object.keys(window.document)).filter(k => /selen|sizzle/i.test(k)).length | 0`,
    'the page gets a turn after each action': `
      open | /turns.html
      click | go
      verifyText | count | 1
      click | go
      click | go
      verifyText | count | 3
      pause | 150
      click | count
      click | one
      verifyText | count | 4`,
    'brackets in a glob match both ways': `
      open | /text.html
      verifyText | star | 2?3 [ok]
      verifyText | first | [AB]pple
      verifyText | first | [BC]pple => failed: did not match`,
    'the forms of Selenium 0.x': `
      open | /text.html
      assertTitle | | Text page
      assertLocation | /text.html
      verifyLocation | /other.html => failed: did not match
      pause | | 10
      open | /text.html?next=/other.html
      verifyLocation | /other.html => failed: did not match
      verifyAttribute | //li[1]/@title | One`,
    'any unquoted value in a CSS selector': `
      open | /text.html
      verifyText | css=a[href=/b.html] | Read more`,
    'prefixes in XPath': `
      open | /prefixed.html
      verifyText | //x:div | Like
      verifyAttribute | //fb:like@id | like`,
    'break outside a loop is passed over': `
      break
      setContext | still running
      verifyExpression | a | b => failed`,
    'real keys and key variables': `
      open | /form.html
      type | name
      sendKeys | name | abc\${KEY_BKSP}
      keyDownNative | 16
      keyPressNative | 68
      keyUpNative | 16
      verifyValue | name | abD
      sendKeysAndWait | name | \${KEY_ENTER}
      verifyLocation | *customer=abD*`,
    uploads: `
      open | /upload.html
      type | file | upload me.txt
      verifyText | chosen | upload me.txt7
      refreshAndWait
      attachFile | file | C:\\old\\upload me.txt
      verifyText | chosen | upload me.txt7
      editContent | editor | <b>bold</b>
      verifyText | css=#editor b | bold
      attachFile | file | none.txt => error: There is no file none.txt`,
    "the scripts of today's IDE": `
      open | /a.html
      executeScript | return document.title + 1 | title
      executeAsyncScript | return new Promise((done) => setTimeout(done, 20, 'late')) | answer
      storeJson | {"n": [1, 2]} | data
      verifyEval | storedVars.title + storedVars.answer + storedVars.data.n[1] | A1late2`,
    'setImplicitWait lets rows wait for their element': `
      open | /a.html
      setImplicitWait | 5000
      runScript | setTimeout(function () { h.id = 'late' }, 300)
      verifyText | id=late | Page A
      setImplicitWait | 0
      runScript | setTimeout(function () { late.id = 'later' }, 4000)
      verifyElementPresent | id=later => failed: false`,
    'window handles': `
      open | /opener.html
      storeWindowHandle | root
      click | open
      storePopUpHandle | popup
      selectWindow | handle=\${popup}
      waitForTitle | Help
      close
      selectWindow | handle=\${root}
      verifyTitle | Opener
      captureScreenshot | shot.png
      captureEntirePageScreenshot | whole.png`,
    'an element does not outlive its page': `
      open | /a.html
      getEval | heading = selenium.browserbot.findElement('h')
      verifyEval | heading.id | h
      open | /b.html
      verifyNotEval | heading.id | h => error: from an earlier page`,
  },
};
