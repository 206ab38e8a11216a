import { Unsupported } from '../language/errors.js';
import type { DialogQueue } from './link/dialogs.js';
import type { DriverCommands, DriverLink } from './link/driver-link.js';
import type { Incidents } from './link/incidents.js';
import type { Lifeline } from './link/lifeline.js';
import type { Selection } from './link/selection.js';
import { PageLink } from './page-link.js';
import type { Abilities, Ability } from './protocols/abilities.js';
import { NEEDS } from './protocols/needs.js';
import type { Protocol } from './protocols/protocol.js';

const RESET_MILLISECONDS = 5000;

export interface BrowserParts {
  /** Such as `chrome 156.0`. */
  name: string;
  link: DriverLink;
  protocol: Protocol;
  /** Chromium holds calls back while a load is under way. Other browsers run them in the page that is leaving. */
  holdsCallsDuringLoads: boolean;
  /** Ends the session, and the processes behind it. */
  end(): Promise<void>;
}

/** One running browser, whichever protocol it speaks. */
export class Browser {
  readonly name: string;
  readonly protocol: Protocol;
  readonly lifeline: Lifeline;
  readonly selection: Selection;
  readonly dialogs: DialogQueue;
  readonly incidents: Incidents;
  readonly page: PageLink;
  readonly isRemote: boolean;
  readonly holdsCallsDuringLoads: boolean;

  constructor(private readonly parts: BrowserParts) {
    const { link, protocol } = parts;
    this.name = parts.name;
    this.protocol = protocol;
    this.lifeline = link.lifeline;
    this.selection = link.selection;
    this.dialogs = link.dialogs;
    this.incidents = link.incidents;
    this.page = new PageLink(link, protocol);
    this.isRemote = link.isRemote;
    this.holdsCallsDuringLoads = parts.holdsCallsDuringLoads;
  }

  get isLost(): boolean {
    return this.lifeline.loss !== undefined;
  }

  /** For work that can do without an ability. */
  get abilities(): Partial<Abilities> {
    return this.protocol.abilities;
  }

  /** @param wanted The command or option that cannot do without the ability. */
  need<Name extends Ability>(name: Name, wanted: string): Abilities[Name] {
    const ability = this.abilities[name];
    if (!ability) throw new Unsupported(NEEDS.error(name, wanted, this.name));
    return ability;
  }

  /** Runs WebDriver commands in the selected window and frame. */
  drive<Result>(commands: DriverCommands<Result>, milliseconds?: number): Promise<Result> {
    return this.parts.link.drive(commands, milliseconds);
  }

  /** The main window comes first. */
  async windowHandles(): Promise<string[]> {
    const handles = await this.protocol.windowHandles();
    const { main } = this.selection;
    return [...handles.filter((handle) => handle === main), ...handles.filter((handle) => handle !== main)];
  }

  /** Gives false where only a new browser can forget everything. */
  async forgetEverything(): Promise<boolean> {
    const { cleanState } = this.abilities;
    if (!cleanState || this.isLost) return false;
    try {
      await this.lifeline.within(cleanState.reset(), RESET_MILLISECONDS);
      this.page.forgetDocuments();
      return true;
    } catch {
      return false;
    }
  }

  quit(): Promise<void> {
    this.protocol.close();
    return this.parts.end();
  }
}
