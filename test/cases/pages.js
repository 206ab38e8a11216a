const EVENT_LOG = `<script>
var log = [];
function watch(id, types, describe) {
  types.split(' ').forEach(function (type) {
    document.getElementById(id).addEventListener(type, function (event) { log.push(type + describe(event)); });
  });
}
function taken() { return log.splice(0).join(' '); }
</script>`;

export const attachment = (name, body) => (request, response) =>
  response.writeHead(200, { 'content-disposition': `attachment; filename="${name}"` }).end(body);

export const pages = {
  'a.html':
    '<title>A</title><h1 id="h">Page A</h1><a id="to-b" href="b.html">To B</a> <a id="slow" href="b.html?delay=300">Slow</a>',
  'b.html': '<title>B</title><h1 id="h">Page B</h1><a id="to-a" href="a.html">To A</a>',
  'text.html': `<!doctype html><title> Text  page </title><style>.gone { display: none }</style>
    <p id="lead">&nbsp;Hello,
       <b>world</b>&nbsp;</p><p id="lines">one<br>two</p><pre id="pre">a\n  b</pre>
    <div id="mixed">shown<span style="display:none"> inline</span><span class="gone"> classed</span></div>
    <span id="star">2*3 [ok]</span><i id="hidden" style="visibility:hidden">x</i>
    <ul id="list"><li id="first" class="item odd" title="One">Apple</li><li id="second" class="item">Pear</li><li id="third">Plum</li></ul>
    <table id="grid"><tr><th>Name</th><th>Age</th></tr><tr><td>Ann</td><td> 41 </td></tr></table>
    <a id="more" href="/b.html">Read more</a><a href="#top">Top</a><img alt="Logo" id="logo">
    <div id="box" style="position:absolute;left:30px;top:400px;width:50px;height:20px"></div>`,
  'form.html': `<!doctype html><title>Form</title><form id="form" name="order" action="b.html">
    <input id="name" name="customer" type="text" value=" Ann "><input id="short" type="text" maxlength="3"><input id="off" type="text" disabled>
    <input id="fixed" type="hidden" readonly value="kept"><textarea id="note"></textarea><input id="secret" type="password">
    <input id="agree" type="checkbox"><input type="radio" name="size" value="s" id="small"><input type="radio" name="size" value="l" id="large">
    <select id="fruit"><option id="o1" value="a">Apple</option><option id="o2" value="p">Pear, ripe</option><option id="o3" value="q">Quince</option></select>
    <select id="many" multiple><option id="m1" value="1">One</option><option id="m2" value="2">Two</option><option id="m3" value="3">Three</option></select>
    <input id="send" type="submit" value="Send"><button id="dead" type="button" disabled>No</button>
    <button id="unseen" type="button" style="display:none" onclick="document.title = 'Clicked'"></button></form>`,
  'events.html': `<!doctype html><title>Events</title><body style="margin:0">${EVENT_LOG}
    <div id="pad" style="position:absolute;left:100px;top:50px;width:40px;height:40px"></div>
    <div id="goal" style="position:absolute;left:110px;top:50px;width:20px;height:20px"></div><input id="field">
    <script>
    watch('pad', 'click dblclick contextmenu mousedown mouseup mousemove mouseover mouseout', function (e) {
      return (e.clientX ? '@' + e.clientX + ',' + e.clientY : '') + (e.button ? '/right' : '') + (e.altKey ? '+alt' : '') + (e.ctrlKey ? '+ctrl' : '') + (e.metaKey ? '+meta' : '') + (e.shiftKey ? '+shift' : '');
    });
    watch('field', 'keydown keyup keypress', function (e) { return ':' + e.keyCode; });
    watch('field', 'blur change', function () { return ''; });
    </script>`,
  'dialogs.html': `<title>Dialogs</title><p id="answer"></p><button id="alert" onclick="alert('Saved')"></button>
    <button id="confirm" onclick="answer.textContent = confirm('Sure?')"></button>
    <button id="prompt" onclick="answer.textContent = prompt('Name?')"></button>
    <a id="leave" href="b.html" onclick="alert('Bye')">Leave</a>`,
  'late.html': `<title>Late</title><button id="go" onclick="setTimeout(function () { out.innerHTML = '<b id=late>Here</b>' }, 200)"></button><p id="out"></p>`,
  'frames.html':
    '<title>Frames</title><iframe id="left" name="leftName" src="a.html"></iframe><iframe name="right" src="nested.html"></iframe>',
  'nested.html': '<title>Nested</title><iframe name="inner" src="form.html"></iframe>',
  'opener.html': `<title>Opener</title><p id="reply"></p><button id="open" onclick="helper = window.open('popup.html', 'help')"></button>`,
  'popup.html': `<title>Help</title><button id="done" onclick="opener.document.getElementById('reply').textContent = 'Thanks'; window.close()"></button>`,
};
