export default {
  answers: [
    { row: /checkbox-3/, right: /^name=comments$/, typed: 'name=comments' },
    { row: /^6-alter-table\.html:44 /, right: /Save|input\.default/, typed: "//input[@value='Save']" },
    { row: /^9-insert\.html:24 /, right: /^type \| name=fields\[albums\]/, typed: '0' },
    { row: /^10-clone\.html:39 /, right: /^Item 2 has been inserted/, typed: 'Item 2 has been inserted.' },
    { row: /Are you sure\? \(1\)/, right: /Are you sure\?$/ },
    { row: /^15-privileges\.html:109 /, right: /user=adminer_test/ },
    { row: /^18-events\.html:54 /, right: /^link=Alter$/, typed: 'link=Alter' },
    { row: /^(15-privileges|18-events)\.html:\d+ assertConfirmation/, right: /Drop (adminer_test@|no_albums)/ },
  ],
  rightEdits: [/link=Create new (\w+) → link=Create \1$/, /link=EXPLAIN → link=Explain$/],
};
