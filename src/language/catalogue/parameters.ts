import { parseAttributeLocator, parseTableAddress } from '../locators.js';

/** What a cell holds. */
export interface ParameterTraits {
  /** Gives the element locator within the cell's text, if there is one. */
  locatorIn?(text: string): string | undefined;
  /** The cell names something on a page. */
  needsPage?: true;
  /** An empty cell is a fault, unless the command marks the parameter with `?`. */
  mustBeFilled?: true;
  /** How the cell sets variables: by their name, as `a=1, b=2`, or by assigning to them in a script. */
  sets?: 'by-name' | 'by-keywords' | 'by-script';
}

const FILLED = { mustBeFilled: true } as const;
const ON_PAGE = { needsPage: true, mustBeFilled: true } as const;
const LOCATOR = { ...ON_PAGE, locatorIn: (text: string) => text };

const PARAMETERS = {
  locator: LOCATOR,
  otherLocator: LOCATOR,
  attributeLocator: { ...ON_PAGE, locatorIn: (text) => parseAttributeLocator(text).locator },
  cellAddress: { ...ON_PAGE, locatorIn: (text) => parseTableAddress(text)?.locator },
  locatorOrOffset: { locatorIn: (text) => (/^\d+\s*,\s*\d+$/.test(text) ? undefined : text) },
  frame: { ...FILLED, locatorIn: (text) => (/^(index|relative)=/.test(text) ? undefined : text) },
  keyOrLocator: { needsPage: true },
  xpath: ON_PAGE,
  css: ON_PAGE,

  variable: { ...FILLED, sets: 'by-name' },
  keywords: { sets: 'by-keywords' },
  expression: { ...FILLED, sets: 'by-script' },
  loop: { sets: 'by-script' },
  assignments: { sets: 'by-script' },

  baseline: FILLED,
  collection: FILLED,
  csvAddress: FILLED,
  device: FILLED,
  file: FILLED,
  label: FILLED,
  size: FILLED,
  urlPattern: FILLED,
} satisfies Record<string, ParameterTraits>;

/** These have no traits. `target` and `value` are the cells of an extension's command. */
type PlainParameter =
  | 'allow'
  | 'body'
  | 'coordinates'
  | 'count'
  | 'currentFrame'
  | 'currentWindow'
  | 'eventName'
  | 'flag'
  | 'functionBody'
  | 'html'
  | 'id'
  | 'ignore'
  | 'javaKeyCode'
  | 'json'
  | 'key'
  | 'level'
  | 'library'
  | 'limit'
  | 'milliseconds'
  | 'name'
  | 'nameAndValue'
  | 'names'
  | 'offset'
  | 'option'
  | 'options'
  | 'pattern'
  | 'pixels'
  | 'position'
  | 'ratio'
  | 'script'
  | 'target'
  | 'text'
  | 'url'
  | 'value'
  | 'values'
  | 'window'
  | 'windowName';

export type ParameterName = keyof typeof PARAMETERS | PlainParameter;

/** A parameter as a command declares it. With `?` its cell may be left empty. */
export type Parameter = ParameterName | `${ParameterName}?`;

export interface ParameterFacts extends ParameterTraits {
  name: ParameterName;
  isOptional: boolean;
}

const described = new Map<Parameter, ParameterFacts>();

function describe(parameter: Parameter): ParameterFacts {
  const isOptional = parameter.endsWith('?');
  const name = (isOptional ? parameter.slice(0, -1) : parameter) as ParameterName;
  const known: Partial<Record<ParameterName, ParameterTraits>> = PARAMETERS;
  return { ...known[name], name, isOptional };
}

/** This is asked for every cell of an archive, so the answers are kept. */
export function describeParameter(parameter: Parameter): ParameterFacts {
  const facts = described.get(parameter) ?? describe(parameter);
  described.set(parameter, facts);
  return facts;
}
