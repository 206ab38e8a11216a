export default {
  answers: [
    { row: /clickAndWait \| link=Log out/, right: /clickAndWait \| [^;]*Confirm/ },
    { row: /#setCookie/, right: /Save User Preferences/ },
    { row: /#clearCookie/, right: /Clear User Preferences/ },
    { row: /#createGroup/, right: /Save New Group/ },
    { row: /#editProfile/, cell: 'target', right: /Update your wiki profile/ },
    { row: /^RenameProfile\.html:75 /, right: /name='action'|Create a new user profile/ },
    { row: /Please sign in/, right: /^Sign in to JSPWiki$/, typed: 'Sign in to JSPWiki' },
    // It stays open: a member who has only asserted a name is no longer shown the group.
    { row: /^AssertedPermissions\.html:130 / },
    // The name alone would prove nothing, since that visitor's page still has it as its heading.
    { row: /This is the wiki group called/, typed: 'Group Details*${group}' },
    { row: /link=My Prefs/, right: /^link=User Preferences$/, typed: 'link=User Preferences' },
    { row: /link=(\$\{TestUsername\}|FredFlintstone)/, right: /G’day, (\$\{TestUsername\}|FredFlintstone)/ },
  ],
  rightEdits: [],
};
