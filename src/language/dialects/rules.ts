/** How the tool that a test was written for behaves. It is plain data, so that it can be sent to the page. */
export interface DialectRules {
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
  };
  dialogs: {
    /** One that is left unread fails the next action, or the end of the case. */
    mustBeRead: boolean;
  };
  frames: {
    /** A locator that finds nothing goes on to the frames within the selected one. */
    areSearched: boolean;
  };
  variables: {
    /** `${user.name}` and `${list[0]}` work. */
    haveMembers: boolean;
  };
  scripts: {
    /** A bare name may be one of the application's globals. */
    seeApplication: boolean;
    /** A script may hold a `return` outside any function. */
    mayReturn: boolean;
  };
  files: {
    /** A case has a file to itself, so the file's name is one of its names. */
    holdOneCase: boolean;
  };
}
