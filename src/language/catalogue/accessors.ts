import { declare } from './types.js';

export const accessors = [
  ...declare('value', 'Navigation', {
    'Title()': 'The title of the page.',
    'Location()': 'The URL of the page. A pattern that is a path matches its end.',
    'BodyText()': 'All the text of the page, hidden text included.',
    'HtmlSource()': 'The markup inside the `html` element.',
  }),
  ...declare('boolean', 'Navigation', {
    'TextPresent(pattern)': 'Whether the text is anywhere on the page, hidden or not.',
  }),
  ...declare('value', 'Mouse', { 'MouseSpeed()': 'The distance between the `mousemove` events of a drag.' }),
  ...declare('value', 'Forms', {
    'Value(locator)': 'The trimmed value of a field; `on` or `off` for a checkbox or radio button.',
    'CursorPosition(locator)': 'The place of the text cursor in a field.',
    'SelectOptions(locator)': 'The labels of all options.',
    'SelectedLabel(locator)': 'The label of the one chosen option.',
    'SelectedLabels(locator)': 'The labels of the chosen options.',
    'SelectedValue(locator)': 'The value of the one chosen option.',
    'SelectedValues(locator)': 'The values of the chosen options.',
    'SelectedIndex(locator)': 'The index of the one chosen option, from 0.',
    'SelectedIndexes(locator)': 'The indexes of the chosen options.',
    'SelectedId(locator)': 'The id of the one chosen option.',
    'SelectedIds(locator)': 'The ids of the chosen options.',
    'AllButtons()': 'The ids of all `input` buttons.',
    'AllFields()': 'The ids of all text fields.',
  }),
  ...declare('boolean', 'Forms', {
    'Checked(locator)': 'Whether a checkbox or radio button is ticked.',
    'Editable(locator)': 'Whether a field is neither disabled nor read-only.',
    'SomethingSelected(locator)': 'Whether any option is chosen.',
  }),
  ...declare('assertion', 'Forms', { 'Selected(locator, option?)': 'The chosen option fits an option locator.' }),
  ...declare('value', 'Elements', {
    'Text(locator)': 'The text of an element.',
    'Attribute(attributeLocator)': 'The attribute at `locator@name`.',
    'Table(cellAddress)': 'The text of the cell at `locator.row.column`, counted from 0.',
    'XpathCount(xpath)': 'How many nodes match an XPath.',
    'CssCount(css)': 'How many elements match a CSS selector.',
    'ElementIndex(locator)': 'The place of an element among its siblings, from 0.',
    'ElementWidth(locator)': 'The width of an element, in pixels.',
    'ElementHeight(locator)': 'The height of an element, in pixels.',
    'ElementPositionLeft(locator)': 'The distance of an element from the left of the page.',
    'ElementPositionTop(locator)': 'The distance of an element from the top of the page.',
    'AllLinks()': 'The ids of all links.',
  }),
  ...declare('boolean', 'Elements', {
    'ElementPresent(locator)': 'Whether a locator finds an element.',
    'Visible(locator)': 'Whether neither `display` nor `visibility` hides an element.',
    'Ordered(locator, otherLocator)': 'Whether two elements are siblings, in this order.',
  }),
  ...declare('value', 'Dialogs', {
    'Alert()': 'Takes the oldest unread alert, and gives its text.',
    'Confirmation()': 'Takes the oldest unread confirmation, and gives its text.',
    'Prompt()': 'Takes the oldest unread prompt, and gives its text.',
  }),
  ...declare('boolean', 'Dialogs', {
    'AlertPresent()': 'Whether an alert is unread.',
    'ConfirmationPresent()': 'Whether a confirmation is unread.',
    'PromptPresent()': 'Whether a prompt is unread.',
  }),
  ...declare('value', 'Windows and frames', {
    'AllWindowIds()': 'The `id` property of each window.',
    'AllWindowNames()': 'The name of each window.',
    'AllWindowTitles()': 'The title of each window.',
    'AttributeFromAllWindows(name)': 'A property of each window.',
    'WindowHandle()': 'The handle of the selected window, for `selectWindow | handle=…`.',
    'PopUpHandle()': 'Waits for a popup that this accessor has not yet given, and gives its handle.',
  }),
  ...declare('boolean', 'Windows and frames', {
    'WhetherThisFrameMatchFrameExpression(currentFrame, frame)': 'Whether a frame locator names the selected frame.',
    'WhetherThisWindowMatchWindowExpression(currentWindow, window)': 'Whether a name is that of the selected popup.',
  }),
  ...declare('value', 'Cookies', {
    'Cookie()': 'All cookies that the page can read.',
    'CookieByName(name)': 'The value of one cookie.',
  }),
  ...declare('boolean', 'Cookies', { 'CookiePresent(name)': 'Whether the page can read a cookie.' }),
  ...declare('value', 'Variables and scripts', {
    'Eval(script)': 'The value of the last expression of a script.',
    'Expression(text?)': 'The text itself, with its variables filled in.',
  }),
  ...declare('value', 'The run', { 'Speed()': 'The delay before each row, in milliseconds.' }),
  ...declare('assertion', 'The run', {
    'FailureOnNext(pattern)': 'The next row fails a `verify` or times out, with this message.',
    'ErrorOnNext(pattern)': 'The next row has an error or fails an `assert`, with this message.',
  }),
];
