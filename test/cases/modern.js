import { pages } from './pages.js';

export const modern = {
  pages: {
    ...pages,
    'style.html': `<!doctype html><meta name="viewport" content="width=device-width"><title>Style</title><style>
      p { color: blue; width: 100px; margin: 0 } #wide { width: 150px; color: rgba(255, 0, 0, 0.5); border: 1px solid lime } #one::before { content: "»" }
      #button:hover { color: red } #cover { position: absolute; inset: 0 }</style>
      <p id="one" lang="en">Same</p><p id="two" lang="en">Same</p><p id="wide" lang="fr">Other</p><input id="field"><input id="box" type="checkbox">
      <button id="button">Go</button><div style="position:relative"><button id="under">Under</button><i id="cover"></i></div>
      <div style="height:3000px"></div><b id="bottom">End</b>`,
    'shadow.html': `<label for="mail">E-mail:</label><input id="mail"><label>City <select id="city"><option>Rome</select></label>
      <div>Terms <span id="link">Read   them</span></div><x-card id="card"></x-card><script>
      card.attachShadow({ mode: 'open' }).innerHTML = '<label>Code <input id="code"></label><button data-testid="buy" onclick="document.title = this.previousSibling.control.value">Buy now</button>'</script>`,
    'fetch.html': `<button id="go" onclick="fetch('api/echo?x=1').then((r) => r.text()).catch(() => 'failed').then((text) => out.textContent = text)"></button><p id="out"></p>`,
    'api/echo': (request, response) => response.end(`real ${request.headers['x-team'] ?? ''}`),
    'login.html': (request, response) =>
      response
        .writeHead(201, { 'set-cookie': ['session=1; HttpOnly', 'lasting=1; Max-Age=600'], 'x-served-by': 'one' })
        .end('<title>In</title>'),
    'cookies.html': (request, response) => response.end(`<p id="sent">${request.headers.cookie}</p>`),
    'scripted.html':
      '<title>Plain</title><script>document.title = "Scripted"</script><noscript><a id="next" href="a.html">Next</a></noscript>',
  },
  cases: {
    'styles, with colours in any notation': `
      open | /style.html
      assertCss | id=one@color | blue
      verifyCss | one@color | #00F
      verifyCss | one@color | hsl(240, 100%, 50%)
      verifyCss | wide@color | #ff000080
      verifyCss | wide@border-top | 1px solid #0f0
      verifyCss | one@content::before | "»"
      verifyNotCss | one@color | red
      verifyCss | one@color | #0000fe => failed: did not match
      verifyNotCss | one@color | blue => failed: did match
      setCss | one@font-size | 30px
      verifyCss | one@fontSize | 30px
      verifyNotCss | none@color | blue => error: Element none not found`,
    'a misspelt style is an error': `
      open | /style.html
      verifyNotCss | one@colour | blue => error: There is no CSS property 'colour'`,
    'setCss refuses a bad value': `
      open | /style.html
      setCss | one@color | blau => error: 'blau' is not a value of color`,
    'properties and attributes': `
      open | /style.html
      setProperty | box@checked | true
      verifyProperty | box@checked | true
      setProperty | box@checked | false
      verifyNotChecked | box
      setAttribute | one@data-kind | x
      verifyProperty | one@dataset.kind | x
      removeAttribute | one@lang
      verifyElementNotPresent | css=#one[lang]
      verifyWindowProperty | location.pathname | /style.html
      verifyDocumentProperty | title | Style
      verifyProperty | one@id | two => failed: did not match
      verifyWindowProperty | nothing | * => failed: There is no property nothing
      verifyDocumentProperty | title | Other => failed: did not match
      setProperty | one@tagName | B => error: read-only`,
    'setAttribute needs its element': `setAttribute | none@a | b => error: Element none not found`,
    'removeAttribute needs a name': `removeAttribute | one => error: Expected locator@name`,
    'all matches, counts and tolerances': `
      open | /style.html
      verifyElementCount | //p | 3
      verifyElementCount | link=None | 0
      verifyElementCount | css=p | 2 => failed: did not match
      verifyVisible | all=css=p
      verifyText | all=css=p[lang=en] | Same
      verifyText | all=css=p | Same => failed: Actual value 'Other'
      verifyNotAttribute | all=css=p@lang | fr => failed: did match
      verifyElementWidth | one | near:102±2
      verifyCss | one@width | near:99.5+-0.5
      verifyElementWidth | one | near:103±2 => failed: did not match
      verifyNotText | all=css=video | x => error: Element css=video not found`,
    'two elements': `
      open | /style.html
      verifySameText | one | two
      verifySameAttribute | one@lang | two
      verifySameCss | one@color | two
      verifySameProperty | one@textContent | two
      verifySameSize | one | two
      verifySamePosition | one@x | wide
      verifySameText | one | wide => failed: false
      verifySameAttribute | one@lang | wide => failed: false
      verifySameCss | one@color | wide => failed: false
      verifySameProperty | one@id | two => failed: false
      verifySameSize | one@width | wide => failed: false
      verifySamePosition | one | two => failed: false`,
    storage: `
      open | /a.html
      setLocalStorage | theme | dark
      setSessionStorage | step | 2
      open | /b.html
      verifyLocalStorage | theme | dark
      verifySessionStorage | step | 2
      verifyNotLocalStorage | step | *
      verifyLocalStorage | theme | light => failed: did not match
      verifySessionStorage | theme | * => failed: There is no item 'theme'`,
    'setLocalStorage needs a page': `
      open | about:blank
      setLocalStorage | a | b => error: This page has no localStorage`,
    'setSessionStorage needs a page': `
      open | about:blank
      setSessionStorage | a | b => error: This page has no sessionStorage`,
    'scrolling, real keys and a real pointer': `
      open | /style.html
      scrollTo | 0,120
      verifyWindowProperty | scrollY | 120
      scrollTo | bottom
      verifyEval | window.scrollY > 2000 | true
      pressKey | field | x
      pressKey | Control+a
      pressKey | y
      verifyValue | field | y
      pressKey | Tab
      verifyDocumentProperty | activeElement.id | box
      hover | button
      verifyCss | button@color | red
      hover | under => error: another element covers it`,
    'scrollTo needs its element': `scrollTo | none => error: Element none not found`,
    'pressKey knows its keys': `pressKey | Entr => error: There is no key 'Entr'`,
    goForward: `
      open | /a.html
      clickAndWait | to-b
      goBackAndWait
      goForwardAndWait
      verifyTitle | B
      setTimeout | 300
      goForwardAndWait => failed: Timed out`,
    'label, text and testid, and shadow roots': `
      open | /shadow.html
      verifyAttribute | label=E-mail@id | mail
      verifyAttribute | label=City@id | city
      verifyAttribute | text=Read them@id | link
      type | label=Code | 1234
      verifyValue | css=x-card label input | 1234
      click | testid=buy
      verifyTitle | 1234
      verifyElementPresent | text=Buy*
      verifyElementPresent | label=Phone => failed: false
      verifyElementPresent | text=Read => failed: false
      verifyElementPresent | testid=sell => failed: false
      verifyElementPresent | css=div button => failed: false`,
    responses: `
      open | /login.html
      verifyResponseStatus | 201
      verifyResponseMime | text/html
      verifyResponseHeader | X-Served-By | one
      verifyResponseHeader | set-cookie | *lasting=1*
      open | /missing.html
      verifyResponseStatus | 200 => failed: Actual value '404'
      verifyResponseMime | text/plain => failed: did not match
      verifyResponseHeader | X-Served-By | one => failed: The response has no header`,
    restartSession: `
      open | /login.html
      open | /cookies.html
      verifyText | sent | *session=1*
      restartSession
      open | /cookies.html
      verifyText | sent | lasting=1
      verifyText | sent | *session=1* => failed`,
    'headers, stubs and blocks': `
      addRequestHeader | X-Team | blue
      open | /fetch.html
      click | go
      waitForText | out | real blue
      stubRequests | /api/echo | stubbed
      click | go
      waitForText | out | stubbed
      verifyRequestCount | */api/* | 2
      verifyRequestCount | /api/echo | 0 => failed: Actual value '2'
      blockRequests | regexp:api/e.ho
      click | go
      waitForText | out | failed`,
    'addRequestHeader needs a name': `addRequestHeader | two words | x => error: Expected a header's name`,
    'stubRequests needs a pattern': `stubRequests | | x => error: Expected a URL pattern`,
    'blockRequests needs a valid pattern': `blockRequests | regexp:( => error: Invalid regular expression`,
    'the screen': `
      open | /style.html
      setWindowSize | 500x400
      verifyEval | window.innerWidth + 'x' + window.innerHeight | 500x400
      setDevicePixelRatio | 2
      verifyWindowProperty | devicePixelRatio | 2
      verifyWindowProperty | innerWidth | 500
      setFontSize | 20
      verifyCss | two@font-size | 20px
      emulateDevice | iPhone 14
      refreshAndWait
      verifyWindowProperty | innerWidth | 390
      verifyWindowProperty | navigator.userAgent | *iPhone*
      emulateDevice | none
      refreshAndWait
      verifyNotWindowProperty | navigator.userAgent | *iPhone*`,
    'setWindowSize needs a size': `setWindowSize | big => error: Expected a size`,
    'setDevicePixelRatio needs a number': `setDevicePixelRatio | 0 => error: Expected a number`,
    'setFontSize needs a number': `setFontSize | large => error: Expected a number`,
    'emulateDevice knows its devices': `emulateDevice | Nokia => error: There is no device 'Nokia'`,
    'geolocation and permissions': `
      open | /a.html
      setGeolocation | 48.86,2.35
      executeAsyncScript | return new Promise((done, fail) => navigator.geolocation.getCurrentPosition((p) => done(p.coords.latitude), fail)) | latitude
      verifyExpression | \${latitude} | 48.86
      grantPermissions | midi, camera
      denyPermissions | geolocation
      executeAsyncScript | return Promise.all(['camera', 'geolocation'].map((name) => navigator.permissions.query({ name }).then((p) => p.state))) | states
      verifyExpression | \${states} | granted,denied`,
    'setGeolocation needs a place on earth': `setGeolocation | 100,0 => error: Expected latitude,longitude`,
    'grantPermissions knows the permissions': `grantPermissions | flying => error: knows no permission 'flying'`,
    'denyPermissions needs a name': `denyPermissions => error: Expected names`,
    'page scripts off and on': `
      setJavaScriptEnabled | false
      open | /scripted.html
      verifyTitle | Plain
      verifyEval | 1 + 1 | 2
      clickAndWait | next
      waitForTitle | A
      setJavaScriptEnabled | true
      open | /scripted.html
      verifyTitle | Scripted
      setJavaScriptEnabled | maybe => error: Expected true or false`,
  },
};
