/** WebDriver's code points for named keys, from U+E000 on. A space separates the names of one key. */
const WEBDRIVER_KEYS = [
  'NULL,CANCEL,HELP,BACKSPACE BKSP BACK_SPACE,TAB,CLEAR,RETURN,ENTER,SHIFT,CONTROL CTRL,ALT,PAUSE,ESCAPE ESC,SPACE',
  'PAGE_UP PGUP,PAGE_DOWN PGDN,END,HOME,LEFT ARROW_LEFT,UP ARROW_UP,RIGHT ARROW_RIGHT,DOWN ARROW_DOWN,INSERT INS',
  'DELETE DEL,SEMICOLON,EQUALS,NUMPAD0 N0,NUMPAD1 N1,NUMPAD2 N2,NUMPAD3 N3,NUMPAD4 N4,NUMPAD5 N5,NUMPAD6 N6',
  'NUMPAD7 N7,NUMPAD8 N8,NUMPAD9 N9,MULTIPLY MUL NUM_MULTIPLY,ADD PLUS NUM_PLUS,SEPARATOR SEP',
  'SUBTRACT MINUS NUM_MINUS,DECIMAL PERIOD NUM_PERIOD,DIVIDE DIV NUM_DIVISION,,,,,,,',
  'F1,F2,F3,F4,F5,F6,F7,F8,F9,F10,F11,F12,META COMMAND',
].join(',');

/** The key that a name such as `ENTER` stands for in `sendKeys`. */
export function namedKey(name: string): string | undefined {
  if (name === '') return undefined;
  const index = WEBDRIVER_KEYS.split(',').findIndex((names) => names.split(' ').indexOf(name) >= 0);
  return index < 0 ? undefined : String.fromCharCode(0xe000 + index);
}

export function nameOfKey(key: string): string | undefined {
  return WEBDRIVER_KEYS.split(',')[key.charCodeAt(0) - 0xe000]?.split(' ')[0] || undefined;
}

/** The code in the cell of `keyDown` and its kind: one character, `\13`, or two or three digits. */
export function parseKeySequence(sequence: string): number | undefined {
  if (sequence.length === 1) return sequence.charCodeAt(0);
  const digits = /^\\(\d{1,3})$|^(\d{2,3})$/.exec(sequence);
  return digits ? Number(digits[1] ?? digits[2]) : undefined;
}

const JAVA_KEYS = /* @__PURE__ */ (
  '8 BACKSPACE,9 TAB,10 ENTER,13 ENTER,16 SHIFT,17 CONTROL,18 ALT,19 PAUSE,27 ESCAPE,33 PAGE_UP,34 PAGE_DOWN,' +
  '35 END,36 HOME,37 LEFT,38 UP,39 RIGHT,40 DOWN,127 DELETE,155 INSERT,157 META'
).split(',');

/** The key for a `java.awt.event.KeyEvent` code, which the `…Native` commands take. */
export function javaKey(code: number): string | undefined {
  const name = JAVA_KEYS.find((entry) => parseInt(entry, 10) === code)?.split(' ')[1];
  if (name !== undefined) return namedKey(name);
  if (code >= 112 && code <= 123) return namedKey(`F${code - 111}`);
  if (code >= 96 && code <= 105) return namedKey(`N${code - 96}`);
  return code >= 32 && code <= 93 ? String.fromCharCode(code).toLowerCase() : undefined;
}
