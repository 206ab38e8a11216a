// Between the cells of a row and the elements of a snapshot.
import { builtInCatalogue } from '../../../language/catalogue/index.js';
import type { Cells } from '../../../language/model.js';
import { type Site, sitesIn } from '../../../language/sites.js';
import { substitute } from '../../../language/variables.js';
import { isDriven } from '../../../page/current.js';
import { locatorsFor } from '../../../page/describer/locators.js';
import { roleOf } from '../../../page/describer/naming.js';
import { displayedText, shownText } from '../../../page/text.js';
import type { PointedElement } from '../../../workbench/workspace-api.js';
import type { Replica } from '../../snapshot/replica.js';

const SORTS: Record<string, PointedElement['sort']> = { textbox: 'field', checkbox: 'toggle', radio: 'toggle' };

function siteInTarget(row: Cells): Site | undefined {
  const command = builtInCatalogue().find(row.command);
  return command && sitesIn(command, row).find(({ cell }) => cell === 'target');
}

/** With its variables filled in. */
export function locatorIn(row: Cells, variables: Map<string, string>): string {
  return substitute(siteInTarget(row)?.locator ?? row.target, (name) => variables.get(name));
}

/** What else the target holds, such as an `@href`, stays. */
export function withLocator(row: Cells, locator: string): Pick<Cells, 'target'> {
  const { before = '', after = '' } = siteInTarget(row) ?? {};
  return { target: before + locator + after };
}

/** A check of a text that found its element by that text could not fail. */
export function locatorFor({ original }: Replica, { command }: Pick<Cells, 'command'>): string | undefined {
  const mayUseOwnText = builtInCatalogue().find(command)?.invocation.kind !== 'value';
  return locatorsFor(original as Element, { count: 1, mayUseOwnText })[0];
}

export function factsOf(replica: Replica): PointedElement {
  const element = replica.original as HTMLInputElement;
  const { options, selectedOptions } = replica.original as Partial<HTMLSelectElement>;
  const sort = element.type === 'password' ? 'password' : options ? 'list' : (SORTS[roleOf(element)] ?? 'other');
  return {
    locator: locatorFor(replica, { command: 'click' }) ?? '',
    locatorForText: locatorFor(replica, { command: 'assertText' }),
    sort,
    text: isDriven() ? shownText(replica.shown as Element) : displayedText(element),
    value: options ? (selectedOptions?.[0]?.text ?? '') : String(element.value ?? ''),
    isChecked: element.checked === true,
    options: [...(options ?? [])].map(({ text }) => text),
    pageTitle: element.ownerDocument.title,
  };
}
