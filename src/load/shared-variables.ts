import { type Command, builtInCatalogue } from '../language/catalogue/index.js';
import { variablesRead, variablesSet } from '../language/catalogue/variables.js';
import { rulesOf } from '../language/dialects/index.js';
import type { Row, Suite } from '../language/model.js';

/** Whether a suite starts with the variables of the last such suite, as in Katalon Recorder's "Play all". */
export function inheritsVariables({ cases, isolated }: Suite): boolean {
  return !isolated && cases.some((test) => rulesOf(test).variables.outliveSuite);
}

/** A script or a condition may name a variable bare. */
function namesReadBy(row: Row, command: Command | undefined): string[] {
  const declaration = command?.declaration;
  const isScript = declaration?.kind === 'flow' || declaration?.traits.runsScript !== undefined;
  const references = variablesRead(row);
  const texts = isScript ? [...references, row.target] : references;
  return [...references, ...texts.flatMap((text) => text.match(/[\p{L}\d_$]+/gu) ?? [])];
}

/** The suites that set a variable for a later one, or read such a variable. They must run in order, in one browser. */
export function suitesSharingVariables(suites: Suite[]): Set<Suite> {
  const sharing = new Set<Suite>();
  const setters = new Map<string, Suite>();
  for (const suite of suites.filter(inheritsVariables)) {
    for (const row of suite.cases.flatMap(({ rows }) => rows)) {
      const command = builtInCatalogue().find(row.command);
      for (const setter of namesReadBy(row, command).flatMap((name) => setters.get(name) ?? []))
        if (setter !== suite) sharing.add(setter).add(suite);
      for (const name of variablesSet(row, command)) setters.set(name, suite);
    }
  }
  return sharing;
}
