import type { Block, Structure } from '../language/blocks.js';
import { Catalogue } from '../language/catalogue/index.js';
import { emptyDialogState } from '../language/dialogs.js';
import type { Extension } from '../language/model.js';
import { type Carried, type Member, carryData, textOf } from '../language/values.js';
import { substitute } from '../language/variables.js';
import { catalogueWith } from '../load/extensions.js';
import type { PageState, Reply } from '../page/messages.js';
import type { Environment } from './environment.js';

export function freshPageState(): PageState {
  const modifiers = { altKey: false, ctrlKey: false, metaKey: false, shiftKey: false };
  return { dialogs: emptyDialogState(), modifiers, mouseSpeed: 10 };
}

function memberOf(value: Carried | undefined, name: string): Carried | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  if (value.type === 'array') return name === 'length' ? value.items.length : value.items[Number(name)];
  return value.type === 'object' ? value.members.find(([key]) => key === name)?.[1] : undefined;
}

/** What the cases of a suite share, and what outlives their pages. */
export class SuiteState {
  variables: Map<string, Carried>;
  /** Script globals, as the page runtime last gave them. */
  kept: Member[] = [];
  extensions: Extension[];
  catalogue: Catalogue;
  /** The commands that scripts have defined or wrapped. */
  scriptMethods: Record<string, number> = {};
  scriptsChangeLocators = false;
  /** The locator strategies that scripts have defined, which win over built-in ones. */
  addedStrategies: string[] = [];
  /** A script has left a function behind, which may set variables at any time. */
  scriptsMaySetVariablesLater: boolean;
  hasLoadedExtensions = false;
  readonly functions = new Map<string, { structure: Structure; block: Block }>();
  page = freshPageState();
  speed: number;
  arePageScriptsOff = false;
  hasExplainedPauses = false;
  /** What is emulated. A zero leaves that measure as it really is. */
  screen = { width: 0, height: 0, deviceScaleFactor: 0, mobile: false };

  constructor({ options, extensions }: Environment) {
    this.variables = new Map(Object.entries(options.variables ?? {}).map(([name, value]) => [name, carryData(value)]));
    this.extensions = [...extensions];
    this.catalogue = catalogueWith(extensions);
    this.scriptsMaySetVariablesLater = extensions.some(({ source }) => source.includes('storedVars'));
    this.speed = options.speed ?? 0;
  }

  /** @param allowsMembers Whether `${user.name}` and `${list[0]}` work, as they do in the newer dialects. */
  substitute(cell: string, allowsMembers = false): string {
    return substitute(cell, (name) => {
      let value = this.variables.get(name);
      if (value === undefined && allowsMembers) {
        const [root = '', ...members] = name.split(/[.[\]]+/).filter(Boolean);
        value = members.reduce(memberOf, this.variables.get(root));
      }
      return value === undefined ? undefined : textOf(value);
    });
  }

  adopt({ variables, kept, methods, strategies, changesLocators }: NonNullable<Reply['scripts']>): void {
    this.variables = new Map(variables);
    this.kept = kept;
    this.addedStrategies = strategies;
    this.scriptsChangeLocators = changesLocators;
    if (JSON.stringify(methods) === JSON.stringify(this.scriptMethods)) return;
    this.scriptMethods = methods;
    const declared = this.extensions.flatMap((extension) => Object.entries(extension.methods));
    this.catalogue = new Catalogue({ ...Object.fromEntries(declared), ...methods });
  }

  /** Gives the function that takes variables and scripts back to how they are now, for a retry. */
  checkpoint(): () => void {
    const { kept, speed, hasLoadedExtensions } = this;
    const [variables, extensions] = [new Map(this.variables), [...this.extensions]];
    return () =>
      void Object.assign(this, {
        kept,
        speed,
        hasLoadedExtensions,
        variables: new Map(variables),
        extensions: [...extensions],
      });
  }
}
