// All that users are told about a session which lacks an ability.

/** Where the abilities come from. */
const PROTOCOL = 'DevTools';
const BROWSERS = 'Chrome, Chromium or Edge';

export const NEEDS = {
  /** For a row or an option that cannot work. */
  error: (wanted: string, browser: string): string =>
    `${wanted} needs ${BROWSERS} with ${PROTOCOL}, and this session is ${browser}`,
  /** For something that is left out, while the run goes on. */
  warning: (leftOut: string, browser: string): string =>
    `${leftOut}, because that needs ${PROTOCOL}, which ${browser} lacks`,
  viewportOnly: `Without ${PROTOCOL} the picture shows only the viewport`,
  /** Ends the help of a command. */
  help: `Needs ${PROTOCOL}.`,
  /** The label and the text of a line in the report of `doctor`. */
  diagnosis: (isAble: boolean): [label: string, text: string] => [
    PROTOCOL,
    isAble ? 'yes' : 'no, so network and emulation commands will say that they cannot run',
  ],
};
