// All that users are told about a session which lacks an ability. docs/browsers.md has the table.
import type { Ability } from './abilities.js';
import type { Protocol } from './protocol.js';

const PROTOCOLS = 'DevTools or WebDriver BiDi';

export const NEEDS = {
  /** For a row or an option that cannot work. */
  error(ability: Ability, wanted: string, browser: string): string {
    if (ability === 'downloads')
      return `${wanted} needs a current Chrome, Chromium, Edge or Firefox on this machine, without --remote-url`;
    return `${wanted} needs Chrome, Chromium, Edge or Firefox with ${PROTOCOLS}, and this session of ${browser} has neither`;
  },
  /** For something that the protocol has, but this browser has not. */
  notOffered: (what: string): string => `This browser cannot ${what} through WebDriver BiDi. A local Chromium can`,
  /** For something that is left out, while the run goes on. */
  warning: (leftOut: string, browser: string): string =>
    `${leftOut}, because that needs ${PROTOCOLS}, which this session of ${browser} lacks`,
  viewportOnly: `Without ${PROTOCOLS} the picture shows only the viewport`,
  unseenRequests:
    'A service worker or a shared worker has run, and this browser hides the requests that one makes itself',
  /** Ends the help of a command. */
  help: (ability: Ability): string => (ability === 'downloads' ? 'Needs a local browser.' : `Needs ${PROTOCOLS}.`),
  /** For the report of `doctor`. */
  diagnosis: (name: Protocol['name']): string =>
    name === 'plain WebDriver' ? `${name}, so network and emulation commands will say that they cannot run` : name,
};
