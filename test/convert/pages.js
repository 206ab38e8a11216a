/** One page of the things that Selenium Core and a real user see differently. `#log` lists the events of the fields. */
export const pages = {
  'main.html': `<!doctype html><title>Main  page</title><style>.gone { display: none } .loud { text-transform: uppercase }</style>
    <p id="plain">Plain text</p><p id="lines">one<br>two</p><p id="spaced">  far \n   apart&nbsp;</p>
    <p id="inline">seen<span style="display:none"> unseen</span></p><p id="classed">seen<span class="gone"> unseen</span></p>
    <p id="loud" class="loud">quiet</p><p id="hidden" style="display:none">secret</p><span id="empty"></span><p id="number">08</p>
    <form id="form" onsubmit="return false"><input id="text" name="field" value="start"><input id="padded" value=" pad ">
    <input id="short" maxlength="3"><input id="fixed" readonly value="kept"><input id="dead" disabled>
    <input id="token" type="hidden" value="t"><textarea id="area"></textarea>
    <input id="box" type="checkbox" value="yes"><input id="ticked" type="checkbox" value="yes" checked><input id="unseen" type="checkbox" class="gone">
    <select id="fruit"><option value="a">Apple<option value="p">Green   pear<option value="q" disabled>Quince</select></form>
    <a id="one" href="next.html" onclick="return note('one')">Two   words</a><a id="bare" onclick="note('bare')">No address</a>
    <a id="named" href="#" aria-label="Other name" onclick="return note('named')">Own text</a>
    <a id="shout" href="#" class="loud" onclick="return note('shout')">shout</a><a id="pictured" href="#"><img alt="Picture"></a>
    <a id="next" href="next.html">Next</a>
    <button id="go" onclick="note('go')">Go</button><button id="ghost" class="gone" onclick="note('ghost')"></button>
    <button id="alert" onclick="alert('Saved')"></button><button id="ask" onclick="note(confirm('Sure?'))"></button>
    <button id="later" onclick="setTimeout(() => passing.remove(), 1500)"></button><p id="passing">Saving</p>
    <table id="grid"><tr><td>a<span style="display:none">b</span></td><td> 41 </td></tr></table>
    <iframe src="inner.html"></iframe><p id="log"></p><script>
    function note(text) { log.textContent += '[' + text + ']'; return false }
    for (const type of ['change', 'blur', 'click']) form.addEventListener(type, () => note(type), true)</script>`,
  'inner.html': '<p id="inner">Framed</p><button id="deep" onclick="parent.note(\'deep\')"></button>',
  'next.html': '<title>Next</title><p id="plain">Arrived</p>',
};

/** A page that changes after it has been observed, in all that a locator can ask for. */
function movingPage(isLater) {
  const when = (before, later) => (isLater ? later : before);
  const empty = `<button onclick="note('empty')">Empty</button>`;
  return `<!doctype html><title>Moving</title>
    <table><tr><td>${when('Ann', 'Bob')}<td><a id="drop-${when('ann', 'bob')}" href="#" onclick="return note('drop')">Delete</a></table>
    <button id="pay" class="${when('primary', 'minor')}" ${when('', 'data-late')} onclick="note('pay')">Pay</button>
    <a id="docs" href="next.html?v=${when(1, 2)}" onclick="return note('docs')">Docs</a>
    <label>Town <script>0</script><input id="town" class="${when('valid', 'wrong')}" value="${when('Oslo', 'Bern')}"></label>
    <label><input id="agree" type="checkbox" ${when('checked', '')} onclick="note('agree')"> Agree</label>
    <div id="cart">${when(empty, '')}</div><div id="wishes">${when('', empty)}</div>
    ${when('<p>Checkout</p>', '<input type="button" value="Checkout">')}<p>Order saved</p>${when('', '<p>Order saved at noon</p>')}
    <a href="#" onclick="return note('help')">Help</a>${when('', `<a href="#" onclick="return note('more')">Help</a>`)}
    <label>Language <select name="lang" onchange="note('lang')"><option>English<option ${when('selected', '')}>Dansk</select></label>
    <button id="send" onclick="note('send')">${when('Send', 'Submit')}</button>
    <input type="button" ${when('value="Go"', 'value="Stop" aria-label="Go"')} onclick="note('go')">
    <label>Late <input id="late" ${when('', `onchange="note('late')"`)}></label>
    <button id="press" onclick="note('press')">Press</button><div id="menu"><button id="item" onclick="note('item')">Item</button></div>
    <label>Left <input id="left"></label><label>Same <input id="same" value="x" onchange="note('same')"></label>
    <span id="keyed"><label>Keys <input id="keys"></label></span><p id="log"></p><script>
    function note(text) { log.textContent += '[' + text + ']'; return false }
    for (const [element, type] of [[press, 'mousedown'], [menu, 'mouseenter'], [left, 'blur'], [keyed, 'keyup']])
      element.addEventListener(type, () => note(type))</script>`;
}

export const observedPages = { ...pages, 'moving.html': movingPage(false) };
export const laterPages = { ...pages, 'moving.html': movingPage(true) };
