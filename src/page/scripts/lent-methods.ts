import { xpathString } from '../../language/locators.js';
import { capitalize, decapitalize } from '../../language/text.js';
import { type Members, dictionary, ownKeys, toArray } from '../built-ins.js';
import { hideOn } from '../hidden.js';

// Selenium's own window had more methods on strings, arrays and so on: its own, Prototype's and SelBlocks'. Here
// scripts share their built-in classes with the application, so a method is there only while a row runs a script, and
// only once a script has named it.

type Visit = (item: unknown, index: number) => unknown;

/** Thrown to leave an `each`, or to skip one item of it. */
export const loopSignals = { $break: {}, $continue: {} };

function each(this: unknown[], visit: Visit): unknown[] {
  for (let index = 0; index < this.length; index++) {
    try {
      visit(this[index], index);
    } catch (thrown) {
      if (thrown === loopSignals.$break) break;
      if (thrown !== loopSignals.$continue) throw thrown;
    }
  }
  return this;
}

export function extend(target: Members, source: Members): Members {
  for (const name in source) target[name] = source[name];
  return target;
}

function ofText<Values extends unknown[]>(method: (text: string, ...values: Values) => unknown) {
  return function (this: unknown, ...values: Values): unknown {
    return method(String(this), ...values);
  };
}

function ofList<Values extends unknown[]>(method: (list: unknown[], ...values: Values) => unknown) {
  return function (this: unknown[], ...values: Values): unknown {
    return method(toArray(this), ...values);
  };
}

const STRING_METHODS: Members = {
  lcfirst: ofText(decapitalize),
  ucfirst: ofText(capitalize),
  quoteForXPath: ofText(xpathString),
  strip: ofText((text) => text.trim()),
  gsub: ofText((text, old: string | RegExp, replacement: string) =>
    typeof old === 'string' ? text.split(old).join(replacement) : text.replace(new RegExp(old, 'g'), replacement),
  ),
  stripTags: ofText((text) => text.replace(/<\/?[^>]+>/g, '')),
  escapeHTML: ofText((text) => text.replace(/&/g, '&amp;').replace(/</g, '&lt;').replace(/>/g, '&gt;')),
  camelize: ofText((text) => text.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase())),
  isOneOf: ofText((text, ...choices: unknown[]) => choices.flat().some((choice) => String(choice) === text)),

  /** Takes pairs: a text or a list of texts, and then what to give for it. */
  mapTo: ofText((text, ...pairs: unknown[]) => {
    const at = pairs.findIndex((key, index) => index % 2 === 0 && [key].flat().some((one) => String(one) === text));
    return at < 0 ? text : pairs[at + 1];
  }),

  translate: ofText((text, from: string, to: string) =>
    text.replace(/[^]/g, (character) => (from.indexOf(character) < 0 ? character : to.charAt(from.indexOf(character)))),
  ),
};

const itself: Visit = (item) => item;
const holds = ofList((list, wanted: unknown) => list.some((item) => item == wanted));
const keeping = ofList((list, test: Visit) => list.filter(test));

export const ARRAY_METHODS: Members = {
  each,
  include: holds,
  member: holds,
  select: keeping,
  findAll: keeping,
  all: ofList((list, test: Visit = itself) => list.every(test)),
  any: ofList((list, test: Visit = itself) => list.some(test)),
  collect: ofList((list, change: Visit) => list.map(change)),
  detect: ofList((list, test: Visit) => list.find(test)),
  reject: ofList((list, test: Visit) => list.filter((item, index) => !test(item, index))),
  inject: ofList((list, start: unknown, add: (sum: unknown, item: unknown) => unknown) => list.reduce(add, start)),
  pluck: ofList((list, name: string) => list.map((item) => (item as Members)[name])),
  first: ofList((list) => list[0]),
  last: ofList((list) => list[list.length - 1]),
  compact: ofList((list) => list.filter((item) => item !== null && item !== undefined)),
  flatten: ofList((list) => list.flat(Infinity)),
  without: ofList((list, ...unwanted: unknown[]) => list.filter((item) => !unwanted.some((other) => other == item))),
};

const LENDABLE: [owner: object, methods: Members][] = [
  [String.prototype, STRING_METHODS],
  [Array.prototype, ARRAY_METHODS],
  [Object, { extend }],
];

const named = dictionary<true>();
let lent: [owner: Members, name: string, method: unknown][] = [];

export function noteMethodNames(source: string): void {
  for (const call of source.match(/\.[a-zA-Z]+(?=\s*\()/g) ?? []) named[call.slice(1)] = true;
  lendMethods();
}

/** A method that the application has of its own stays. */
export function lendMethods(): void {
  for (const [owner, methods] of LENDABLE) {
    for (const name of ownKeys(methods).filter((one) => named[one] && !(one in owner))) {
      hideOn(owner, name, methods[name]);
      lent.push([owner as Members, name, methods[name]]);
    }
  }
}

export function takeMethodsBack(): void {
  for (const [owner, name, method] of lent) if (owner[name] === method) delete owner[name];
  lent = [];
}
