import { javaKey, nameOfKey, parseKeySequence } from '../../../language/keys.js';
import { parseOptionLocator } from '../../../language/locators.js';
import { readChord } from '../../../language/settings.js';
import { NotConvertible } from '../../migration.js';
import { type Text, quote } from '../code.js';
import { addressed, element } from '../locators.js';
import { literalOf, regExpFor } from '../patterns.js';
import type { Translation, Writer } from '../writer.js';
import { optionProperty } from './checks.js';

const REAL_POINTER = 'Playwright uses the real pointer, which sends more events and needs a visible element';
const REAL_FIELD = 'Playwright needs the field to be visible and enabled, and sends the events that a user would';

const LONG_TEXT = 30;

const KEY_NAMES: Record<string, string> = { RETURN: 'Enter', SEMICOLON: ';', EQUALS: '=', SEPARATOR: ',' };

function keyName(key: string): string {
  const name = nameOfKey(key);
  if (name === undefined) return key;
  const camel = name.toLowerCase().replace(/(?:^|_)(\w)/g, (_, letter: string) => letter.toUpperCase());
  return (
    KEY_NAMES[name] ??
    camel.replace(/^(?=Left|Right|Up|Down)/, 'Arrow').replace(/^(?=Multiply|Add|Subtract|Decimal|Divide)/, 'Numpad')
  );
}

function offsetOf(writer: Writer, cell: Text): [x: number, y: number] {
  const [x = 0, y = 0] = writer
    .fixed(cell)
    .split(',')
    .map((part) => Number(part) || 0);
  return [x, y];
}

function eventInit({ place }: Writer, ...more: string[]): string {
  const members = [
    ...more.filter(Boolean),
    ...place.modifiers.map((name) => `${name === 'Control' ? 'ctrl' : name.toLowerCase()}Key: true`),
  ];
  return members.length > 0 ? `, { ${members.join(', ')} }` : '';
}

function plainClick(writer: Writer, target: Text, type: string): string {
  const init = eventInit(writer);
  return `await click(${element(writer, target)}${type === 'click' && init === '' ? '' : `, '${type}'${init}`});`;
}

function pointer(method: string, ...fixed: string[]): Translation {
  return (writer, target, offset) => {
    const [x, y] = offsetOf(writer, offset);
    const { modifiers } = writer.place;
    const options = [
      ...fixed,
      (x || y) && `position: { x: ${x}, y: ${y} }`,
      modifiers.length > 0 && `modifiers: ${JSON.stringify(modifiers)}`,
    ].filter(Boolean);
    writer.change(REAL_POINTER);
    return `await ${element(writer, target)}.${method}(${options.length > 0 ? `{ ${options.join(', ')} }` : ''});`;
  };
}

function mouseEvents(name: string, type: string, button = ''): Record<string, Translation> {
  return {
    [name]: (writer, target) =>
      `await ${element(writer, target)}.dispatchEvent('${type}'${eventInit(writer, button)});`,
    [`${name}At`]: (writer, target, offset) =>
      `await mouseEventAt(${element(writer, target)}, '${type}', ${offsetOf(writer, offset).join(', ')}${eventInit(writer, button)});`,
  };
}

function keyEvent(writer: Writer, found: string, type: string, code: number | undefined): string {
  if (code === undefined) throw new NotConvertible('This is not a key');
  return `await ${found}.dispatchEvent('${type}'${eventInit(writer, `keyCode: ${code}`, type === 'keypress' ? `charCode: ${code}` : '')});`;
}

function modifierKeys(prefix: string, name: string): Record<string, Translation> {
  const set =
    (isDown: boolean): Translation =>
    ({ place }) => {
      place.modifiers = [...place.modifiers.filter((held) => held !== name), ...(isDown ? [name] : [])];
      return `// ${name} is ${isDown ? 'held' : 'released'} from here on.`;
    };
  return { [`${prefix}KeyDown`]: set(true), [`${prefix}KeyUp`]: set(false) };
}

function nativeKey(method: string): Translation {
  return (writer, code) => {
    const key = javaKey(Number(writer.fixed(code)));
    if (key === undefined) throw new NotConvertible('This is not a Java key code');
    return `await ${writer.page}.keyboard.${method}(${quote(keyName(key))});`;
  };
}

function option(writer: Writer, select: string, cell: Text, needsIndex = false): string {
  const { strategy, query } = parseOptionLocator(cell.plain);
  const literal = literalOf(query);
  // The runner of `.side` tests counts options from 1.
  if (strategy === 'index' && writer.rules.engine === 'driver')
    return `{ index: ${writer.number({ ...cell, plain: query })} - 1 }`;
  if (strategy === 'index') return `{ index: ${/^-/.test(query) ? -1 : writer.number({ ...cell, plain: query }, -1)} }`;
  if (literal !== undefined && !needsIndex && /^(label|value)$/.test(strategy))
    return `{ ${strategy}: ${quote(literal)} }`;
  return `await findOption(${select}, ${optionProperty(strategy)}, ${regExpFor(cell, 'value', query)})`;
}

function upload(writer: Writer, target: Text, file: Text, isCertain: boolean): string | undefined {
  const looksLikeFileField =
    isCertain ||
    /^([a-z]:\\|\/(home|Users|tmp)\/).*\.\w+$/i.test(file.plain) ||
    /file|upload|attach|photo|image|avatar/i.test(target.plain);
  const copy = looksLikeFileField ? writer.project.resources.addUpload(file.plain, writer.row.file) : undefined;
  if (copy === undefined && isCertain) throw new NotConvertible('The file to upload was not found beside the test');
  return copy && `await ${element(writer, target)}.setInputFiles(${quote(copy)});`;
}

function sendKeys(writer: Writer, target: Text, text: Text): string[] {
  const field = element(writer, target);
  let held = '';
  writer.change('In a field that has text and not the focus, Playwright types at the start, and WebDriver at the end');
  return text.plain
    .split(/([\ue000-\ue03d])/)
    .filter(Boolean)
    .flatMap((part) => {
      const name = nameOfKey(part);
      if (name === 'NULL' || /^(SHIFT|CONTROL|ALT|META)$/.test(name ?? ''))
        held = name === 'NULL' ? '' : `${held}${keyName(part)}+`;
      else if (name === undefined && held === '')
        return `await ${field}.pressSequentially(${writer.string(text, part)});`;
      else
        return [...writer.fixed({ ...text, plain: part })].map(
          (key) => `await ${field}.press(${quote(held + keyName(key))});`,
        );
      return [];
    });
}

const dragBy: Translation = (writer, target, offset) => {
  writer.change(REAL_POINTER);
  return `await dragBy(${element(writer, target)}, ${offsetOf(writer, offset).join(', ')});`;
};

const dragOnto: Translation = (writer, target, other) => {
  writer.change(REAL_POINTER);
  return `await ${element(writer, target)}.dragTo(${element(writer, other)});`;
};

const setChecked =
  (isChecked: boolean): Translation =>
  (writer, target) => {
    if (writer.rules.input.click === 'event') return `await setChecked(${element(writer, target)}, ${isChecked});`;
    writer.change(REAL_FIELD);
    return `await ${element(writer, target)}.${isChecked ? 'check' : 'uncheck'}();`;
  };

const setSelected =
  (isSelected: boolean): Translation =>
  (writer, target, value) => {
    const select = element(writer, target);
    return `await setSelected(${select}, ${option(writer, select, value, true)}, ${isSelected});`;
  };

const onAddressed =
  (body: string): Translation =>
  (writer, target, value) => {
    const [found, name] = addressed(writer, target);
    return `await ${found}.evaluate((element, [name, value]) => ${body}, [${name}, ${writer.string(value)}]);`;
  };

export const inputActions: Record<string, Translation> = {
  click: (writer, target) =>
    writer.rules.input.click === 'event'
      ? plainClick(writer, target, 'click')
      : `await userClick(${element(writer, target)});`,
  clickAt: pointer('click'),
  doubleClick: (writer, target) => plainClick(writer, target, 'dblclick'),
  doubleClickAt: pointer('dblclick'),
  contextMenu: (writer, target) => plainClick(writer, target, 'contextmenu'),
  contextMenuAt: pointer('click', "button: 'right'"),
  hover: (writer, target) => `await ${element(writer, target)}.hover();`,
  ...mouseEvents('mouseDown', 'mousedown'),
  ...mouseEvents('mouseDownRight', 'mousedown', 'button: 2'),
  ...mouseEvents('mouseUp', 'mouseup'),
  ...mouseEvents('mouseUpRight', 'mouseup', 'button: 2'),
  ...mouseEvents('mouseMove', 'mousemove'),
  ...mouseEvents('mouseOver', 'mouseover'),
  ...mouseEvents('mouseOut', 'mouseout'),
  dragAndDrop: dragBy,
  dragdrop: dragBy,
  dragAndDropToObject: dragOnto,
  dragAndDropToObjectByJqueryUI: dragOnto,
  scrollTo(writer, target) {
    const isOffset = /^\d+\s*,\s*\d+$/.test(target.plain);
    return `await ${isOffset ? writer.inPage(`window.scrollTo(${offsetOf(writer, target).join(', ')})`) : `${element(writer, target)}.scrollIntoViewIfNeeded()`};`;
  },

  type(writer, target, text) {
    const field = element(writer, target);
    const typed = writer.string(text) + (writer.place.modifiers.includes('Shift') ? '.toUpperCase()' : '');
    if (!writer.rules.input.typesByKeys && writer.rules.engine === 'page')
      return upload(writer, target, text, false) ?? `await setValue(${field}, ${typed});`;
    // Long text goes into a text area, which an editor often hides, and `fill` refuses a hidden field.
    if (text.plain.includes('\n') || (text.plain.length > LONG_TEXT && /\s\w+\s/.test(text.plain)))
      return `await setValue(${field}, ${typed});`;
    // `change` fires when the field loses the focus, which the next `fill` sees to. Keys need it to stay.
    const nextInput = writer.next?.declaration.traits.input;
    const isLeftAnyway = (nextInput === 'keyboard' || nextInput === 'event') && !writer.command?.invocation.andWait;
    writer.change(REAL_FIELD);
    return (
      upload(writer, target, text, false) ?? [
        `await ${field}.fill(${typed});`,
        ...(isLeftAnyway ? [] : [`await ${field}.blur();`]),
      ]
    );
  },
  sendKeys: (writer, target, text) => upload(writer, target, text, false) ?? sendKeys(writer, target, text),
  attachFile: (writer, target, file) => upload(writer, target, file, true) ?? '',
  upload: (writer, target, file) => upload(writer, target, file, true) ?? '',
  setText: (writer, target, text) => `await setValue(${element(writer, target)}, ${writer.string(text)});`,
  typeKeys: (writer, target, text) =>
    writer
      .fixed(text)
      .split('')
      .flatMap((key) =>
        ['keydown', 'keyup', 'keypress'].map((type) =>
          keyEvent(writer, element(writer, target), type, key.charCodeAt(0)),
        ),
      ),
  keyDown: (writer, target, key) =>
    keyEvent(writer, element(writer, target), 'keydown', parseKeySequence(writer.fixed(key))),
  keyUp: (writer, target, key) =>
    keyEvent(writer, element(writer, target), 'keyup', parseKeySequence(writer.fixed(key))),
  keyPress: (writer, target, key) =>
    keyEvent(writer, element(writer, target), 'keypress', parseKeySequence(writer.fixed(key))),
  keyDownNative: nativeKey('down'),
  keyUpNative: nativeKey('up'),
  keyPressNative: nativeKey('press'),
  pressKey(writer, target, value) {
    const chord = readChord(writer.fixed(value.plain === '' ? target : value))
      .map(keyName)
      .join('+');
    return `await ${value.plain === '' || target.plain === '' ? `${writer.page}.keyboard` : element(writer, target)}.press(${quote(chord)});`;
  },
  ...modifierKeys('alt', 'Alt'),
  ...modifierKeys('control', 'Control'),
  ...modifierKeys('meta', 'Meta'),
  ...modifierKeys('shift', 'Shift'),

  check: setChecked(true),
  uncheck: setChecked(false),
  select(writer, target, value) {
    const select = element(writer, target);
    if (writer.rules.engine === 'page') {
      const { strategy, query } = parseOptionLocator(value.plain);
      return `await choose(${select}, ${optionProperty(strategy)}, ${regExpFor(value, 'value', query)});`;
    }
    // Widgets hide the real list, and Selenium chose in it all the same.
    return `await ${select}.selectOption(${option(writer, select, value)}, { force: true });`;
  },
  addSelection: setSelected(true),
  removeSelection: setSelected(false),
  removeAllSelections: (writer, target) => `await ${element(writer, target)}.selectOption([]);`,
  submit: (writer, target) => `await submit(${element(writer, target)});`,
  focus: (writer, target) => `await ${element(writer, target)}.focus();`,
  setCursorPosition(writer, target, position) {
    const field = element(writer, target);
    const place = position.plain === '-1' ? `(await ${field}.inputValue()).length` : writer.number(position);
    return [
      `await ${field}.focus();`,
      `await ${field}.evaluate((field: HTMLInputElement, at) => field.setSelectionRange(at, at), ${place});`,
    ];
  },
  editContent: (writer, target, html) =>
    `await ${element(writer, target)}.evaluate((element, html) => void (element.innerHTML = html), ${writer.string(html)});`,
  fireEvent: (writer, target, type) => `await ${element(writer, target)}.dispatchEvent(${writer.string(type)});`,
  assignId: (writer, target, id) =>
    `await ${element(writer, target)}.evaluate((element, id) => void (element.id = id), ${writer.string(id)});`,
  showElement(writer, target) {
    writer.change('Only the element itself is made visible, and not a hidden ancestor');
    return `await ${element(writer, target)}.evaluate((element) => void Object.assign(element.style, { display: 'revert', visibility: 'visible', opacity: '1' }));`;
  },
  highlight: (writer, target) => `await expect(${element(writer, target)}).toBeAttached();`,
  setAttribute: onAddressed('element.setAttribute(name, value)'),
  removeAttribute: onAddressed('element.removeAttribute(name)'),
  setCss: onAddressed('element.style.setProperty(name, value)'),
  setProperty: (writer, target, value) =>
    `await setProperty(${addressed(writer, target).join(', ')}, ${writer.string(value)});`,
};
