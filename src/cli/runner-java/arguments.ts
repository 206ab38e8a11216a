import path from 'node:path';
import { notice } from '../../browser/notices.js';
import { ALL_OPTIONS } from '../options.js';
import { argumentsInConfig } from './config-file.js';
import { UsageError } from './exit-codes.js';

/** The values of those flags of selenese-runner-java that no single flag of ours stands for, by their long names. */
export type JavaOptions = Map<string, string[]>;

export interface Translated {
  argv: string[];
  /** Left out where the command line has no flag that is the Java runner's alone. */
  java?: JavaOptions;
}

const LONG_NAMES = new Map([
  ['-b', '--baseurl'],
  ['-c', '--config'],
  ['-d', '--driver'],
  ['-D', '--define'],
  ['-H', '--highlight'],
  ['-i', '--interactive'],
  ['-p', '--profile'],
  ['-P', '--profile-dir'],
  ['-s', '--screenshot-dir'],
  ['-S', '--screenshot-all'],
  ['-t', '--timeout'],
  ['-V', '--var'],
]);

const RENAMED = new Map([
  ['--baseurl', '--base-url'],
  ['--cli-args', '--browser-arg'],
  ['--no-proxy', '--proxy-bypass'],
  ['--rollup', '--extensions'],
  ['--screenshot-all', '--output'],
  ['--screenshot-dir', '--output'],
  ['--screenshot-on-fail', '--output'],
  ['--set-speed', '--speed'],
]);

const REPORTS = new Map([
  ['--xml-result', { flag: '--junit', file: 'TEST-selenese.xml' }],
  ['--html-result', { flag: '--html', file: 'index.html' }],
]);

/** `flags.ts` reads some of these. The rest ask for what is so already, or only shape the Java runner's log. */
const GATHERED = {
  withValue: new Set([
    ...['--driver', '--remote-browser', '--chromedriver', '--geckodriver', '--edgedriver', '--firefox'],
    ...['--define', '--remote-platform', '--remote-version', '--chrome-experimental-options'],
    ...['--proxy-type', '--proxy-user', '--proxy-password', '--width', '--height', '--max-retries'],
    ...['--alerts-policy', '--cookie-filter', '--log-filter', '--screenshot-scroll-timeout'],
  ]),
  withoutValue: new Set([
    ...['--strict-exit-code', '--headless', '--highlight', '--no-exit'],
    ...['--ignore-screenshot-command', '--no-replace-alert-method'],
  ]),
};

const NOTICES = new Map([
  ['--screenshot-all', 'saves the page only at a failure'],
  ['--alerts-policy', 'has no effect: a dialog is accepted, and a row must read it'],
]);

const REFUSED = new Map([
  ['--interactive', "Use 'selenese debug'."],
  ['--profile', 'Name its folder: --browser-arg -profile --browser-arg DIR.'],
  ['--profile-dir', 'Write --browser-arg -profile --browser-arg DIR.'],
  ['--chrome-extension', "Put it in --capabilities, under 'extensions' in 'goog:chromeOptions'."],
  ['--command-factory', 'Write the commands in a user-extensions.js, and name that with --extensions.'],
  ['--iedriver', 'Internet Explorer cannot be run.'],
]);

const OURS_WITH_VALUE = new Set(ALL_OPTIONS.flatMap(({ flags }) => /^(\S+) </.exec(flags)?.[1] ?? []));

/** Reads `--flag`, `--flag=value`, `-f`, `-f=value`, and `-Vname=value` or `-Dkey=value`. */
function splitFlag(written: string): { flag: string; attached?: string } {
  const [, flag = '', attached] =
    /^(--?[a-z-]+|-[A-Z])(?:=([^]*))?$/.exec(written) ?? /^(-[VD])([^]+)$/.exec(written) ?? [];
  return { flag, attached };
}

class Translation {
  readonly argv: string[] = [];
  readonly java: JavaOptions = new Map();
  isJava = false;

  constructor(private readonly rest: string[]) {
    for (let written = rest.shift(); written !== undefined; written = rest.shift()) {
      if (written === '--') this.argv.push(written, ...rest.splice(0));
      else this.#take(written);
    }
  }

  #take(written: string): void {
    const { flag: given, attached } = splitFlag(written);
    const flag = LONG_NAMES.get(given) ?? given;
    const value = (): string => {
      if (attached === undefined && this.rest.length === 0) throw new UsageError(`${given} needs a value`);
      return attached ?? this.rest.shift() ?? '';
    };
    const [refusal, remark] = [REFUSED.get(flag), NOTICES.get(flag)];
    if (refusal) throw new UsageError(`selenese-runner-java's ${given} is not supported. ${refusal}`);
    if (remark) notice(`${given} ${remark}.`);

    const [renamed, report] = [RENAMED.get(flag), REPORTS.get(flag)];
    const isGathered = GATHERED.withValue.has(flag) || GATHERED.withoutValue.has(flag);
    this.isJava ||= flag !== given || isGathered || renamed !== undefined || report !== undefined;
    if (renamed) this.argv.push(renamed, value());
    else if (report) this.argv.push(report.flag, path.join(value(), report.file));
    else if (isGathered)
      this.java.set(flag, [...(this.java.get(flag) ?? []), GATHERED.withValue.has(flag) ? value() : '']);
    else if (OURS_WITH_VALUE.has(flag) || flag === '--config') this.argv.push(flag, value());
    else this.argv.push(written);
  }
}

/** Puts the options of a Java runner's config file in the place of its name, before all that may override them. */
function withConfigFile(argv: string[]): { argv: string[]; file: string } | undefined {
  const at = argv.findLastIndex((written) => /^(-c|--config)(=|$)/.test(written));
  const { attached } = splitFlag(argv[at] ?? '');
  const file = at < 0 ? undefined : (attached ?? argv[at + 1]);
  const isFlag = (name: string): boolean => GATHERED.withoutValue.has(name);
  const isKnown = (name: string): boolean =>
    [OURS_WITH_VALUE, RENAMED, REPORTS, REFUSED, ...Object.values(GATHERED)].some((names) => names.has(name));
  const fromFile = file === undefined ? undefined : argumentsInConfig(file, { isKnown, isFlag });
  if (file === undefined || !fromFile) return undefined;
  const others = argv.toSpliced(at, attached === undefined ? 2 : 1);
  // The first word may be a subcommand.
  return { argv: others.toSpliced(others[0]?.startsWith('-') ? 0 : 1, 0, ...fromFile), file };
}

/** Rewrites the flags of selenese-runner-java as our own. */
export function translateRunnerJava(given: string[]): Translated {
  // `-V` is also our own short `--version`. Beside tests it must never mean that, and so exit with 0.
  if (given.length === 1 && given[0] === '-V') return { argv: given };
  const expanded = withConfigFile(given);
  const { argv, java, isJava } = new Translation([...(expanded?.argv ?? given)]);
  if (expanded) java.set('--config', [expanded.file]);
  return { argv, java: isJava || expanded ? java : undefined };
}
