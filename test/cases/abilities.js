import { attachment, pages } from './pages.js';

const guarded = (request, response) => {
  if (request.headers.authorization === `Basic ${btoa('ann:secret')}`) response.end('<title>In</title>');
  else response.writeHead(401, { 'www-authenticate': 'Basic realm="x"' }).end('<title>Out</title>');
};

export const abilityPages = {
  ...pages,
  'onload.html': "<body onload=\"document.title = confirm('Go on?'); alert('Welcome')\">",
  'fetch.html': `<button id="go" onclick="fetch('echo').then((r) => r.text()).catch(() => 'failed').then((text) => out.textContent = text)"></button><p id="out"></p>`,
  echo: (request, response) => response.end(`real ${request.headers['x-team'] ?? ''}`),
  'worker.html': `<button id="go" onclick="fetch('by-worker').then((r) => r.text()).then((text) => out.textContent = text)"></button><p id="out"></p>
    <script>navigator.serviceWorker.oncontrollerchange = () => document.title = 'Ready'; navigator.serviceWorker.register('worker.js').catch((error) => document.title = error)</script>`,
  'worker.js': `onactivate = (event) => event.waitUntil(clients.claim());
    onfetch = (event) => { if (event.request.url.endsWith('by-worker')) event.respondWith(fetch('echo').catch(() => new Response('failed'))) }`,
  'guarded.html': guarded,
  'throws.html': '<button id="go" onclick="missing()"></button>',
  'broken.html': '<img src="none.png">',
  'tall.html':
    '<!doctype html><meta name="viewport" content="width=device-width"><p id="text" style="height:3000px">Text</p>',
  'scripted.html': '<title>Plain</title><script>document.title = "Scripted"</script>',
  'export.html': '<a id="csv" href="orders">CSV</a>',
  orders: attachment('orders.csv', 'id'),
  'button.html': `<button id="big" style="position:fixed;inset:0;width:100%;height:100%"></button><script>setInterval(() => fetch('drawn'), 100)</script>`,
};

/** By the lines of the table in docs/browsers.md. Each passes, with no warning, just where the table says "yes". */
export const abilityCases = {
  'Classic commands': `
    open | /form.html
    type | name | Bea
    clickAndWait | send
    verifyLocation | *customer=Bea*`,
  'Dialogs during a load': `
    chooseCancelOnNextConfirmation
    open | /onload.html
    assertConfirmation | Go on?
    assertAlert | Welcome
    verifyTitle | false`,
  'Network commands': `
    addRequestHeader | X-Team | blue
    open | /fetch.html
    verifyResponseHeader | content-type | text/html*
    click | go
    waitForText | out | real blue
    stubRequests | /echo | stubbed
    click | go
    waitForText | out | stubbed
    blockRequests | /echo
    click | go
    waitForText | out | failed
    verifyRequestCount | /echo | 3
    createCookie | brief=1
    restartSession
    verifyCookieNotPresent | brief`,
  'Pages with a service worker': `
    open | /worker.html
    waitForTitle | Ready
    refreshAndWait
    click | go
    waitForText | out | real`,
  "Blocking a service worker's own requests": `
    blockRequests | /echo
    open | /worker.html
    waitForTitle | Ready
    click | go
    waitForText | out | ?*
    verifyRequestCount | /echo | 1
    verifyText | out | failed`,
  'Screen, place and permissions': `
    open | /tall.html
    setDevicePixelRatio | 2
    setWindowSize | 500x400
    verifyEval | window.innerWidth + ' ' + window.devicePixelRatio | 500 2
    setGeolocation | 48.86,2.35
    executeAsyncScript | return new Promise((done, fail) => navigator.geolocation.getCurrentPosition((p) => done(p.coords.latitude), fail)) | latitude
    verifyExpression | \${latitude} | 48.86
    denyPermissions | geolocation
    executeAsyncScript | return navigator.permissions.query({ name: 'geolocation' }).then((p) => p.state) | state
    verifyExpression | \${state} | denied`,
  '`emulateDevice`, with touch': `
    emulateDevice | iPhone 14
    open | /tall.html
    verifyWindowProperty | navigator.userAgent | *iPhone*
    verifyEval | window.navigator.maxTouchPoints > 0 | true`,
  '`setFontSize`': `
    open | /tall.html
    setFontSize | 20
    verifyCss | text@font-size | 20px`,
  '`setJavaScriptEnabled`': `
    setJavaScriptEnabled | false
    open | /scripted.html
    verifyTitle | Plain`,
  'A picture of the whole page': `
    open | /tall.html
    captureEntirePageScreenshot | whole.png`,
  Downloads: `
    open | /export.html
    click | csv
    verifyDownloadName | orders.csv`,
};
