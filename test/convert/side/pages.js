const EVENTS = 'mousedown mouseup click dblclick keydown keyup input change dragstart drop submit';

/** Notes each event with its element, and whether a user could have caused it. */
const LOGGER = `<script>
  var log = [];
  for (const type of '${EVENTS}'.split(' '))
    addEventListener(type, (event) => log.push([type, event.target.id, event.key ?? '', event.isTrusted].join(':')), true);
</script>`;

const MAIN = `<!doctype html><title> The  shop </title>${LOGGER}
<style>
  .loud { text-transform: uppercase } .gone { display: none } #menu span { display: none } #menu:hover span { display: inline }
  .box { display: inline-block; width: 90px; height: 40px; border: 1px solid }
</style>
<p id=lines>one<br>two</p><p id=spaced>  a   b&nbsp;&nbsp;c </p><p id=slash>a\\b</p><pre id=pre>a\tb  c</pre>
<p id=star>a*</p><p id=part>seen <span class=gone>unseen</span><span style="opacity: 0">clear</span></p>
<p id=gone class=gone>Gone</p><p id=empty></p><p id=off style="position: absolute; left: -999px">Off</p>
<input id=text name=field value=old><input id=padded value=" pear "><input id=fixed readonly value=r>
<input id=dead disabled value=d><input id=unseen class=gone><input id=short maxlength=3><input id=number type=number>
<textarea id=area>x</textarea><div id=editor contenteditable>edit</div><input id=files type=file multiple>
<input id=box type=checkbox value=yes><input id=ticked type=checkbox checked><input id=hiddenBox type=checkbox class=gone>
<input id=first type=radio name=choice checked><input id=second type=radio name=choice>
<select id=fruit><option value=a id=apple>Apple<option value=p>Green&nbsp;pear</option><option value=q> Quince </option>
<option value=d disabled>Date</option></select>
<select id=many multiple><option value=1>One</option><option value=2 selected>Two</option><option value=3>Three</option></select>
<button id=go>Go</button><button id=stopped disabled>No</button><button id=ghost class=gone>Ghost</button>
<span style="position: relative"><button id=covered>Under</button><span id=cover style="position: absolute; inset: -4px"></span></span>
<a id=shout class=loud href="#a">shout</a> <a id=secret class=gone href="#b">Secret</a> <a id=broken href="#c"> Two
  words </a> <a id=slow href="next.html?delay=150">Slow</a>
<button id=alert onclick="alert('Done\\nnow')">Alert</button>
<button id=confirm onclick="log.push(confirm('Sure?'))">Confirm</button>
<button id=prompt onclick="log.push(String(prompt('Name?', 'Kim')))">Prompt</button>
<button id=later onclick="setTimeout(() => late.className = '', 150)">Later</button><button id=late class=gone>Late</button>
<form id=search action=next.html><input id=query name=q><input type=hidden name=delay value=150></form>
<div id=menu class=box>Menu <span id=item>Item</span></div>
<div id=pear class=box draggable=true ondragstart="event.dataTransfer.setData('text', 'pear')">Pear</div>
<div id=basket class=box ondragover="event.preventDefault()" ondrop="this.textContent = event.dataTransfer.getData('text')">Basket</div>
<iframe id=frame src=inner.html height=40></iframe><div style="height: 1500px"></div><button id=far>Far</button>`;

export const pages = {
  'main.html': MAIN,
  'inner.html': `<!doctype html>${LOGGER}<button id=inner>Inside</button>`,
  'next.html': `<!doctype html><title>Next</title>${LOGGER}<p id=sent></p><script>sent.textContent = location.search</script>`,
};
