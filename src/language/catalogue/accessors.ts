import { assertion, boolean, group, value } from './declare.js';
import type { Traits } from './traits.js';

const OF_ELEMENT: Traits = { takesAll: 'locator' };
const OF_LIST: Traits = { ...OF_ELEMENT, worksOn: 'list' };

export const accessors = [
  ...group('Navigation', [
    value('Title', [], 'The title of the page.', { needsPage: true }),
    value('Location', [], 'The URL of the page. A pattern that is a path matches its end.', {
      needsPage: true,
      compares: 'address',
    }),
    value('BodyText', [], 'All the text of the page, hidden text included.', { needsPage: true }),
    value('HtmlSource', [], 'The markup inside the `html` element.', { needsPage: true }),
    boolean('TextPresent', ['pattern'], 'Whether the text is anywhere on the page, hidden or not.', {
      needsPage: true,
      looksFor: 'text',
    }),
  ]),
  ...group('Mouse', [value('MouseSpeed', [], 'The distance between the `mousemove` events of a drag.')]),
  ...group('Forms', [
    value('Value', ['locator'], 'The trimmed value of a field; `on` or `off` for a checkbox or radio button.', {
      ...OF_ELEMENT,
      worksOn: 'control',
    }),
    value('CursorPosition', ['locator'], 'The place of the text cursor in a field.', { worksOn: 'field' }),
    value('SelectOptions', ['locator'], 'The labels of all options.', OF_LIST),
    value('SelectedLabel', ['locator'], 'The label of the one chosen option.', OF_LIST),
    value('SelectedLabels', ['locator'], 'The labels of the chosen options.', OF_LIST),
    value('SelectedValue', ['locator'], 'The value of the one chosen option.', OF_LIST),
    value('SelectedValues', ['locator'], 'The values of the chosen options.', OF_LIST),
    value('SelectedIndex', ['locator'], 'The index of the one chosen option, from 0.', OF_LIST),
    value('SelectedIndexes', ['locator'], 'The indexes of the chosen options.', OF_LIST),
    value('SelectedId', ['locator'], 'The id of the one chosen option.', OF_LIST),
    value('SelectedIds', ['locator'], 'The ids of the chosen options.', OF_LIST),
    value('AllButtons', [], 'The ids of all `input` buttons.'),
    value('AllFields', [], 'The ids of all text fields.'),
    boolean('Checked', ['locator'], 'Whether a checkbox or radio button is ticked.', {
      ...OF_ELEMENT,
      worksOn: 'toggle',
    }),
    boolean('Editable', ['locator'], 'Whether a field is neither disabled nor read-only.', {
      ...OF_ELEMENT,
      worksOn: 'control',
    }),
    boolean('SomethingSelected', ['locator'], 'Whether any option is chosen.', OF_LIST),
    assertion('Selected', ['locator', 'option?'], 'The chosen option fits an option locator.', OF_LIST),
  ]),
  ...group('Elements', [
    value('Text', ['locator'], 'The text of an element.', OF_ELEMENT),
    value('Attribute', ['attributeLocator'], 'The attribute at `locator@name`.', { takesAll: 'attributeLocator' }),
    value('Table', ['cellAddress'], 'The text of the cell at `locator.row.column`, counted from 0.'),
    value('XpathCount', ['xpath'], 'How many nodes match an XPath.', { counts: true }),
    value('CssCount', ['css'], 'How many elements match a CSS selector.', { counts: true }),
    value('ElementIndex', ['locator'], 'The place of an element among its siblings, from 0.'),
    value('ElementWidth', ['locator'], 'The width of an element, in pixels.', OF_ELEMENT),
    value('ElementHeight', ['locator'], 'The height of an element, in pixels.', OF_ELEMENT),
    value('ElementPositionLeft', ['locator'], 'The distance of an element from the left of the page.', OF_ELEMENT),
    value('ElementPositionTop', ['locator'], 'The distance of an element from the top of the page.', OF_ELEMENT),
    value('AllLinks', [], 'The ids of all links.'),
    boolean('ElementPresent', ['locator'], 'Whether a locator finds an element.', { looksFor: 'element' }),
    boolean('Visible', ['locator'], 'Whether neither `display` nor `visibility` hides an element.', {
      ...OF_ELEMENT,
      strict: false,
    }),
    boolean('Ordered', ['locator', 'otherLocator'], 'Whether two elements are siblings, in this order.'),
  ]),
  ...group('Dialogs', [
    value('Alert', [], 'Takes the oldest unread alert, and gives its text.', { readsDialogs: 'takes' }),
    value('Confirmation', [], 'Takes the oldest unread confirmation, and gives its text.', { readsDialogs: 'takes' }),
    value('Prompt', [], 'Takes the oldest unread prompt, and gives its text.', { readsDialogs: 'takes' }),
    boolean('AlertPresent', [], 'Whether an alert is unread.', { readsDialogs: 'looks' }),
    boolean('ConfirmationPresent', [], 'Whether a confirmation is unread.', { readsDialogs: 'looks' }),
    boolean('PromptPresent', [], 'Whether a prompt is unread.', { readsDialogs: 'looks' }),
  ]),
  ...group('Windows and frames', [
    value('AllWindowIds', [], 'The `id` property of each window.'),
    value('AllWindowNames', [], 'The name of each window.'),
    value('AllWindowTitles', [], 'The title of each window.'),
    value('AttributeFromAllWindows', ['name'], 'A property of each window.'),
    value('WindowHandle', [], 'The handle of the selected window, for `selectWindow | handle=…`.'),
    value('PopUpHandle', [], 'Waits for a popup that this accessor has not yet given, and gives its handle.'),
    boolean(
      'WhetherThisFrameMatchFrameExpression',
      ['currentFrame', 'frame'],
      'Whether a frame locator names the selected frame.',
    ),
    boolean(
      'WhetherThisWindowMatchWindowExpression',
      ['currentWindow', 'window'],
      'Whether a name is that of the selected popup.',
    ),
  ]),
  ...group('Cookies', [
    value('Cookie', [], 'All cookies that the page can read.'),
    value('CookieByName', ['name'], 'The value of one cookie.'),
    boolean('CookiePresent', ['name'], 'Whether the page can read a cookie.'),
  ]),
  ...group('Variables and scripts', [
    value('Eval', ['script'], 'The value of the last expression of a script.', {
      runsScript: 'with-api',
      defines: 'prototype-members',
    }),
    value('Expression', ['text?'], 'The text itself, with its variables filled in.'),
  ]),
  ...group('The run', [
    value('Speed', [], 'The delay before each row, in milliseconds.'),
    assertion('FailureOnNext', ['pattern'], 'The next row fails a `verify` or times out, with this message.', {
      expectsNext: 'failure',
    }),
    assertion('ErrorOnNext', ['pattern'], 'The next row has an error or fails an `assert`, with this message.', {
      expectsNext: 'error',
    }),
  ]),
];
