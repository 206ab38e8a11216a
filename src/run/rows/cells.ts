import { traitsOf } from '../../language/catalogue/index.js';
import type { DialectRules } from '../../language/dialects/rules.js';
import type { Cells } from '../../language/model.js';
import { cellScript } from '../../language/variables.js';
import type { Page } from '../calls/page.js';
import type { SuiteState } from '../state/suite-state.js';

/** Fills in the variables and scripts of a row's cells. */
export class CellFiller {
  constructor(
    private readonly page: Page,
    private readonly suite: Pick<SuiteState, 'variables' | 'scripts'>,
    private readonly rules: DialectRules,
  ) {}

  async fill(row: Cells): Promise<Cells> {
    const { scripts } = this.suite;
    // An extension may set variables, or take over this very job, as it loads.
    if (!scripts.hasLoadedExtensions && scripts.extensions.length > 0) await this.page.ask('loadExtensions');
    scripts.hasLoadedExtensions = true;
    if (!this.needsPage(row)) return this.fillVariables(row);
    const [target, value] = await this.page.ask('resolveCells', row.target, row.value);
    return { ...this.fillVariables(row), target, value };
  }

  /** Whether only the page can fill these cells in. */
  needsPage({ target, value }: Cells): boolean {
    const { scripts } = this.suite;
    if (!this.rules.scripts.fillCells) return false;
    if (cellScript(target) !== undefined || cellScript(value) !== undefined) return true;
    if (scripts.fillsCells) return target + value !== '';
    return scripts.maySetVariablesLater && (target + value).includes('${');
  }

  fillVariables({ command, target, value }: Cells): Cells {
    const { variables: rules } = this.rules;
    const fill = (cell: string): string => this.suite.variables.substitute(cell, rules);
    return {
      command: rules.nameCommands ? fill(command).trim() : command,
      target: this.#takesVariablesAsValues(command) ? target : fill(target),
      value: fill(value),
    };
  }

  /** The driver hands a script its variables as arguments. */
  #takesVariablesAsValues(command: string): boolean {
    if (this.rules.engine !== 'driver') return false;
    const { testsCondition, isFunctionBody } = traitsOf(command);
    return testsCondition ?? isFunctionBody ?? false;
  }
}
