import { REPORTS_PLACES } from '../support/screen.js';

export const recordingPages = {
  place: '',
  'start.html': `<!doctype html><title>Start</title>${REPORTS_PLACES}<form action="next.html"><input id="ext-gen1042" name="user" data-aim="user">
    <input type="password" id="word" data-aim="word"><input type="checkbox" name="keep" data-aim="keep"><select name="size" data-aim="size"><option>S<option>M</select>
    <button data-aim="send">Send</button></form>`,
  'next.html': `<!doctype html><title>Next</title>${REPORTS_PLACES}<p id="query" data-aim="query"></p><script>query.textContent = location.search</script>
    <button id="ask" data-aim="ask" onclick="setTimeout((answer) => out.innerHTML = '<b data-aim=answer>' + answer + '</b>', 300, confirm('Sure?'))">Ask</button><p id="out"></p>
    <iframe name="inner" src="inner.html" style="border:0"></iframe>`,
  'inner.html': `<!doctype html>${REPORTS_PLACES}<button id="pop" data-aim="pop" onclick="window.open('pop.html', 'extra', 'left=500,top=300,width=400,height=300')">Pop</button>`,
  'pop.html': `<!doctype html><title>Pop</title>${REPORTS_PLACES}<button data-aim="done" onclick="window.close()">Done</button>`,
  // Each field is copied into a hidden one in another way. The first also makes its own edit at Tab.
  'editor.html': `<!doctype html><title>Editor</title>${REPORTS_PLACES}<form action="next.html">
    <textarea name="text" hidden></textarea><textarea class="editor" data-aim="text" oninput="copyLater(this)"
      onkeydown="if (event.key === 'Tab') { event.preventDefault(); this.value += '--'; copyLater(this) }"></textarea>
    <input name="title" type="hidden"><input id="heading" data-aim="heading" onkeyup="form.elements.title.value = value">
    <input name="echo" id="echo"><input id="source" data-aim="source"
      oninput="if (event.isTrusted) { echo.select(); document.execCommand('insertText', false, value); focus() } else echo.value = value">
    <button id="save" data-aim="save">Save</button></form>
    <script>let timer; function copyLater(field) {
      field.classList.add('changed'); clearTimeout(timer);
      timer = setTimeout(() => { field.form.elements.text.value = field.value; fetch('/place?copied=' + field.value) }, 200) }</script>`,
};
