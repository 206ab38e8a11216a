// An earlier case was to leave a variable or a page for this one.
import { needsPage } from '../../../language/catalogue/cells.js';
import { builtInCatalogue } from '../../../language/catalogue/index.js';
import { variablesRead, variablesSet } from '../../../language/catalogue/variables.js';
import type { Cells } from '../../../language/model.js';
import { isSuccess } from '../../../language/verdict.js';
import { type Prover, asRun, opensPage, placeOf, sends, stopOf, undoneIn } from './past-cases.js';

/** A row that only prints or stores a text cannot bring a later one down. */
function worksOnPage({ command }: Cells): boolean {
  const declaration = builtInCatalogue().find(command)?.declaration;
  return declaration !== undefined && (needsPage(declaration) || declaration.traits.navigation !== undefined);
}

export const unsetVariable: Prover = ({ ran, fault, isSet }, earlier) => {
  const readers = [...ran.filter(worksOnPage), fault].map(asRun);
  const unset = readers.flatMap(variablesRead).filter((name) => !isSet(name));
  for (const cause of unset.length > 0 ? earlier : []) {
    for (const row of undoneIn(cause).filter((one) => !isSuccess(one))) {
      const name = variablesSet(row, builtInCatalogue().find(row.command)).find((one) => unset.includes(one));
      if (name !== undefined)
        return {
          cause,
          kind: 'variable',
          evidence: `A row uses \${${name}}, which ${placeOf(row)} never got to store`,
        };
    }
  }
  return undefined;
};

export const pageLeft: Prover = ({ ran, fault }, earlier) => {
  // A case that only checks leaves the page as it found it.
  const cause = earlier.find(({ rows }) => rows.some((row) => sends(row) || opensPage(row)));
  const stop = cause && stopOf(cause);
  if (!stop || !worksOnPage(fault) || fault.similar || fault.closest || [...ran, fault].some(opensPage))
    return undefined;
  const hadFurtherToGo = undoneIn(cause).some((row) => !isSuccess(row) && (sends(row) || opensPage(row)));
  const evidence = `No page is opened, so the rows began on the one where ${placeOf(stop)} stopped`;
  return hadFurtherToGo ? { cause, kind: 'page', evidence } : undefined;
};
