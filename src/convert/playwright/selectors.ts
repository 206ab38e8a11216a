import { quoteAttributeValues } from '../../language/locators.js';
import { escapeRegExp } from '../../language/patterns.js';
import { NotConvertible } from '../migration.js';
import { type Text, hasHoles, stringCode } from './code.js';

const QUOTED = String.raw`"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'`;

export function attributeSelector(name: string, value: string): string {
  if (name === 'id' && /^[A-Za-z_][\w-]*$/.test(value)) return `#${value}`;
  return `[${name}="${value.replace(/["\\]/g, '\\$&').replace(/[\n\r\f]/g, (character) => `\\${character.charCodeAt(0).toString(16)} `)}"]`;
}

const SIZZLE_PSEUDOS: Record<string, string> = {
  ...Object.fromEntries(
    'checkbox radio password file image reset'.split(' ').map((type) => [type, `[type="${type}"]`]),
  ),
  text: ':is(input[type="text"], input:not([type]))',
  submit: ':is([type="submit"], button:not([type]))',
  button: ':is(button, [type="button"])',
  input: ':is(input, select, textarea, button)',
  header: ':is(h1, h2, h3, h4, h5, h6)',
  selected: ':checked',
  parent: ':not(:empty)',
  hidden: ':not(:visible)',
};

function standardise(selector: string): string {
  const pseudo = new RegExp(
    String.raw`${QUOTED}|\\.|\[([\w-]+)\s*!=\s*(${QUOTED})\]|:contains\((?:${QUOTED}|[^()]*)\)|:([a-z]+)(?![\w(-])`,
    'g',
  );
  return quoteAttributeValues(selector).replace(pseudo, (text, name?: string, value?: string, word?: string) =>
    name
      ? `:not([${name}=${value}])`
      : word && Object.hasOwn(SIZZLE_PSEUDOS, word)
        ? (SIZZLE_PSEUDOS[word] ?? '')
        : text,
  );
}

/** The calls that follow a scope. Sizzle's `:contains` and `:eq` become Playwright's `filter` and `nth`. */
export function cssCalls(selector: string, text: Text): string {
  const token = new RegExp(
    String.raw`:(contains|eq|nth|gt|lt)\((${QUOTED}|[^()]*)\)|:(first|last|even|odd)(?![\w-])|${QUOTED}|\\.|[(),]|>>`,
    'g',
  );
  const source = standardise(selector);
  let [calls, from, depth, isList] = ['', 0, 0, false];
  const addSelector = (part: string): void => {
    const whole = calls === '' ? part.replace(/(^|[\s>+~])$/, '$1*') : `:scope${part.replace(/[\s>+~]$/, '$&*')}`;
    if (part !== '' || calls === '')
      calls += `.locator(${stringCode(/^(\w+=|["'(.]\.?\/|["']|\/\/)/.test(whole) ? `css=${whole}` : whole.replace(/^:scope\s+(?![\s>+~])/, ''), text)})`;
  };
  for (const { 0: matched, 1: withArgument, 2: argument = '', 3: bare, index } of source.matchAll(token)) {
    depth += Number(matched === '(') - Number(matched === ')');
    isList ||= matched === ',' && depth === 0;
    const name = withArgument ?? bare;
    if (matched === '>>' || (name && (depth > 0 || /^(gt|lt|even|odd)$/.test(name))))
      throw new NotConvertible(`Playwright's CSS has nothing like ${matched} here`);
    if (!name) continue;
    addSelector(source.slice(from, index));
    from = index + matched.length;
    const unquoted = argument.replace(/^(["'])([^]*)\1$/, '$2');
    if (name === 'contains') {
      const expression = hasHoles(unquoted)
        ? `textPattern(${stringCode(`exact:${unquoted}`, text)}, { part: true })`
        : String(new RegExp(escapeRegExp(unquoted)));
      calls += `.filter({ hasText: ${expression} })`;
    } else
      calls += bare
        ? `.${bare}()`
        : `.nth(${/^-?\d+$/.test(unquoted) ? Number(unquoted) : `Number(${stringCode(unquoted, text)})`})`;
  }
  if (isList && calls !== '')
    throw new NotConvertible("A list of selectors with Sizzle's own filters in it has no Playwright form");
  addSelector(source.slice(from));
  return calls;
}

const COLLECTIONS: Record<string, string> = {
  forms: 'form',
  images: 'img',
  links: ':is(a, area)[href]',
  anchors: 'a[name]',
  all: '*',
  elements: ':is(input, select, textarea, button, fieldset)',
};
const DOM_STEP =
  /\.(getElementById|getElementsByName|getElementsByTagName|querySelector)\((["'])([^"'\\]*)\2\)|\.([\w$]+)|\[(["'])([^"'\\]*)\5\]|\[(\d+)\]/y;

/** The calls for a path such as `document.forms[0].name`. Any other script gives nothing. */
export function domCalls(script: string, text: Text): string | undefined {
  const path = script.trim().replace(/^(window\.)?document|;$/g, '');
  const locator = (selector: string): string => `.locator(${stringCode(selector, text)})`;
  let calls = '';
  let collection: string | undefined;
  for (let position = 0; position < path.length; position = DOM_STEP.lastIndex) {
    DOM_STEP.lastIndex = position;
    const [matched, method, , argument = '', dotted, , keyed, index] = DOM_STEP.exec(path) ?? [];
    const name = dotted ?? keyed ?? '';
    if (
      !matched ||
      !/^(window\.)?document/.test(script.trim()) ||
      /^(parent|first|last|next|previous|child|body$|options$|rows$|cells$)/.test(dotted ?? '')
    ) {
      return undefined;
    }
    if (index !== undefined) calls += `${collection === undefined ? '' : locator(collection)}.nth(${Number(index)})`;
    else if (method === 'getElementById' || method === 'getElementsByName')
      calls += locator(attributeSelector(method === 'getElementById' ? 'id' : 'name', argument));
    else if (method) calls += locator(argument);
    else if (collection !== undefined || !Object.hasOwn(COLLECTIONS, name))
      calls += locator(`${collection ?? ''}:is(${attributeSelector('name', name)}, ${attributeSelector('id', name)})`);
    collection = collection === undefined && Object.hasOwn(COLLECTIONS, name) ? COLLECTIONS[name] : undefined;
  }
  return calls === '' || collection !== undefined ? undefined : calls;
}
