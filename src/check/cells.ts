import { cellsOf } from '../language/catalogue/cells.js';
import type { Command } from '../language/catalogue/index.js';
import type { ParameterFacts, ParameterName } from '../language/catalogue/parameters.js';
import { parseDevice } from '../language/devices.js';
import { messageOf } from '../language/errors.js';
import { parseTableAddress } from '../language/locators.js';
import type { Row } from '../language/model.js';
import { parseAssignments, parseForLoop } from '../language/scripts.js';
import { readBaseline, readFlag, readPositive, readSize } from '../language/settings.js';
import { cellScript, substitute } from '../language/variables.js';
import type { FindingKind, Findings } from './findings.js';
import { faultInCss, faultInLocator, faultInOption, faultInPattern, faultInScript, faultInXpath } from './syntax.js';

type Rule = [kind: FindingKind, faultIn: (text: string) => string | undefined];

function faultOf(parse: (text: string) => unknown): Rule[1] {
  return (text) => {
    try {
      return void parse(text);
    } catch (error) {
      return `This cell cannot be read: ${messageOf(error)}`;
    }
  };
}

const RULES: Partial<Record<ParameterName, Rule>> = {
  pattern: ['pattern', faultInPattern],
  option: ['locator', faultInOption],
  xpath: ['locator', (text) => faultInXpath(text.replace(/^xpath=/, ''))],
  css: ['locator', (text) => faultInCss(text.replace(/^css=/, ''))],
  attributeLocator: [
    'locator',
    (text) => (/.@[^@\]=]+$/.test(text) ? undefined : `Expected locator@name, and found '${text}'`),
  ],
  cellAddress: [
    'locator',
    (text) => (parseTableAddress(text) ? undefined : `Expected locator.row.column, and found '${text}'`),
  ],
  script: ['script', faultInScript],
  expression: ['script', (text) => faultInScript(text) && faultInScript(`(${text}\n)`)],
  functionBody: ['script', (text) => faultInScript(text, true)],
  values: ['script', (text) => faultInScript(`[${text}\n]`)],
  loop: ['script', faultOf(parseForLoop)],
  assignments: ['script', faultOf(parseAssignments)],
  urlPattern: ['pattern', faultInPattern],
  size: ['cell', faultOf(readSize)],
  device: ['cell', faultOf(parseDevice)],
  ratio: ['cell', faultOf(readPositive)],
  flag: ['cell', faultOf(readFlag)],
  baseline: ['cell', faultOf(readBaseline)],
  json: ['script', faultOf(JSON.parse)],
};

/** A variable may hold a name, a number or a whole part, so a cell is at fault only if none of these fits. */
const FILLERS = ['x', '1', '', '//x'];

function faultWithVariables([kind, faultIn]: Rule, text: string): string | undefined {
  if (!text.includes('${')) return faultIn(text);
  if (text.startsWith('${') || kind === 'cell') return undefined;
  const readings = FILLERS.map((filler) => substitute(text, () => filler));
  if (!readings.every(faultIn)) return undefined;
  const [firstReading = ''] = readings;
  return faultIn(firstReading)?.replace(firstReading, () => text);
}

function checkEmptyCell(
  row: Row,
  { spelling, declaration }: Command,
  parameter: ParameterFacts,
  findings: Findings,
): void {
  if (parameter.mustBeFilled && !parameter.isOptional && !row.filledByScript) {
    const words = parameter.name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
    findings.error('cell', row, `${spelling} needs a ${words}, and its cell is empty`);
  }
  if (declaration.traits.looksFor === 'text' && parameter.name === 'pattern')
    findings.warn('cell', row, 'The text is empty, and every page has that');
}

/** Checks the syntax of a row's cells. */
export function checkCells(row: Row, command: Command, strategies: Set<string>, findings: Findings): void {
  const apply = (rule: Rule | undefined, text: string): void => {
    const fault = rule && faultWithVariables(rule, text);
    if (fault) findings.error(rule[0], row, fault);
  };
  for (const text of [row.target, row.value]) {
    const script = cellScript(text);
    const fault = script && faultInScript(script);
    if (fault) findings.error('script', row, fault);
  }
  for (const { parameter, text } of cellsOf(command, row)) {
    if (text === '') checkEmptyCell(row, command, parameter, findings);
    if (text === '' || cellScript(text) !== undefined) continue;
    apply(RULES[parameter.name], text);
    const locator = parameter.locatorIn?.(text);
    if (locator) apply(['locator', (text) => faultInLocator(text, strategies)], locator);
  }
}
