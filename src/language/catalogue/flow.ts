import { flow, group } from './declare.js';
import type { Traits } from './traits.js';
import type { CommandDeclaration } from './types.js';

const RAW_CELLS: Traits = { hasRawCells: true };

export const flowCommands = group('Flow control', [
  flow('label', ['label'], 'Marks a place for `goto`.', { ...RAW_CELLS, role: 'label' }),
  flow('goto', ['label'], 'Jumps to a label.', { role: 'jump' }),
  flow('gotoLabel', ['label'], 'The same as `goto`.', { role: 'jump' }),
  flow('gotoIf', ['expression', 'label'], 'Jumps to a label if an expression is true.', {
    role: 'jump-if',
    prefersScriptGlobals: true,
  }),
  flow('skipNext', ['count?'], 'Skips one row, or as many as given.', { role: 'skip' }),
  flow('if', ['expression'], 'Runs the rows up to `elseIf`, `else` or `endIf` if an expression is true.', {
    opensBlock: { purpose: 'branch', dividers: ['elseIf', 'else'], closer: 'endIf' },
    testsCondition: true,
  }),
  flow('elseIf', ['expression'], 'Another branch of an `if`.', { role: 'else-if', testsCondition: true }),
  flow('else', [], 'The last branch of an `if`.', { ...RAW_CELLS, role: 'else' }),
  flow('endIf', [], 'Ends an `if`.', RAW_CELLS),
  flow('while', ['expression'], 'Repeats the rows up to `endWhile` while an expression is true.', {
    opensBlock: { purpose: 'loop', closer: 'endWhile' },
    testsCondition: true,
    prefersScriptGlobals: true,
  }),
  flow('endWhile', [], 'Ends a `while`.', RAW_CELLS),
  flow('do', [], 'Runs the rows up to `repeatIf` at least once.', {
    ...RAW_CELLS,
    opensBlock: { purpose: 'loop', closer: 'repeatIf' },
  }),
  flow('repeatIf', ['expression'], 'Goes back to `do` if an expression is true.', { testsCondition: true }),
  flow('times', ['count?', 'limit?'], 'Repeats the rows up to `endTimes` so many times.', {
    opensBlock: { purpose: 'loop', closer: 'endTimes' },
  }),
  flow('endTimes', [], 'Ends a `times`.', RAW_CELLS),
  flow('for', ['loop'], 'Loops over `i = 0; i < 3; i++`. Its variables are local to the loop.', {
    opensBlock: { purpose: 'loop', closer: 'endFor' },
  }),
  flow('storeFor', ['collection', 'variable'], 'Loops over the list in a variable, up to `endFor`.', {
    opensBlock: { purpose: 'loop', closer: 'endFor' },
  }),
  flow('endFor', [], 'Ends a `for` or a `storeFor`.', RAW_CELLS),
  flow('foreach', ['variable', 'values'], 'Loops over `"a", "b"` or over an array.', {
    opensBlock: { purpose: 'loop', closer: 'endForeach' },
  }),
  flow('endForeach', [], 'Ends a `foreach`.', RAW_CELLS),
  flow('forJson', ['file'], 'Loops over the objects in a JSON file; their members become variables.', {
    opensBlock: { purpose: 'loop', closer: 'endForJson' },
    readsRecords: true,
  }),
  flow('endForJson', [], 'Ends a `forJson`.', RAW_CELLS),
  flow('forXml', ['file'], 'Loops over the `vars` elements of an XML file; their attributes become variables.', {
    opensBlock: { purpose: 'loop', closer: 'endForXml' },
    readsRecords: true,
  }),
  flow('endForXml', [], 'Ends a `forXml`.', RAW_CELLS),
  flow('loadVars', ['file'], 'Loops over the records of a CSV or JSON file.', {
    opensBlock: { purpose: 'loop', closer: 'endLoadVars' },
    readsRecords: true,
  }),
  flow('endLoadVars', [], 'Ends a `loadVars`.', RAW_CELLS),
  flow(
    'loadJsonVars',
    ['file', 'expression?'],
    'Sets variables from the one object in a JSON file, or the first that fits.',
    { readsRecords: true },
  ),
  flow(
    'loadXmlVars',
    ['file', 'expression?'],
    'Sets variables from the one `vars` element of a file, or the first that fits.',
    { readsRecords: true },
  ),
  flow(
    'break',
    ['expression?'],
    'Leaves a loop. Outside a loop it is a breakpoint, which only the debugger stops at.',
    { role: 'break' },
  ),
  flow('continue', ['expression?'], 'Starts the next round of a loop.', { role: 'continue' }),
  flow('function', ['name'], 'Defines the rows up to `endFunction`. Later cases in the suite can call it too.', {
    ...RAW_CELLS,
    opensBlock: { purpose: 'function', closer: 'endFunction' },
  }),
  flow('endFunction', ['name?'], 'Ends a `function`.', RAW_CELLS),
  flow('script', ['name'], 'The old name of `function`.', {
    ...RAW_CELLS,
    opensBlock: { purpose: 'function', closer: 'endScript' },
  }),
  flow('endScript', ['name?'], 'Ends a `script`.', RAW_CELLS),
  flow('call', ['name', 'assignments?'], 'Calls a function, with arguments such as `a = 1, b = "x"`.', {
    role: 'call',
  }),
  flow('return', ['expression?'], 'Leaves a function, and stores a value in `_result`.', { role: 'return' }),
  flow('try', ['name?'], 'Starts rows whose failure a `catch` may take.', {
    ...RAW_CELLS,
    opensBlock: { purpose: 'guard', dividers: ['catch', 'finally'], closer: 'endTry' },
  }),
  flow(
    'catch',
    ['expression?'],
    'Takes any failure, or one whose message fits a string or regular expression. Sets `_error`.',
    { ...RAW_CELLS, role: 'catch' },
  ),
  flow('finally', [], 'Starts rows that run whether or not the `try` failed.', { ...RAW_CELLS, role: 'finally' }),
  flow('endTry', ['name?'], 'Ends a `try`.', RAW_CELLS),
  flow('throw', ['expression?'], 'Raises an error.'),
  flow('exitTest', [], 'Ends the case without failing it.', { endsCase: true }),
  flow(
    'include',
    ['file', 'keywords?'],
    'Runs the rows of another file, after setting variables such as `user=ann, id=7`.',
    { role: 'include' },
  ),
  flow('rollup', ['name', 'keywords?'], 'Runs the rows of a rollup rule that an extension defined.'),
]);

/** What a `break` outside any loop stands for. No row spells it so. */
export const BREAKPOINT: CommandDeclaration = {
  ...flow('breakpoint', [], 'Stops the debugger.', { ...RAW_CELLS, role: 'breakpoint' }),
  group: 'Flow control',
};
