import { traitsOf } from '../../language/catalogue/index.js';
import type { DialectRules } from '../../language/dialects/rules.js';
import type { Carried } from '../../language/values.js';
import { holdsInApplication } from '../driven/scripts.js';
import type { DrivenTools } from '../driven/tools.js';

/** Evaluates the expressions of flow control in the page, where variables work by their bare names. */
export class Expressions {
  constructor(
    private readonly tools: DrivenTools,
    private readonly rules: DialectRules,
  ) {}

  evaluate(source: string): Promise<Carried> {
    const { prefersScriptGlobals } = traitsOf(this.tools.running.row.command);
    return this.tools.page.ask('expression', source, prefersScriptGlobals ? 'globals' : 'variables');
  }

  /** For one expression, which may be an object in braces, or end in a comment. */
  evaluateOne(expression: string): Promise<Carried> {
    return this.evaluate(`(${expression}\n)`);
  }

  async isTrue(source: string): Promise<boolean> {
    const isDriven = this.rules.engine === 'driver' && traitsOf(this.tools.running.row.command).testsCondition;
    if (isDriven) return holdsInApplication(this.tools, source);
    return (await this.evaluate(`Boolean(eval(${JSON.stringify(source)}))`)) === true;
  }
}
