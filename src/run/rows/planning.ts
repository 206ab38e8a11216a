import { cellsOf, locatorsIn } from '../../language/catalogue/cells.js';
import { type Command, isFromExtension, methodName } from '../../language/catalogue/index.js';
import type { DialectRules } from '../../language/dialects/rules.js';
import { idOf } from '../../language/ids.js';
import type { Cells, Row } from '../../language/model.js';
import { referencedVariables } from '../../language/variables.js';
import type { CommandStep, Effect } from '../../page/messages.js';
import type { Plan } from '../calls/messenger.js';
import type { HostCommand } from '../commands/types.js';
import type { Clock } from '../state/clock.js';
import type { SuiteState } from '../state/suite-state.js';
import type { CellFiller } from './cells.js';
import type { Fallback } from './fallback.js';
import { hostCommandOf } from './host-rows.js';

/** A row that is ready to run. */
export interface PlannedRow {
  row: Row;
  /** With variables and scripts filled in. */
  cells: Cells;
  command: Command;
  plan: Plan & { step: CommandStep };
  /** Given where the host runs the row, and not the page. */
  onHost?: HostCommand;
  /** It passes if its element is missing, and must then be tried with its other locators before any later row runs. */
  goesAlone: boolean;
}

interface PlannerParts {
  filler: CellFiller;
  fallback: Fallback;
  clock: Clock;
  rules: DialectRules;
  suite: Pick<SuiteState, 'scripts' | 'speed'>;
}

function effectOf({ declaration: { kind, traits } }: Command, runsScripts: boolean): Effect {
  if (runsScripts || traits.runsScript || traits.readsDialogs) return 'immediate';
  return kind === 'action' ? 'action' : 'check';
}

/** After one of these the host has work to do, before another row can run. */
function endsBatch({ plan, command, goesAlone }: PlannedRow): boolean {
  return goesAlone || plan.step.effect === 'immediate' || command.invocation.andWait;
}

/** Turns rows into steps for the page, and decides which can travel in one call. */
export class Planner {
  constructor(private readonly parts: PlannerParts) {}

  plan(row: Row, cells: Cells, command: Command): PlannedRow {
    const { invocation } = command;
    const { traits, kind, andWait } = invocation;
    const runsScripts = this.#runsScripts(command, cells);
    const strict = traits.strict ?? this.parts.rules.checks.areStrict;
    const step: CommandStep = {
      effect: effectOf(command, runsScripts),
      invocation: { ...invocation, traits: { ...traits, strict } },
      method: methodName(invocation),
      target: cells.target,
      value: cells.value,
      mayLoad: kind === 'action' && (andWait || !traits.neverLoads),
    };
    const mayFallBack = this.parts.fallback.siteIn(row, command) !== undefined;
    const plan = { step, runsScripts, row: idOf(row), patience: this.#patienceOf(command, cells, mayFallBack) };
    return {
      row,
      cells,
      command,
      plan,
      goesAlone: mayFallBack && invocation.negated,
      onHost: hostCommandOf(command, cells, this.parts.rules),
    };
  }

  /** The rows that can go to the page in the same call as `first`, and as each other. */
  planFollowers(first: PlannedRow | undefined, rows: Row[]): PlannedRow[] {
    if (this.parts.suite.speed > 0) return [];
    const followers: PlannedRow[] = [];
    let previous = first;
    let hasStored = false;
    for (const row of rows) {
      if (previous && endsBatch(previous)) break;
      hasStored ||= previous?.command.invocation.form === 'store';
      // What an earlier row of the call stores is not known yet.
      if (hasStored && referencedVariables(row.target + row.value).length > 0) break;
      previous = this.#planAhead(row);
      if (!previous) break;
      followers.push(previous);
    }
    return followers;
  }

  /** Gives nothing for a row that can only be the first of its call. */
  #planAhead(row: Row): PlannedRow | undefined {
    const { filler, suite } = this.parts;
    const command = suite.scripts.catalogue.find(row.command);
    if (!command || filler.needsPage(row)) return undefined;
    const planned = this.plan(row, filler.fillVariables(row), command);
    return planned.onHost || planned.plan.runsScripts || planned.goesAlone ? undefined : planned;
  }

  #runsScripts(command: Command, cells: Cells): boolean {
    const { declaration } = command;
    if (isFromExtension(declaration) || declaration.traits.runsScript === 'with-api') return true;
    const { scripts } = this.parts.suite;
    const hasScriptedPattern = (): boolean =>
      cellsOf(command, cells).some(({ text }) => scripts.isScriptedPattern(text));
    if (scripts.definesPatterns && hasScriptedPattern()) return true;
    return locatorsIn(command, cells).some((locator) => scripts.isScriptedLocator(locator));
  }

  #patienceOf({ invocation: { form, kind } }: Command, { value }: Cells, mayFallBack: boolean): number {
    const { clock, rules, fallback } = this.parts;
    if (form !== 'waitFor') return mayFallBack ? fallback.headStart : clock.implicitWait;
    return rules.waiting.hasTimeInCell && kind === 'boolean' ? clock.millisecondsIn(value) : clock.timeout;
  }
}
