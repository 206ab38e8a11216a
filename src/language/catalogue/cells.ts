import { parseAttributeLocator, parseTableAddress } from '../locators.js';
import type { Cells } from '../model.js';
import type { CommandDeclaration } from './types.js';

/** Each parameter of a command with the text that a row gives for it. */
export function namedCells(
  parameters: string[],
  { target, value }: Omit<Cells, 'command'>,
): [parameter: string, text: string][] {
  // A lone pattern, variable or time may stand in either cell.
  const isLone = parameters.length === 1 && /^(pattern\?|variable|milliseconds\?)$/.test(parameters[0] ?? '');
  const cells = isLone ? [target || value] : [target, value];
  return parameters.slice(0, 2).map((parameter, index) => [parameter, cells[index] ?? '']);
}

/** The element locator in a cell, if its parameter takes one. */
export function locatorIn(parameter: string, text: string): string | undefined {
  if (parameter === 'attributeLocator') return parseAttributeLocator(text).locator;
  if (parameter === 'cellAddress') return parseTableAddress(text)?.locator;
  if (parameter === 'locatorOrOffset') return /^\d+\s*,\s*\d+$/.test(text) ? undefined : text;
  if (parameter === 'frame') return /^(index|relative)=/.test(text) ? undefined : text;
  return /^(locator|otherLocator)\??$/.test(parameter) ? text : undefined;
}

export function locatorsIn(parameters: string[], cells: Omit<Cells, 'command'>): string[] {
  return namedCells(parameters, cells).flatMap(([parameter, text]) => locatorIn(parameter, text) ?? []);
}

/** Whether a command makes no sense until a page has been opened. */
export function needsPage({ name, group, parameters }: CommandDeclaration): boolean {
  if (/^(open|waitForPageToLoad)$/.test(name)) return false;
  return group === 'Navigation' || parameters.some((parameter) => /ocator$|^(cellAddress|xpath|css)$/.test(parameter));
}

/** The flow commands whose first cell names a data file. */
export const READS_RECORDS = /^(forJson|forXml|loadVars|loadJsonVars|loadXmlVars)$/i;

/** The accessors that need requests to have been watched from the start. */
export const READS_TRAFFIC = /ResponseHeader|RequestCount/i;
