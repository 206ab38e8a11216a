import { locatorIn, namedCells } from '../language/catalogue/cells.js';
import { type Command, parametersOf } from '../language/catalogue/index.js';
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

const RULES: Record<string, Rule> = {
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

/** Checks the syntax of a row's cells. */
export function checkCells(row: Row, command: Command, strategies: Set<string>, findings: Findings): void {
  for (const cell of [row.target, row.value]) {
    const script = cellScript(cell);
    const fault = script && faultInScript(script);
    if (fault) findings.error('script', row, fault);
  }
  for (const [declared, written] of namedCells(parametersOf(command), row)) {
    const parameter = declared.replace('?', '');
    if (
      written === '' &&
      parameter === declared &&
      !row.filledByScript &&
      /^(locator|otherLocator|attributeLocator|cellAddress|variable|xpath|css|expression|label|file|frame|urlPattern|size|device|baseline)$/.test(
        parameter,
      )
    ) {
      findings.error(
        'cell',
        row,
        `${command.spelling} needs a ${parameter.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)}, and its cell is empty`,
      );
    }
    if (written === '' && command.declaration.name === 'TextPresent' && parameter === 'pattern')
      findings.warn('cell', row, 'The text is empty, and every page has that');
    if (written === '' || cellScript(written) !== undefined) continue;
    const locator = locatorIn(parameter, written);
    const rules: [Rule | undefined, string][] = [
      [RULES[parameter], written],
      [locator ? ['locator', (text) => faultInLocator(text, strategies)] : undefined, locator ?? ''],
    ];
    for (const [rule, text] of rules) {
      if (!rule || text.startsWith('${') || (rule[0] === 'cell' && text.includes('${'))) continue;
      // A variable may hold a name, a number or a whole part, so the cell is at fault only if none of them fits.
      const readings = text.includes('${')
        ? ['x', '1', '', '//x'].map((filler) => substitute(text, () => filler))
        : [text];
      if (readings.every(rule[1]))
        findings.error(
          rule[0],
          row,
          (rule[1](readings[0] ?? '') ?? '').replace(readings[0] ?? '', () => text),
        );
    }
  }
}
