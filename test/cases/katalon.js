import { pages } from './pages.js';
import { katalonTable } from './projects.js';

const FIELDS = `<input id="field"><input id="digits" onkeypress="return /\\d/.test(event.key)"><p id="log"></p>
  <input id="files" type="file" multiple onchange="log.textContent = [...this.files].map((file) => file.name)">
  <p id="shy" style="display: none">Shy</p><input id="box" type="checkbox"><script>
  for (const type of ['keydown', 'keypress', 'input', 'keyup', 'change'])
    field.addEventListener(type, (event) => log.append(type + (event.key ?? '') + ' '));
  </script>`;

const SEARCH = '<form action="b.html"><input id="query"><input type="hidden" name="delay" value="200"></form>';

/** As in jQuery UI, a drag starts only after a move with the button down, and the drop is where the pointer ends. */
const DRAG = `<div id="item" style="width: 40px; height: 40px"></div><div id="bin" style="height: 40px; margin: 90px"></div><script>
  let state;
  item.onmousedown = ({ which }) => state = which === 1 && 'held';
  document.onmousemove = ({ which }) => state = state && which === 1 && 'moved';
  document.onmouseup = ({ clientX, clientY }) => document.title = state + ' ' + document.elementFromPoint(clientX, clientY).id;
  </script>`;

const DROP = `<div id="zone">Drop here</div><p id="log"></p><script>
  ondrop = async ({ target, dataTransfer: { files: [file] } }) => log.textContent = [target.localName, file.name, file.type, await file.text()];
  </script>`;

const POPUPS = `<button id="next" onclick="window.open('b.html?' + (window.count = (window.count || 0) + 1))">Next</button>`;

export const katalon = {
  pages: {
    ...pages,
    'fields.html': FIELDS,
    'drag.html': DRAG,
    'search.html': SEARCH,
    'drop.html': DROP,
    'popups.html': POPUPS,
  },
  files: { 'people.csv': 'first,last\nAnn,Lee\nBo,"Reed, Jr"\n', 'a.txt': 'A', 'b.txt': 'B' },
  project: {
    name: 'suite.krecorder',
    write: (cases) =>
      Object.entries(cases)
        .map(([name, rows]) => katalonTable(name, rows))
        .join(''),
  },
  cases: {
    'type sends key events, and setText does not': `
      open | /fields.html
      setText | id=field | old
      verifyText | id=log | input change
      getEval | window.log.textContent = ''
      type | id=field | a
      verifyValue | id=field | a
      verifyText | id=log | keydowna keypressa input keyupa change
      type | id=digits | 1a2
      verifyValue | id=digits | 12`,
    'the load that Enter starts is waited for': `
      open | /search.html
      sendKeys | id=query | a\${KEY_ENTER}
      verifyTitle | B`,
    'uploads, hidden elements and drags': `
      open | /fields.html
      upload | id=files | a.txt,b.txt
      verifyText | id=log | a.txt,b.txt
      verifyNotVisible | id=shy
      showElement | id=shy
      verifyVisible | id=shy
      open | /drag.html
      dragAndDropToObjectByJqueryUI | id=item | id=bin
      verifyTitle | moved bin`,
    'upload drops its file on an element, or on the page': `
      open | /drop.html
      upload | id=zone | a.txt
      waitForText | id=log | div,a.txt,text/plain,A
      upload | | b.txt
      waitForText | id=log | body,b.txt,text/plain,B`,
    'sendKeys ends with one change': `
      open | /fields.html
      sendKeys | id=field | a
      verifyText | id=log | keydowna keypressa input keyupa change
      sendKeys | id=digits | 1
      verifyText | id=log | keydowna keypressa input keyupa change
      sendKeys | id=field | b\${KEY_ENTER}
      verifyEval | window.log.textContent.match(/change/g).length | 2`,
    'a script that throws fails its row': `runScript | throw new Error('wrong total') => error: wrong total`,
    'a list or an object is its JSON in a cell': `
      storeEval | ({ sizes: [4, 'L'] }) | item
      verifyExpression | \${item} \${item.sizes} | exact:{"sizes":[4,"L"]} [4,"L"]
      verifyExpression | \${item.sizes} \${item.sizes[1]} | exact:[4,"L"] L
      verifyEval | (\${item}).sizes.length | javascript{1 + 1}`,
    'popups are numbered': `
      open | /popups.html
      click | id=next
      selectWindow | win_ser_1
      waitForLocation | *?1`,
    'from 1 again in each case': `
      click | id=next
      selectWindow | win_ser_1
      waitForLocation | *?2
      close`,
    'a variable names a command': `
      open | /fields.html
      store | check | action
      \${action} | id=box
      verifyChecked | id=box
      store | verifyNotChecked | action
      \${action} | id=box => failed: true
      \${unset} | id=box => error: \${unset}`,
    'later rows read what earlier ones wrote to a CSV file': `
      storeCsv | people.csv,1,last | name
      verifyExpression | \${name} | Reed, Jr
      writeToCSV | people.csv,0,first | Sam
      appendToCSV | people.csv | Cy,\${name}
      storeCsv | people.csv | all
      verifyEval | [storedVars.all.length, storedVars.all.first[0], storedVars.all.last[2]].join('/') | 3/Sam/Reed, Jr
      storeCsv | people.csv,3,first | name => error: has no row 3`,
  },
};
