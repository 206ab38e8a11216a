import {
  type BrowserName,
  type BrowserOptions,
  BrowserStartError,
  type CaseResult,
  type CaseStatus,
  CommandFailure,
  type Dialect,
  InputError,
  type Problem,
  type Progress,
  type Reporter,
  type Row,
  type RowResult,
  type RowStatus,
  type RunOptions,
  type RunResult,
  type Session,
  type SessionOptions,
  type SourceLocation,
  type Suite,
  type SuiteResult,
  type SuiteSummary,
  type TestCase,
  type Totals,
  load,
  run,
  startSession,
} from 'selenese';

const browser: BrowserName = 'chrome';
const browserOptions: BrowserOptions = {
  browser,
  browserArg: ['--lang=en'],
  headed: false,
  windowSize: '1000x700',
  insecure: true,
};
const extensions = ['tests/user-extensions.js'];
const encoding = 'windows-1251';
const sessionOptions: SessionOptions = {
  ...browserOptions,
  extensions,
  encoding,
  serve: 'site',
  mapUrl: { 'http://old.example': '/' },
  variables: { user: 'ann' },
  timeout: 20_000,
};

const paths = ['tests/send.html', 'tests/waits.krecorder', 'tests/project.side'];
const suites: Suite[] = await load(paths, { extensions, encoding });
const tests: TestCase[] = suites.flatMap(({ cases }) => cases);
const dialects: ('classic' | 'katalon' | 'side')[] = tests.map(({ dialect }): Dialect => dialect);
const { command, target, value, comments, file, line }: Row = tests[0].rows[1];
const place: SourceLocation = { file, line };
console.log('loaded', dialects, command, target, value, comments, place);

const problem: Problem = { ...place, message: 'Made by hand' };
const byHand: TestCase = { ...place, name: 'Broken', path: [], dialect: 'classic', rows: [], error: problem };
const rowStatuses = new Set<RowStatus>();
const announced = new Set<string>();
const reporter: Reporter = {
  onRunStart: (summaries: SuiteSummary[]) => console.log('run', summaries),
  onProgress: ({ caseName }: Progress) => void announced.add(caseName),
  onSuiteStart: ({ name }: SuiteSummary) => console.log('suite', name),
  onRowEnd: ({ status }: RowResult) => void rowStatuses.add(status),
  onCaseEnd: ({ name, status, problem }: CaseResult) => console.log('case', name, status satisfies CaseStatus, problem),
  onSuiteEnd: ({ cases }: SuiteResult) => console.log('cases', cases.length),
  onRunEnd: async ({ passed }: RunResult) => console.log('passed', passed),
};
const runOptions: RunOptions = {
  ...sessionOptions,
  reporters: [reporter],
  maxTime: 120,
  observe: 'out/observed.json',
  signal: new AbortController().signal,
};
const result: RunResult = await run([...suites, { name: 'By hand', file, cases: [byHand] }], runOptions);
const { cases, passed, failed, errors, skipped, flaky }: Totals = result.totals;
console.log('totals', result.version, cases, passed, failed, errors, skipped, flaky, rowStatuses, announced);
for (const { kind, summary, cases, followers } of result.causes ?? []) console.log(kind, summary, cases, followers);

const session: Session = await startSession(sessionOptions);
await session.do('open', '/start.html');
await session.do('type', 'name=user', '${user}');
console.log('session', await session.do('getValue', 'name=user'), await session.do('isChecked', 'name=keep'));
const failure: unknown = await session.do('verifyTitle', 'Other').catch((error: unknown) => error);
if (failure instanceof CommandFailure) console.log(failure.name, failure.expected, failure.actual);
await session.close();

const noFile: unknown = await load(['nowhere']).catch((error: unknown) => error);
const noBrowser: unknown = await run(suites, { browserPath: 'nowhere' }).catch((error: unknown) => error);
console.log('errors', noFile instanceof InputError && noFile.message, noBrowser instanceof BrowserStartError);
