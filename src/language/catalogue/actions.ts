import { action, group } from './declare.js';
import type { Traits } from './traits.js';

const NO_EFFECT = 'Accepted for old tests; changes nothing.';

const MOUSE: Traits = { input: 'mouse' };
const KEYBOARD: Traits = { input: 'keyboard' };
const MODIFIER: Traits = { changesModifier: true, neverLoads: true };
const CHOICE: Traits = { choosesAnswer: true, neverLoads: true };
const WAIT: Traits = { waits: 'condition', ignoresUnreadDialogs: true };

export const actions = [
  ...group('Navigation', [
    action('open', ['url?'], 'Opens a URL, absolute or relative to the base URL, and waits for it to load.', {
      navigation: 'opens-page',
    }),
    action('goBack', [], 'Goes back one page in the history.', { navigation: 'history', needsPage: true }),
    action('refresh', [], 'Loads the page again.', { navigation: 'history', needsPage: true }),
    action('waitForPageToLoad', ['milliseconds?'], 'Waits for the load that the row before started.', {
      waits: 'load',
      ignoresUnreadDialogs: true,
    }),
    action('waitForFrameToLoad', ['frame', 'milliseconds?'], 'Waits until a frame has finished loading.', {
      ...WAIT,
      needsPage: true,
      worksOn: 'frame',
    }),
  ]),
  ...group('Mouse', [
    action('click', ['locator'], 'Clicks an element, even a hidden one.', {
      ...MOUSE,
      isPlainClick: true,
      activates: true,
    }),
    action(
      'clickAt',
      ['locator', 'offset?'],
      'Clicks at `x,y` from the corner of an element, with the mouse events round it.',
      { ...MOUSE, activates: true },
    ),
    action('doubleClick', ['locator'], 'Fires `dblclick` on an element.', { ...MOUSE, activates: true }),
    action('doubleClickAt', ['locator', 'offset?'], 'Double-clicks at `x,y` from the corner of an element.', {
      ...MOUSE,
      activates: true,
    }),
    action('contextMenu', ['locator'], 'Fires `contextmenu` on an element.', MOUSE),
    action(
      'contextMenuAt',
      ['locator', 'offset?'],
      'Fires `contextmenu` at `x,y` from the corner of an element.',
      MOUSE,
    ),
    action('mouseDown', ['locator'], 'Presses the left button on an element.', MOUSE),
    action('mouseDownAt', ['locator', 'offset?'], 'Presses the left button at `x,y`.', MOUSE),
    action('mouseDownRight', ['locator'], 'Presses the right button on an element.', MOUSE),
    action('mouseDownRightAt', ['locator', 'offset?'], 'Presses the right button at `x,y`.', MOUSE),
    action('mouseUp', ['locator'], 'Releases the left button on an element.', MOUSE),
    action('mouseUpAt', ['locator', 'offset?'], 'Releases the left button at `x,y`.', MOUSE),
    action('mouseUpRight', ['locator'], 'Releases the right button on an element.', MOUSE),
    action('mouseUpRightAt', ['locator', 'offset?'], 'Releases the right button at `x,y`.', MOUSE),
    action('mouseMove', ['locator'], 'Fires `mousemove` on an element.', MOUSE),
    action('mouseMoveAt', ['locator', 'offset?'], 'Fires `mousemove` at `x,y`.', MOUSE),
    action('mouseOver', ['locator'], 'Fires `mouseover` on an element. The pointer stays where it is.', MOUSE),
    action('mouseOut', ['locator'], 'Fires `mouseout` on an element.', MOUSE),
    action('dragAndDrop', ['locator', 'offset'], 'Drags an element by `+x,-y` pixels.', MOUSE),
    action('dragdrop', ['locator', 'offset'], 'The old name of `dragAndDrop`.', MOUSE),
    action('dragAndDropToObject', ['locator', 'otherLocator'], 'Drags an element to the centre of another.', MOUSE),
    action('setMouseSpeed', ['pixels'], 'Sets the distance between the `mousemove` events of a drag.', {
      neverLoads: true,
    }),
  ]),
  ...group('Keyboard', [
    action(
      'type',
      ['locator', 'text?'],
      'Sets the value of a field and fires `input` and `change`. A file field takes a path.',
      { ...KEYBOARD, entersText: true, replacesValue: true, uploads: true, worksOn: 'field' },
    ),
    action('typeKeys', ['locator', 'text'], 'Fires the key events for each character, without changing the value.', {
      ...KEYBOARD,
      entersText: true,
      worksOn: 'field',
    }),
    action('sendKeys', ['locator', 'text'], 'Types real keys, with `${KEY_ENTER}` and the like.', {
      ...KEYBOARD,
      activates: true,
      entersText: true,
      sendsNamedKeys: true,
      uploads: true,
      worksOn: 'field',
    }),
    action('keyDown', ['locator', 'key'], 'Fires `keydown` for a character or a code such as `\\13`.', KEYBOARD),
    action('keyUp', ['locator', 'key'], 'Fires `keyup` for a character or a code.', KEYBOARD),
    action('keyPress', ['locator', 'key'], 'Fires `keypress` for a character or a code.', KEYBOARD),
    action('keyDownNative', ['javaKeyCode'], 'Holds a real key down.', KEYBOARD),
    action('keyUpNative', ['javaKeyCode'], 'Releases a real key.', KEYBOARD),
    action('keyPressNative', ['javaKeyCode'], 'Presses and releases a real key.', KEYBOARD),
    action('altKeyDown', [], 'Holds Alt in the events that follow.', MODIFIER),
    action('altKeyUp', [], 'Releases Alt.', MODIFIER),
    action('controlKeyDown', [], 'Holds Control in the events that follow.', MODIFIER),
    action('controlKeyUp', [], 'Releases Control.', MODIFIER),
    action('metaKeyDown', [], 'Holds Meta in the events that follow.', MODIFIER),
    action('metaKeyUp', [], 'Releases Meta.', MODIFIER),
    action('shiftKeyDown', [], 'Holds Shift in the events that follow; `type` then types capitals.', MODIFIER),
    action('shiftKeyUp', [], 'Releases Shift.', MODIFIER),
  ]),
  ...group('Forms', [
    action('check', ['locator'], 'Ticks a checkbox or radio button.', { worksOn: 'toggle' }),
    action('uncheck', ['locator'], 'Clears a checkbox or radio button.', { worksOn: 'toggle' }),
    action(
      'select',
      ['locator', 'option?'],
      'Chooses an option by `label=` (the default), `value=`, `id=` or `index=`.',
      { worksOn: 'list', activates: true, replacesValue: true },
    ),
    action('addSelection', ['locator', 'option?'], 'Adds an option to the choice in a multi-select.', {
      worksOn: 'list',
    }),
    action('removeSelection', ['locator', 'option?'], 'Removes an option from the choice in a multi-select.', {
      worksOn: 'list',
    }),
    action('removeAllSelections', ['locator'], 'Clears a multi-select.', { worksOn: 'list' }),
    action('submit', ['locator'], 'Submits a form, unless its `submit` handler objects.', { worksOn: 'form' }),
    action('focus', ['locator'], 'Moves the focus to an element.'),
    action('setCursorPosition', ['locator', 'position'], 'Moves the text cursor in a field; `-1` is the end.', {
      ...KEYBOARD,
      worksOn: 'field',
    }),
    action('attachFile', ['locator', 'file'], 'Puts a file, named relative to the test, in a file field.', {
      worksOn: 'field',
      uploads: true,
    }),
    action('editContent', ['locator', 'html?'], 'Replaces the content of an editable element.', {
      worksOn: 'field',
      replacesValue: true,
    }),
  ]),
  ...group('Elements', [
    action('fireEvent', ['locator', 'eventName'], 'Fires an event such as `blur` on an element.', { input: 'event' }),
    action('assignId', ['locator', 'id'], 'Gives an element an id, until the page reloads.', {
      neverLoads: true,
      rigsPage: true,
    }),
    action('highlight', ['locator'], 'Flashes an element yellow.', { neverLoads: true }),
  ]),
  ...group('Dialogs', [
    action('chooseCancelOnNextConfirmation', [], 'Makes the next `confirm()` give false.', CHOICE),
    action('chooseOkOnNextConfirmation', [], 'Makes the next `confirm()` give true, as it does by default.', CHOICE),
    action('chooseCancelOnNextPrompt', [], 'Makes the next `prompt()` give null.', CHOICE),
    action('answerOnNextPrompt', ['text?'], 'Sets what the next `prompt()` gives.', CHOICE),
  ]),
  ...group('Windows and frames', [
    action(
      'selectWindow',
      ['window?'],
      'Selects a window by `name=`, `title=`, `var=` or `handle=`; `null` is the main one.',
      { selects: 'window' },
    ),
    action('selectPopUp', ['window?'], 'Selects a popup; with no name, the first one.', { selects: 'window' }),
    action('deselectPopUp', [], 'Selects the main window.', { selects: 'window' }),
    action('waitForPopUp', ['window?', 'milliseconds?'], 'Waits for a popup to appear and load.', WAIT),
    action('openWindow', ['url?', 'windowName'], 'Opens a popup without selecting it.', { navigation: 'opens-popup' }),
    action('close', [], 'Closes the selected window.', { navigation: 'closes-window' }),
    action('selectFrame', ['frame'], 'Selects a frame by locator, name, `index=N`, `relative=up` or `relative=top`.', {
      worksOn: 'frame',
      selects: 'frame',
    }),
    action('windowFocus', [], 'Brings the selected window to the front.'),
    action('windowMaximize', [], 'Makes the selected window fill the screen.'),
  ]),
  ...group('Cookies', [
    action(
      'createCookie',
      ['nameAndValue', 'options?'],
      'Sets `name=value`, with `path=`, `max_age=` and `domain=` options.',
      { rigsPage: true },
    ),
    action(
      'deleteCookie',
      ['name', 'options?'],
      'Deletes a cookie, with `path=`, `domain=` and `recurse=true` options.',
    ),
    action('deleteAllVisibleCookies', [], 'Deletes every cookie that the page can read.'),
  ]),
  ...group('Variables and scripts', [
    action('store', ['text?', 'variable'], 'Stores text in a variable.'),
    action('storeJson', ['json', 'variable'], 'Stores the value of a JSON text in a variable.'),
    action('push', ['text?', 'variable'], 'Adds text to the list in a variable, and makes the list if there is none.'),
    action('addCollection', ['variable'], 'Stores an empty list, for `addToCollection` and `storeFor`.'),
    action('addToCollection', ['collection', 'text?'], 'Adds text to the list in a variable.'),
    action('echo', ['text?'], 'Prints text.', { prints: true }),
    action('runScript', ['script'], "Runs a script as the application's own. Its errors are the application's too.", {
      runsScript: 'in-application',
    }),
    action(
      'executeScript',
      ['functionBody', 'variable?'],
      'Runs a function body in the application and stores what it returns.',
      { runsScript: 'with-api', isFunctionBody: true },
    ),
    action(
      'executeAsyncScript',
      ['functionBody', 'variable?'],
      'Like `executeScript`, and waits for the promise that it returns.',
      { runsScript: 'with-api', isFunctionBody: true },
    ),
    action('waitForCondition', ['script', 'milliseconds?'], 'Waits until a script gives true.', {
      ...WAIT,
      neverLoads: true,
      runsScript: 'with-api',
    }),
    action('addScript', ['script', 'id?'], 'Loads more extension code.', { defines: 'extension' }),
    action('removeScript', ['id'], 'Accepted for old tests. What the script defined stays, as in the original.'),
    action(
      'addLocationStrategy',
      ['name', 'functionBody'],
      'Defines a locator; the body sees `locator`, `inDocument`, `inWindow`.',
      { runsScript: 'with-api', defines: 'strategy' },
    ),
  ]),
  ...group('The run', [
    action('pause', ['milliseconds?'], 'Waits for a fixed time.', { waits: 'time' }),
    action('setSpeed', ['milliseconds'], 'Sets a delay before each row.'),
    action('setTimeout', ['milliseconds'], 'Sets how long loads and waits may take, until the case ends.', {
      setsTimeLimit: true,
    }),
    action('setImplicitWait', ['milliseconds'], 'Lets each later row of the suite wait so long for its element.', {
      setsImplicitWait: true,
      neverLoads: true,
    }),
    action('captureScreenshot', ['file?'], 'Saves a picture of the viewport in the output folder.'),
    action(
      'captureEntirePageScreenshot',
      ['file?', 'options?'],
      'Saves a picture of the whole page in the output folder.',
    ),
    action('setContext', ['text?'], 'Prints text, like `echo`.', { prints: true }),
    action('setBrowserLogLevel', ['level'], NO_EFFECT),
    action('allowNativeXpath', ['allow'], NO_EFFECT),
    action('useXpathLibrary', ['library'], NO_EFFECT),
    action('ignoreAttributesWithoutValue', ['ignore'], NO_EFFECT),
  ]),
];
