/** How the tool that a test was written for behaves. It is plain data, so that it can be sent to the page. */
export interface DialectRules {
  /**
   * What finds, reads and works an element. `page` is a script in the page, as Selenium Core was. `driver` is
   * WebDriver, with real keys and a real pointer, for the commands that the dialect's own tool has.
   */
  engine: 'page' | 'driver';
  waiting: {
    /** How long a row waits for its element, in milliseconds. */
    forElement: number;
    /** Rows wait for a load that is under way, so `AndWait` is only a hint, and passes if no load comes. */
    forLoadsUnasked: boolean;
    /** A wait for something true or false has its own time in its last cell. */
    hasTimeInCell: boolean;
  };
  checks: {
    /** `markup` is the text in the document, less what an inline style hides. `shown` is what a user sees. */
    text: 'markup' | 'shown';
    /** A negated check fails when its element is missing. */
    areStrict: boolean;
  };
  input: {
    /** `event` fires `click` alone. `sequence` adds the events and the effects that a user's click has. */
    click: 'event' | 'sequence';
    /** `type` fills any editable element, and not only the body of an editor's frame. */
    typesIntoEditable: boolean;
    /** `type` fires key events for each character, and does not only set the value. */
    typesByKeys: boolean;
    /** `sendKeys` fires `change` when it is done, though the field still has the focus. */
    keysEndWithChange: boolean;
  };
  dialogs: {
    /** One that is left unread fails the next action, or the end of the case. */
    mustBeRead: boolean;
    /** One stays open until a later row answers it. Without such a row, it is dismissed. */
    areAnsweredLater: boolean;
  };
  locators: {
    /** How long a locator may find nothing before the others that were recorded with it are tried, in milliseconds. */
    fallBackAfter?: number;
  };
  windows: {
    /** `win_ser_1` is the first popup that the running case has opened. */
    areNumberedByCase: boolean;
  };
  frames: {
    /** A locator that finds nothing goes on to the frames within the selected one. */
    areSearched: boolean;
  };
  variables: {
    /** `${user.name}` and `${list[0]}` work. */
    haveMembers: boolean;
    /** `${KEY_ENTER}` and the like work in any cell, and not only in `sendKeys`. */
    keysWorkAnywhere: boolean;
    /** A variable may give the name of a command. */
    nameCommands: boolean;
    /** `${list}` is the JSON of a list or an object. */
    objectsAreJson: boolean;
    /** The next suite of this dialect starts with them. */
    outliveSuite: boolean;
  };
  scripts: {
    /** A bare name may be one of the application's globals. */
    seeApplication: boolean;
    /** A script may hold a `return` outside any function. */
    mayReturn: boolean;
    /** A bare name may be a variable in any script, and not only in flow control. */
    seeVariables: boolean;
    /** `javascript{…}` fills a cell. */
    fillCells: boolean;
    /** An error in `runScript` fails the row, and does not only go to the console. */
    errorsFail: boolean;
  };
  loops: {
    /** How often a loop may come to its test, unless its last cell says otherwise. */
    limit?: number;
  };
  files: {
    /** A case has a file to itself, so the file's name is one of its names. */
    holdOneCase: boolean;
  };
}
