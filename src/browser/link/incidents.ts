import type { TimedIncident } from '../protocols/abilities.js';

type Listener = (incident: TimedIncident) => void;

/** Passes on the dialogs, errors and failed requests of all windows, as far as those are being watched. */
export class Incidents {
  readonly #listeners = new Set<Listener>();

  /** Gives the function that stops listening. */
  listen(listener: Listener): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  tell(incident: TimedIncident): void {
    for (const listener of this.#listeners) listener(incident);
  }
}
