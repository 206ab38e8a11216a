import { Command, Option } from 'commander';
import { InputError } from '../language/errors.js';
import {
  CONVERT_OPTIONS,
  type Flags,
  OBSERVED_FOR_REPAIRS,
  OPTION_GROUPS,
  type OptionDeclaration,
  REPAIR_OPTIONS,
  WINDOW_OPTIONS,
  keyOf,
  optionsNamed,
} from './options.js';
import type { JavaOptions } from './runner-java/arguments.js';
import { wholeNumber } from './values.js';

declare const VERSION: string;

const PATHS = 'files, folders or globs';

const EXAMPLES = `
Examples:
  selenese tests/ --base-url http://localhost:3000
  selenese suite.html --serve public --junit results.xml --html report.html
  selenese ui tests/ --base-url http://localhost:3000
  selenese repair tests/ --base-url http://localhost:3000
  selenese check tests/

Exit codes: 0 all passed, 1 a case did not pass, 2 bad usage or nothing to run, 3 no browser.`;

function addOptions(command: Command, groups: Record<string, OptionDeclaration[]>): Command {
  for (const [group, declarations] of Object.entries(groups)) {
    for (const declaration of declarations) {
      const option = new Option(declaration.flags, declaration.help).helpGroup(`${group}:`);
      const read = (text: string): unknown => declaration.parse?.(text) ?? text;
      if (declaration.repeats) option.argParser((text, earlier: unknown[] = []) => [...earlier, read(text)]);
      else if (declaration.parse) option.argParser(read);
      command.addOption(option);
      // Lets a flag turn off what the settings file turns on.
      if (option.isBoolean() && !option.negate)
        command.addOption(new Option(declaration.flags.replace('--', '--no-')).hideHelp());
    }
  }
  return command.option('--config <file>', 'read settings from this file (default: selenese.config.json)');
}

function without(options: OptionDeclaration[], ...keys: string[]): OptionDeclaration[] {
  return options.filter(({ flags }) => !keys.includes(keyOf(flags)));
}

/** Each subcommand's code loads only when it runs, which keeps `--help` quick. */
export function buildProgram(onExit: (code: number) => void, java?: JavaOptions): Command {
  const settle = async (given: Flags, paths?: string[]): Promise<Flags> => {
    const flags = java ? (await import('./runner-java/flags.js')).withJavaOptions(given, java) : given;
    return (await import('./settings.js')).withSettings(flags, paths);
  };
  // The reports that the settings name are those of a plain run, and not of one with unsaved edits.
  const settleForEdits = async (given: Flags, paths: string[]): Promise<Flags> => {
    const { json, html, junit, observe } = given;
    return { ...(await settle(given, paths)), json, html, junit, observe };
  };
  const { Application, Browser, Reports, Tests, Timing } = OPTION_GROUPS;
  const program = new Command('selenese')
    .description("Runs Selenium IDE and Selenium Core tests in today's browsers.")
    .usage('[command] <files, folders or globs…> [options]')
    .version(VERSION)
    .exitOverride()
    .addHelpText('after', `\n'selenese run --help' lists the options of a run.\n${EXAMPLES}`);

  addOptions(program.command('run', { isDefault: true }), OPTION_GROUPS)
    .description('run cases and suites (the default)')
    .argument('[paths...]', PATHS)
    .addHelpText('after', EXAMPLES)
    .action(async (paths: string[], given: Flags) => {
      const flags = await settle(given, paths);
      if (given.trace !== undefined && flags.html === undefined && flags.json === undefined)
        throw new InputError('A trace is shown in the HTML report. Add --html report.html, or --json to merge later');
      onExit(
        await (flags.pauseOnError
          ? (await import('./debug.js')).runPausingOnError(flags)
          : (await import('./run.js')).runCommand(flags)),
      );
    });

  addOptions(program.command('ui'), { Window: WINDOW_OPTIONS, ...OPTION_GROUPS })
    .description('run, see, edit, record and repair an archive in a window')
    .argument('[paths...]', PATHS)
    .action(async (paths: string[], flags: Flags) =>
      onExit(await (await import('./ui.js')).uiCommand(await settleForEdits(flags, paths))),
    );

  addOptions(program.command('mcp'), { Repair: [OBSERVED_FOR_REPAIRS], ...OPTION_GROUPS })
    .description('let a coding agent run and mend an archive, over the Model Context Protocol')
    .argument('[paths...]', PATHS)
    .action(async (paths: string[], flags: Flags) =>
      onExit(await (await import('./mcp.js')).mcpCommand(await settleForEdits(flags, paths))),
    );

  addOptions(program.command('repair'), {
    Repair: REPAIR_OPTIONS,
    ...OPTION_GROUPS,
    Run: without(OPTION_GROUPS.Run, 'pauseOnError', 'updateScreenshots', 'strictLocators', 'trace', 'lastFailed'),
    Reports: without(Reports, 'json', 'html'),
  })
    .description('run an archive, and mend the rows that its application has outgrown')
    .argument('[paths...]', PATHS)
    .action(async (paths: string[], flags: Flags) => {
      const settled = { ...(await settleForEdits(flags, paths)), trace: undefined, lastFailed: false };
      onExit(await (await import('./repair.js')).repairCommand(settled));
    });

  addOptions(program.command('check'), { Options: Tests })
    .description('find faults in an archive and sum it up, with no browser')
    .argument('[paths...]', PATHS)
    .option('--json <file>', 'write the findings as JSON')
    .action(async (paths: string[], flags: Flags) =>
      onExit(await (await import('./check.js')).checkCommand({ ...(await settle(flags, paths)), json: flags.json })),
    );

  addOptions(program.command('convert'), { Options: CONVERT_OPTIONS })
    .description("write the tests for Playwright, in Python or Java, for today's Selenium IDE, or as clean HTML")
    .argument('[paths...]', PATHS)
    .addOption(
      new Option('--to <format>', 'what to write')
        .choices(['playwright', 'python', 'java', 'side', 'html'])
        .makeOptionMandatory(),
    )
    .requiredOption('--out <dir>', 'the folder to write to')
    .option('--package <name>', 'the package of the Java classes (default: converted)')
    .option('--observed <file>', "write plainer actions and steadier locators, from what 'run --observe' recorded")
    .option('--strict', 'let no check wait for the page, as in a run')
    .option('--force', 'overwrite files that are in the way')
    .action(async (paths: string[], flags: Flags) =>
      onExit(await (await import('./convert.js')).convertCommand(await settle(flags, paths))),
    );

  program
    .command('compare')
    .description('prove that converted tests end as their cases do in a run')
    .argument('<results>', "the file from 'selenese run --json'")
    .argument('<junit...>', "the converted project's JUnit files, or their folder")
    .option('--project <dir>', 'the converted project (default: the one that the JUnit files lie in)')
    .addHelpText('after', '\nExit codes: 0 all agree, 1 a case is missing, skipped or ends differently, 2 bad usage.')
    .action(async (results: string, junit: string[], flags: Flags) =>
      onExit((await import('./compare.js')).compareCommand(results, junit, flags)),
    );

  addOptions(program.command('debug'), { Application, Tests, Timing, Browser })
    .description('step through a case in a visible browser, and repair it')
    .argument('<file>', 'a case or a suite')
    .option('--from <line>', 'start at the row on this line', wholeNumber(1))
    .option('--break <line>', 'set a breakpoint (repeatable)', (text, lines: number[] = []) => [
      ...lines,
      wholeNumber(1)(text),
    ])
    .action(async (file: string, flags: Flags) =>
      onExit(await (await import('./debug.js')).debugCommand(await settle(flags, [file]))),
    );

  addOptions(program.command('record'), { Application: optionsNamed('serve'), Browser })
    .description('write a case from what you do in a browser')
    .argument('<url>', 'where to start; with --serve, a path')
    .requiredOption('--out <file>', 'the case to write')
    .option('--force', 'overwrite the file')
    .action(async (url: string, flags: Flags) =>
      onExit(await (await import('./record.js')).recordCommand(url, await settle(flags))),
    );

  addOptions(program.command('report'), { Options: Reports })
    .description('merge JSON reports, and write them in any format')
    .argument('<files...>', 'reports from --json')
    .action(async (files: string[], flags: Flags) =>
      onExit(await (await import('./report.js')).reportCommand(files, flags)),
    );

  addOptions(program.command('commands'), { Options: optionsNamed('extensions', 'encoding') })
    .description('list the Selenese commands, or explain one')
    .argument('[name]', 'a command in any of its forms')
    .option('--markdown', 'print the reference page')
    .action(async (name: string | undefined, flags: Flags) =>
      onExit(await (await import('./commands.js')).commandsCommand(name, await settle(flags))),
    );

  addOptions(program.command('doctor'), { Options: Browser })
    .description('show the browser and driver that a run would use, and try them')
    .action(async (flags: Flags) => onExit(await (await import('./doctor.js')).doctorCommand(await settle(flags))));

  return program;
}
