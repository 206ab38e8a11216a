// Changes of flow. Each has the page of today, the rows that were written for an older one, and the rows that should
// stand in the place of the broken one.

const GO = "location = '/done'";
const BOX = (buttons) => `<dialog id="box"><p>Really leave?</p>${buttons}</dialog>`;
const LEAVE = '<a id="leave" href="/done" onclick="box.showModal(); return false">Leave</a>';
const CONFIRMING = BOX(
  `<button id="no" onclick="box.close()">Cancel</button><button id="yes" onclick="${GO}">Yes</button>`,
);
const later = (script) => `setTimeout(() => { ${script} }, 1200)`;
const ADD_FIELD = "document.body.insertAdjacentHTML('beforeend', '<input id=town>')";

/** A form that the server sends back until its field `ort` has a value. */
function strictForm(request, response) {
  const query = new URL(request.url, 'http://x').searchParams;
  const error = query.has('ort') ? '<span class="error">Pflichtfeld</span>' : '';
  const form = `<form><p><input name="wer" value="${query.get('wer') ?? ''}"></p><p><label>Ort <input name="ort"></label>${error}</p><button id="go">Senden</button></form>`;
  response.setHeader('content-type', 'text/html; charset=utf-8');
  response.end(query.get('ort') ? '<p>Gespeichert</p>' : form);
}

export const SHARED_PAGES = {
  done: '<title>Done</title><h1>All done</h1><input id="note">',
  'account/settings': '<title>Settings</title>',
  inner: '<input id="town"><input id="street">',
};

/** These are made with no question. */
export const UNASKED = {
  late: [
    `<input id="Town"><script>${later(ADD_FIELD)}</script>`,
    'type | id=town | x',
    'waitForElementPresent | id=town\ntype | id=town | x',
  ],
  lateText: [
    `<button id="b" onclick="${later("out.textContent = 'Saved'")}">Save</button><p id="out"></p>`,
    'click | id=b\nassertText | id=out | Saved',
    'click | id=b\nwaitForText | id=out | Saved\nassertText | id=out | Saved',
  ],
  intoFrame: [
    '<iframe id="form" sandbox="allow-scripts" src="/inner"></iframe><p id="p">Top</p>',
    'type | id=town | a\ntype | id=street | b\nassertValue | id=street | b\nassertText | id=p | Top',
    'selectFrame | id=form\ntype | id=town | a\ntype | id=street | b\nassertValue | id=street | b\nselectFrame | relative=top\nassertText | id=p | Top',
  ],
  outOfFrame: [
    '<iframe id="form" src="/inner"></iframe><input id="zip">',
    'selectFrame | id=form\ntype | id=zip | 1\ntype | id=town | a',
    'selectFrame | id=form\nselectFrame | relative=top\ntype | id=zip | 1\nselectFrame | id=form\ntype | id=town | a',
  ],
};

/** The first candidate gives these rows. `York` is the value for any blank. */
export const ASKED = {
  box: [
    LEAVE + CONFIRMING,
    'clickAndWait | id=leave\nassertTitle | Done',
    'click | id=leave\nclickAndWait | id=yes\nassertTitle | Done',
  ],
  boxInGerman: [
    `<a id="weg" href="/done" onclick="${later('document.body.append(t.content.cloneNode(true))')}; return false">Abmelden</a>
    <template id="t"><div style="position: fixed; top: 50px">Wirklich? <button>Abbrechen</button><button id="ja" onclick="${GO}">Weiter</button></div></template>`,
    'click | id=weg\nwaitForPageToLoad\nassertTitle | Done',
    'click | id=weg\nwaitForElementPresent | id=ja\nclickAndWait | id=ja\nassertTitle | Done',
  ],
  boxInTheWay: [
    `<button id="clear" onclick="box.showModal()">Clear</button><p id="out"></p>${BOX(`<button id="ok" onclick="out.textContent = 'Emptied'; box.close()">OK</button>`)}`,
    'click | id=clear\nassertTextPresent | Emptied',
    'click | id=clear\nclick | id=ok\nassertTextPresent | Emptied',
  ],
  inPlace: [
    `<button id="save" onclick="${later("out.textContent = 'Saved'")}">Save</button><p id="out"></p>`,
    'clickAndWait | id=save\nassertText | id=out | Saved',
    'click | id=save\nwaitForText | id=out | Saved\nassertText | id=out | Saved',
  ],
  popUp: [
    '<a id="help" href="/done" target="help">Help</a>',
    'clickAndWait | id=help\nassertTitle | Done',
    'click | id=help\nwaitForPopUp | help\nselectPopUp | help\nassertTitle | Done',
  ],
  noLongerSent: [
    '<form action="/done"><select id="size"><option>S<option>M</select><button id="show">Show</button></form>',
    'selectAndWait | id=size | M\nassertTitle | Done',
    'select | id=size | M\nclickAndWait | id=show\nassertTitle | Done',
  ],
  required: [
    '<form action="/done"><input name="who"><select name="land" required><option value=""><option>York</select><input name="terms" type="checkbox" required><button id="send">Send</button></form>',
    'type | who | Ann\nclickAndWait | id=send\nassertTitle | Done',
    'type | who | Ann\nselect | name=land | label=York\ncheck | name=terms\nclickAndWait | id=send\nassertTitle | Done',
  ],
  refusedByServer: [
    strictForm,
    'type | wer | Ann\nclickAndWait | id=go\nassertTextPresent | Gespeichert',
    'type | wer | Ann\ntype | name=ort | York\nclickAndWait | id=go\nassertTextPresent | Gespeichert',
  ],
  dialogCame: [
    `<button id="send" onclick="confirm('Send it')">Send</button><input id="next">`,
    'click | id=send\ntype | id=next | x',
    'click | id=send\nassertConfirmation | Send it\ntype | id=next | x',
  ],
  dialogGone: ['<button id="drop">Drop</button>', 'click | id=drop\nassertConfirmation | Sure', 'click | id=drop'],
  dialogOfOtherKind: [
    `<button id="tell" onclick="confirm('Stored')">Store</button>`,
    'click | id=tell\nassertAlert | Stored',
    'click | id=tell\nassertConfirmation | Stored',
  ],
  dialogMoved: [
    `<button id="wipe" onclick="box.showModal()">Wipe</button>${BOX('<button id="ok" onclick="box.close()">OK</button>')}`,
    'click | id=wipe\nassertConfirmation | Really leave',
    'click | id=wipe\nwaitForTextPresent | Really leave\nclick | id=ok',
  ],
  closedMenu: [
    `<button id="help" aria-expanded="false">Help</button><button id="address" aria-expanded="false" onclick="${ADD_FIELD}">Town and street</button>`,
    'type | id=town | x',
    'click | id=address\ntype | id=town | x',
  ],
  dropped: [
    '<input id="a"><input id="c">',
    'type | id=a | 1\ntype | id=fax | 2\ntype | id=c | 3',
    'type | id=a | 1\ntype | id=c | 3',
  ],
  moved: [
    '<a href="/done">Home</a><a href="/account/settings">Your settings</a>',
    'open | /settings.php\nassertTitle | Settings',
    'open | /account/settings\nassertTitle | Settings',
  ],
  reworded: [
    '<h1>Shop</h1><a id="buy" href="/done">Buy</a>',
    'verifyTextNotPresent | Thank you\nclickAndWait | id=buy\nverifyTextPresent | Thank you',
    'verifyTextNotPresent | All done\nclickAndWait | id=buy\nverifyTextPresent | All done',
  ],
  withVariable: [
    `<input id="who"><button id="b" onclick="out.textContent = 'Welcome, ' + who.value">Go</button><p id="out"></p>`,
    "store | javascript{'u' + Date.now()} | user\ntype | id=who | ${user}\nclick | id=b\nassertTextPresent | You are in",
    "store | javascript{'u' + Date.now()} | user\ntype | id=who | ${user}\nclick | id=b\nassertTextPresent | Welcome, ${user}",
  ],
  linkInGreeting: [
    '<p>Hello, <span>Annabel and friends</span></p>',
    'store | Annabel | user\nassertElementPresent | link=${user}',
    "store | Annabel | user\nassertElementPresent | xpath=//span[contains(., '${user}')]",
  ],
  otherElement: [
    '<p>New banner</p><p id="sum">12.50</p>',
    'assertText | //p[1] | 12.50',
    'assertText | id=sum | 12.50',
  ],
  formButton: [
    '<form><input name="q"><button id="find">Suchen</button></form><form action="/done"><input name="titel"><button type="button" id="weg">Löschen</button><button id="neu">Anlegen</button></form>',
    'type | titel | x\nclickAndWait | name=ok\nassertTitle | Done',
    'type | titel | x\nclickAndWait | id=neu\nassertTitle | Done',
  ],
  hoverMenu: [
    '<style>nav ul { display: none } nav:hover ul { display: block }</style><nav>☰<ul><li><a href="#a">Log in</a> <a href="/done">User Preferences</a></ul></nav>',
    'clickAndWait | link=My Prefs\nassertTitle | Done',
    'clickAndWait | link=User Preferences\nassertTitle | Done',
  ],
  tabOfNextField: [
    `<form id="f"><a href="/done">Hilfe</a><a role="tab" href="#eins">Inhalt</a><a role="tab" id="z" href="#zwei" onclick="zwei.hidden = false">Mehr</a>
    <div id="eins" hidden></div><div id="zwei" hidden><input id="ort"></div></form>`,
    "click | //form[@id='f']/ul/li[2]/a\ntype | id=ort | x",
    'click | id=z\ntype | id=ort | x',
  ],
  menuJustOpened: [
    `<a href="/inner">Bilder</a><button id="me" onclick="menu.hidden = false">Ich</button><p id="menu" hidden><a href="/done">Profil</a></p>`,
    'click | id=me\nclickAndWait | link=Mein Konto\nassertTitle | Done',
    'click | id=me\nclickAndWait | link=Profil\nassertTitle | Done',
  ],
  formOfTickedBox: [
    '<form><button id="find">Suchen</button></form><form action="/done"><input type="checkbox" id="post"><button id="ab">Senden</button></form>',
    "click | id=post\nclickAndWait | //input[@value='Update']\nassertTitle | Done",
    'click | id=post\nclickAndWait | id=ab\nassertTitle | Done',
  ],
  expectedDeletion: [
    `<button id="hilfe">Hilfe</button><button id="weg" class="ernst" onclick="out.textContent = 'Gelöscht'">Ja, löschen</button><p id="out"></p>`,
    'click | css=input.knopf.ernst\nassertTextPresent | Gelöscht',
    'click | id=weg\nassertTextPresent | Gelöscht',
  ],
  lostHeading: [
    '<svg class="icon folder" width="9" height="9"></svg><h1 id="top">Ordner</h1>',
    'assertText | css=h1.icon.folder | Ordner',
    'assertText | id=top | Ordner',
  ],
  dialogAtEnd: [
    `<a id="pay" href="/done" onclick="return confirm('Pay')">Pay</a>`,
    'clickAndWait | id=pay\nassertTitle | Done',
    'clickAndWait | id=pay\nassertTitle | Done\nassertConfirmation | Pay',
  ],
  inPlaceWithNoCheck: [
    `<button id="keep" onclick="out.textContent = 'Kept'">Keep</button><p id="out"></p>`,
    'clickAndWait | id=keep',
    'click | id=keep\nwaitForTextPresent | Kept',
  ],
  disabledUntilTicked: [
    '<form action="/done"><input type="checkbox" id="cgv" onchange="signer.disabled = false"><button id="signer" disabled>Signer</button></form>',
    'clickAndWait | id=signer\nassertTitle | Done',
    'click | id=cgv\nclickAndWait | id=signer\nassertTitle | Done',
  ],
  rewordedComplaint: [
    `<button id="ok" onclick="out.textContent = 'Veuillez saisir un nom'">OK</button><p id="out" role="alert"></p>`,
    'click | id=ok\nassertTextPresent | Le nom est obligatoire',
    'click | id=ok\nassertTextPresent | Veuillez saisir un nom',
  ],
  droppedPage: [
    '<p id="end">3 ordered</p>',
    'clickAndWait | id=confirm\nassertText | id=end | 3 ordered',
    'assertText | id=end | 3 ordered',
  ],
  rowNamedLater: [
    `<ul><li>Dupont <a href="/inner">Retirer</a><li>Martin <a href="/done">Retirer</a></ul>`,
    'clickAndWait | id=suppr_2\nassertTextNotPresent | Martin\nassertTitle | Done',
    "clickAndWait | css=a[href='/done']\nassertTextNotPresent | Martin\nassertTitle | Done",
  ],
  titleOfSignIn: [
    '<title>Anmelden - Laden</title><form><input name="wer"><input type="password" name="wort"><button>Los</button></form>',
    'assertTitle | Laden - Anmelden',
    'assertTitle | Anmelden - Laden',
  ],
  renamedWindow: [
    `<button id="open" onclick="window.open('/done', 'assistant')">Open</button>`,
    'click | id=open\nselectWindow | name=helpWin\ntype | id=note | x',
    'click | id=open\nselectWindow | name=assistant\ntype | id=note | x',
  ],
  renamedFrame: [
    '<iframe name="left" src="/done"></iframe><iframe name="right" src="/inner"></iframe>',
    'selectFrame | name=content\ntype | id=town | x',
    'selectFrame | name=right\ntype | id=town | x',
  ],
};

/** Faults of the application. No edit may be made, and the question, if any, has this first candidate or none. */
export const BUGS = {
  brokenButton: ['<button id="save" onclick="nothing()">Save</button>', 'clickAndWait | id=save\nassertTitle | Done'],
  goodInputRefused: [
    '<form action="/done"><input id="zip" pattern="[a-z]+"><button id="go">Go</button></form>',
    'type | id=zip | 12345\nclickAndWait | id=go',
  ],
  complaint: [
    `<button id="b" onclick="out.textContent = 'Could not save'">Save</button><p class="error" id="out"></p>`,
    'click | id=b\nassertTextPresent | Your order is on its way',
  ],
  fadingError: [
    `<button id="b" onclick="out.textContent = 'Failed'; ${later("out.textContent = ''")}">Save</button><p id="out"></p>`,
    'click | id=b\nassertTextNotPresent | Failed',
    [
      ['waitForTextNotPresent', 'Failed', ''],
      ['assertTextNotPresent', 'Failed', ''],
    ],
  ],
  disabledForNow: [
    '<button id="send-order" disabled>Send</button><button name="send_order">Send</button>',
    'click | id=sendOrder',
    'name=send_order',
  ],
  disabledWithMoreWords: [
    '<form><button id="valider">Valider</button></form><form><button id="signer" disabled>Valider le contrat</button></form>',
    'clickAndWait | id=btnValider',
    'id=valider',
  ],
  stillListed: [
    `<p id="list">Cahier</p><button id="x" onclick="list.textContent = '…'; ${later("list.textContent = 'Cahier!'")}">Retirer</button>`,
    'clickAndWait | id=x\nassertTextNotPresent | Cahier',
  ],
  inputRefusedByServer: [
    (request, response) =>
      response.end(
        `<form>${request.url.includes('?') ? '<p class="error">Invalid mail</p>' : ''}<label>Mail <input name="mail"></label><button id="join">Join</button></form>`,
      ),
    'type | mail | a+b@example.org\nclickAndWait | id=join\nassertTextPresent | Welcome',
  ],
  inHiddenFrame: [
    '<iframe hidden id="old" sandbox="allow-scripts" src="/inner"></iframe>',
    'type | id=street | x',
    [
      ['selectFrame', 'id=old', ''],
      ['type', 'id=street', 'x'],
      ['selectFrame', 'relative=top', ''],
    ],
  ],
};
