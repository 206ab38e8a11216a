import { Catalogue } from '../../language/catalogue/index.js';
import { PLAIN_STRATEGIES, parseLocator } from '../../language/locators.js';
import type { Extension } from '../../language/model.js';
import type { Member } from '../../language/values.js';
import { catalogueWith } from '../../load/extensions.js';
import type { Reply } from '../../page/messages.js';

/** What the extensions and scripts of a suite have defined so far. */
export class Scripts {
  extensions: Extension[];
  catalogue: Catalogue;
  /** Script globals, as the page runtime last gave them. */
  kept: Member[] = [];
  hasLoadedExtensions = false;
  /** A script has left a function behind, which may set variables at any time. */
  maySetVariablesLater: boolean;
  /** The methods of `Selenium.prototype` that scripts have defined or wrapped. */
  #methods: Record<string, number> = {};
  #strategies: string[] = [];
  #changesLocators = false;
  #patternKinds: string[] = [];

  constructor(extensions: Extension[]) {
    this.extensions = [...extensions];
    this.catalogue = catalogueWith(extensions);
    this.maySetVariablesLater = extensions.some(({ source }) => source.includes('storedVars'));
  }

  /** A script has taken over the filling in of cells. */
  get fillsCells(): boolean {
    return 'preprocessParameter' in this.#methods || 'replaceVariables' in this.#methods;
  }

  /** An extension may have wrapped `Selenium.prototype.reset`. */
  get mayWrapReset(): boolean {
    return (
      'reset' in this.#methods ||
      this.extensions.some(({ source }) => /["'.]reset\b["'\]\s]*[=,]|\breset\s*:/.test(source))
    );
  }

  /** Whether finding an element by this locator runs a script. */
  isScriptedLocator(locator: string): boolean {
    const { strategy } = parseLocator(locator.replace(/^all=/, ''));
    return this.#changesLocators || !PLAIN_STRATEGIES.includes(strategy) || this.#strategies.includes(strategy);
  }

  get definesPatterns(): boolean {
    return this.#patternKinds.length > 0;
  }

  /** Whether a cell holds a kind of pattern that a script has defined, perhaps after a prefix such as `link=`. */
  isScriptedPattern(cell: string): boolean {
    const kind = /^(?:[a-z]+=)?([a-z-]+):/i.exec(cell)?.[1] ?? '';
    return this.#patternKinds.includes(kind) || this.#patternKinds.includes('glob');
  }

  /** Takes what the page has reported after running a script. */
  adopt({ kept, methods, strategies, changesLocators, patternKinds }: NonNullable<Reply['scripts']>): void {
    this.kept = kept;
    this.#strategies = strategies;
    this.#changesLocators = changesLocators;
    this.#patternKinds = patternKinds;
    if (JSON.stringify(methods) === JSON.stringify(this.#methods)) return;
    this.#methods = methods;
    const declared = this.extensions.flatMap((extension) => Object.entries(extension.methods));
    this.catalogue = new Catalogue({ ...Object.fromEntries(declared), ...methods });
  }

  /** Gives the function that takes the scripts back to how they are now. */
  checkpoint(): () => void {
    const { kept, hasLoadedExtensions } = this;
    const extensions = [...this.extensions];
    return () => {
      this.kept = kept;
      this.hasLoadedExtensions = hasLoadedExtensions;
      this.extensions = [...extensions];
    };
  }
}
