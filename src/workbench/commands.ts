import type { Document } from '../documents/document.js';
import type { Catalogue } from '../language/catalogue/index.js';
import { InputError } from '../language/errors.js';
import type { RowId } from '../language/ids.js';
import { isComputed } from '../language/variables.js';

/** This comes after an edit, because only the file's reader knows the commands that its format spells otherwise. */
export function refuseUnknownCommands({ current }: Document, ids: RowId[], catalogue: Catalogue): void {
  const commands = ids.map((id) => current.rowOf(id)?.command ?? '');
  const unknown = commands.find((command) => !catalogue.find(command) && !isComputed(command));
  if (unknown !== undefined) throw new InputError(`There is no command '${unknown}'. ${catalogue.suggest(unknown)}`);
}
