import { pages } from './pages.js';

/** Selenium Core gives each of these rows the same verdict and message. */
export const classic = {
  pages,
  cases: {
    'open, back and refresh': `
      open | /a.html
      clickAndWait | id=to-b
      assertTitle | B
      goBackAndWait
      verifyLocation | */a.html
      click | slow
      waitForPageToLoad | 5000
      verifyText | h | Page B
      assignId | h | renamed
      verifyElementPresent | renamed
      refreshAndWait
      verifyElementNotPresent | renamed`,
    'a failed verify goes on, and a failed assert ends the case': `
      open | /a.html
      verifyTitle | B => failed: Actual value 'A' did not match 'B'
      verifyNotTitle | A => failed: Actual value 'A' did match 'A'
      verifyTextPresent | Page B => failed: false
      verifyElementNotPresent | h => failed: true
      assertText | h | Page C => failed: Actual value 'Page A' did not match 'Page C'
      verifyTitle | never reached`,
    'a missing element is an error': `
      open | /a.html
      click | id=none => error: Element id=none not found`,
    'an unknown command is an error': `frob | x => error: Unknown command: 'frob'`,
    'text and whitespace': `
      open | /text.html
      verifyTitle | Text page
      verifyText | lead | Hello, world
      verifyText | lines | regexp:^one\\ntwo$
      verifyText | pre | regexp:^a\\n b$
      verifyText | mixed | shown classed
      verifyTextPresent | shown inline classed
      verifyBodyText | *Apple*Plum*
      verifyHtmlSource | *<b>world</b>*
      verifyTable | grid.1.1 | 41
      verifyTable | grid.5.0 | x => failed: Cannot access row 5 - table has 2 rows`,
    patterns: `
      open | /text.html
      verifyText | first | A?p*
      verifyText | star | exact:2*3 [ok]
      verifyText | first | exact:A* => failed: did not match
      verifyText | first | regexp:p{2}
      verifyText | first | regexpi:^APPLE$
      verifyText | first | regex:^pple => failed: did not match
      verifyTextPresent | glob:Pe*um
      verifyTextNotPresent | exact:Pe*um`,
    locators: `
      open | /text.html
      verifyText | identifier=second | Pear
      verifyText | //UL[@id='list']/LI[3]/ | Plum
      verifyText | xpath=(//li)[2] | Pear
      verifyText | document.getElementById('third') | Plum
      verifyText | dom=document.links[0] | Read more
      verifyAttribute | link=Read*@id | more
      verifyAttribute | alt=Logo@id | logo
      verifyText | class=item odd | Apple
      verifyAttribute | first@title | One
      verifyElementPresent | foo=bar => error: Unrecognised locator type: 'foo'`,
    "Sizzle's CSS": `
      open | /text.html
      verifyText | css=li:contains("Pe") | Pear
      verifyText | css=#list li:eq(2) | Plum
      verifyText | css=li:first | Apple
      verifyText | css=li[title=One]:last | Apple
      verifyCssCount | css=li.item | 2`,
    'counts of zero, order and geometry': `
      open | /text.html
      verifyXpathCount | //video | 0
      verifyCssCount | css=video | 0
      storeXpathCount | //video | none
      verifyExpression | \${none} | 0
      verifyOrdered | first | third
      verifyNotOrdered | third | first
      verifyElementIndex | second | 1
      verifyElementWidth | box | 50
      verifyElementHeight | box | 20
      verifyElementPositionLeft | box | 30
      verifyElementPositionTop | box | 400
      verifyVisible | first
      verifyNotVisible | hidden
      verifyNotVisible | css=.gone
      verifyAllLinks | more,
      highlight | first`,
    fields: `
      open | /form.html
      verifyValue | name=customer | Ann
      type | name | Bob
      verifyValue | document.order.customer | Bob
      type | short | abcdef
      verifyValue | short | abc
      shiftKeyDown
      type | note | loud
      shiftKeyUp
      verifyValue | note | LOUD
      setCursorPosition | name | 2
      verifyCursorPosition | name | 2
      focus | note
      verifyEval | window.document.activeElement.id | note
      verifyAllFields | name,short,off
      verifyAllButtons | send
      submitAndWait | form
      verifyLocation | *customer=Bob*`,
    'checkboxes, radio buttons and what is editable': `
      open | /form.html
      check | agree
      verifyChecked | agree
      uncheck | agree
      verifyValue | agree | off
      click | name=size value=l
      verifyChecked | large
      verifyNotChecked | name=size index=0
      verifyEditable | send
      verifyNotEditable | dead
      verifyNotEditable | off
      verifyEditable | fixed => failed: false`,
    'a click works on a hidden element': `
      open | /form.html
      click | unseen
      verifyTitle | Clicked`,
    'lists and their values': `
      open | /form.html
      verifySelectOptions | fruit | Apple,Pear\\, ripe,Quince
      select | fruit | Qu*
      verifySelectedValue | fruit | q
      select | fruit | value=p
      verifySelectedLabel | fruit | Pear, ripe
      select | fruit | index=0
      verifySelectedId | fruit | o1
      select | fruit | id=o3
      verifySelectedIndex | fruit | 2
      verifySelected | fruit | label=Quince
      verifyNotSomethingSelected | many
      addSelection | many | One
      addSelection | many | Three
      verifySelectedLabels | many | One,Three
      verifySelectedValues | many | 1,3
      verifySelectedIndexes | many | 0,2
      removeSelection | many | One
      verifySelectedIds | many | m3
      removeAllSelections | many
      verifySelectedLabel | many | x => failed: No option selected`,
    'a missing option is an error': `
      open | /form.html
      select | fruit | label=Mango => error: Option with label 'Mango' not found`,
    'mouse events': `
      open | /events.html
      mouseOver | pad
      mouseMove | pad
      mouseDown | pad
      mouseUp | pad
      mouseOut | pad
      doubleClick | pad
      contextMenu | pad
      verifyEval | window.taken() | mouseover mousemove mousedown mouseup mouseout dblclick contextmenu
      mouseDownRight | pad
      mouseUpRight | pad
      mouseDownRightAt | pad | 1,2
      mouseUpRightAt | pad | 1,2
      verifyEval | window.taken() | mousedown/right mouseup/right mousedown@101,52/right mouseup@101,52/right
      mouseMoveAt | pad | 3,4
      mouseDownAt | pad | 3,4
      mouseUpAt | pad | 3,4
      contextMenuAt | pad | 3,4
      verifyEval | window.taken() | mousemove@103,54 mousedown@103,54 mouseup@103,54 contextmenu@103,54
      clickAt | pad | 5,5
      verifyEval | window.taken() | mousemove* mousedown* click@105,55 mouseup*
      doubleClickAt | pad | 5,5
      verifyEval | window.taken() | mousemove* mousedown* dblclick@105,55 mouseup*`,
    dragging: `
      open | /events.html
      dragAndDrop | pad | +20,0
      verifyEval | window.taken() | mousedown@100,50 mousemove@100,50 mousemove@110,50 mousemove@120,50 mousemove@120,50 mouseup@120,50
      dragdrop | pad | 0,-5
      verifyEval | window.taken() | mousedown@100,50 * mouseup@100,45
      dragAndDropToObject | pad | goal
      verifyEval | window.taken() | mousedown@100,50 * mouseup@120,60
      setMouseSpeed | 15
      verifyMouseSpeed | 15
      setMouseSpeed | 10`,
    'modifier keys outlive a page': `
      open | /a.html
      altKeyDown
      controlKeyDown
      metaKeyDown
      open | /events.html
      mouseDown | pad
      altKeyUp
      controlKeyUp
      metaKeyUp
      mouseUp | pad
      verifyEval | window.taken() | mousedown+alt+ctrl+meta mouseup`,
    'key events': `
      open | /events.html
      keyDown | field | \\13
      keyPress | field | a
      keyUp | field | 65
      typeKeys | field | B
      fireEvent | field | blur
      verifyEval | window.taken() | keydown:13 keypress:97 keyup:65 keydown:66 keyup:66 keypress:66 blur`,
    dialogs: `
      open | /dialogs.html
      verifyAlertNotPresent
      click | alert
      verifyAlertPresent
      assertAlert | Saved
      chooseCancelOnNextConfirmation
      click | confirm
      verifyConfirmationPresent
      assertConfirmation | Sure?
      verifyText | answer | false
      chooseCancelOnNextConfirmation
      chooseOkOnNextConfirmation
      click | confirm
      storeConfirmation | asked
      verifyText | answer | true
      answerOnNextPrompt | Joe
      click | prompt
      verifyPromptPresent
      assertPrompt | Name?
      verifyText | answer | Joe
      clickAndWait | leave
      assertAlert | Bye
      verifyAlert | more => failed: There were no alerts`,
    'an unread dialog fails the next action': `
      open | /dialogs.html
      click | alert
      verifyTitle | Dialogs
      click | confirm => error: There was an unexpected Alert! [Saved]`,
    waits: `
      open | /late.html
      click | go
      waitForText | late | Here
      waitForElementNotPresent | none
      open | /late.html
      click | go
      waitForCondition | selenium.isElementPresent('late') | 5000
      pause | 10
      setSpeed | 5
      verifySpeed | 5
      setSpeed | 0
      setTimeout | 200
      assertFailureOnNext | Timed out after 200ms
      waitForTitle | Never`,
    'expected errors': `
      open | /a.html
      assertErrorOnNext | Element none not found
      click | none
      verifyFailureOnNext | Actual*
      verifyTitle | A => failed: Expected failure did not occur.`,
    variables: `
      open | /a.html
      store | Page | word
      storeText | h | heading
      verifyExpression | \${heading} | \${word} A
      verifyExpression | \${unset} | exact:\${unset}
      verifyExpression | a\${space}\${space}b | regexp:^a {2}b$
      storeTitle | title
      storeElementPresent | none | found
      verifyEval | typeof storedVars.found + storedVars.title | booleanA
      echo | \${title}`,
    'scripts in cells': `
      open | /form.html
      store | javascript{6 * 7} | answer
      type | name | javascript{storedVars.answer + '!'}
      verifyValue | name | 42!
      storeEval | [1, 2].concat(3) | list
      verifyEval | storedVars.list.length | 3
      verifyEval | var local = 2; local * 2 | 4
      verifyEval | typeof local | undefined
      verifyEval | this.getValue('name') + selenium.browserbot.getCurrentWindow().document.title | 42!Form
      getEval | selenium.doType('name', 'by script')
      verifyValue | name | by script
      runScript | document.title = 'Ran'
      verifyTitle | Ran
      getEval | missing.member => error: Threw an exception: missing is not defined`,
    'script globals outlive the page and stay out of it': `
      open | /a.html
      getEval | i = 0; names = ['x']; since = new Date(5); twice = function (n) { return 2 * n }
      open | /b.html
      getEval | i++; names.push('y')
      open | /a.html
      verifyEval | twice(i) + names.join('') + since.getTime() | 2xy5
      verifyEval | typeof window.names | undefined`,
    'added scripts and strategies': `
      open | /text.html
      addScript | function shout(text) { return text + '&lt;' } | helper
      addLocationStrategy | nth | return inDocument.getElementsByTagName('li')[locator];
      refreshAndWait
      verifyEval | shout(selenium.getText('nth=1')) | Pear<
      removeScript | helper`,
    'what rows have defined outlives a later addScript': `
      open | /a.html
      addLocationStrategy | tag | return inDocument.getElementsByTagName(locator)[0];
      getEval | storedVars.twice = function (number) { return 2 * number; }; selenium.half = function (number) { return number / 2; }; 0
      addScript | function later() {} | later
      refreshAndWait
      verifyElementPresent | tag=body
      verifyElementPresent | css=body
      verifyEval | storedVars.twice(selenium.half(6)) | 6
      removeScript | later`,
    cookies: `
      open | /a.html
      deleteAllVisibleCookies
      createCookie | flavour=mint | path=/, max_age=60
      createCookie | size=big
      verifyCookiePresent | flavour
      verifyCookieByName | size | big
      deleteCookie | flavour | path=/
      verifyCookie | size=big
      deleteAllVisibleCookies
      verifyCookieNotPresent | size`,
    frames: `
      open | /frames.html
      waitForFrameToLoad | right | 5000
      verifyText | to-b | To B
      selectFrame | id=left
      verifyTitle | A
      clickAndWait | to-b
      verifyTitle | B
      selectFrame | relative=up
      selectFrame | right
      selectFrame | index=0
      verifyTitle | Form
      selectFrame | relative=top
      selectWindow | leftName
      verifyTitle | B
      selectWindow | null
      selectFrame | none => error: Element none not found`,
    'a popup that closes itself': `
      open | /opener.html
      click | open
      waitForPopUp | help | 5000
      verifyAllWindowTitles | Opener,Help
      verifyAllWindowNames | *,help
      verifyAllWindowIds | undefined,undefined
      verifyAttributeFromAllWindows | closed | false,false
      verifyNotWhetherThisWindowMatchWindowExpression | null | null
      verifyWhetherThisFrameMatchFrameExpression | top | relative=top
      selectPopUp
      windowFocus
      verifyTitle | Help
      deselectPopUp
      selectWindow | var=helper
      click | done
      selectWindow | null
      verifyText | reply | Thanks`,
    'a window of our own': `
      open | /a.html
      openWindow | /b.html | second
      waitForPopUp | second | 5000
      selectWindow | title=B
      windowMaximize
      verifyText | h | Page B
      close
      selectWindow
      verifyTitle | A`,
    'settings that change nothing': `
      allowNativeXpath | true
      useXpathLibrary | default
      ignoreAttributesWithoutValue | true
      setBrowserLogLevel | info
      open | /a.html
      verifyText | //h1 | Page A`,
  },
};
