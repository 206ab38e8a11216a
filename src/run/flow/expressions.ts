import { traitsOf } from '../../language/catalogue/index.js';
import type { Carried } from '../../language/values.js';
import type { Page } from '../calls/page.js';
import type { CaseState } from '../state/case-state.js';

/** Evaluates the expressions of flow control in the page, where variables work by their bare names. */
export class Expressions {
  constructor(
    private readonly page: Page,
    private readonly running: Pick<CaseState, 'row'>,
  ) {}

  evaluate(source: string): Promise<Carried> {
    const { prefersScriptGlobals } = traitsOf(this.running.row.command);
    return this.page.ask('expression', source, prefersScriptGlobals ? 'globals' : 'variables');
  }

  /** For one expression, which may be an object in braces, or end in a comment. */
  evaluateOne(expression: string): Promise<Carried> {
    return this.evaluate(`(${expression}\n)`);
  }

  async isTrue(source: string): Promise<boolean> {
    return (await this.evaluate(`Boolean(eval(${JSON.stringify(source)}))`)) === true;
  }
}
