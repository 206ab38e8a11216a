import { NEEDS } from '../browser/protocols/needs.js';
import { type Catalogue, type Command, formsOf, parametersOf } from '../language/catalogue/index.js';
import type { CommandDeclaration } from '../language/catalogue/types.js';
import { InputError } from '../language/errors.js';
import { catalogueWith, loadExtensions } from '../load/extensions.js';
import { oneLine } from '../report/escaping.js';
import { colorsFor } from '../report/terminal.js';
import type { Flags } from './options.js';

const KINDS = {
  action: 'An action',
  value: 'An accessor',
  boolean: 'An accessor that is true or false',
  assertion: 'A check',
  flow: 'Flow control',
};

const { bold, dim } = colorsFor(process.stdout);

function usage(command: Command): string {
  return [command.spelling, ...parametersOf(command).slice(0, 2)].join(' | ');
}

function signature({ name, parameters }: CommandDeclaration): string {
  return [name, ...parameters].join(' | ');
}

function helpOf({ help, traits }: CommandDeclaration): string {
  return traits.needs ? `${help} ${NEEDS.help(traits.needs)}` : help;
}

function describe(declaration: CommandDeclaration): string {
  const forms = formsOf(declaration).map((form) => `  ${usage(form)}`);
  return [
    `${bold(declaration.name)}  ${dim(`${KINDS[declaration.kind]}, in ${declaration.group}`)}`,
    helpOf(declaration),
    '',
    ...forms,
  ].join('\n');
}

function groupsOf({ declarations }: Catalogue): [group: string, CommandDeclaration[]][] {
  const groups = [...new Set(declarations.map(({ group }) => group))];
  return groups.map((name) => [name, declarations.filter(({ group }) => group === name)]);
}

function listing(catalogue: Catalogue): string {
  const sections = groupsOf(catalogue).map(([group, declarations]) => {
    const lines = declarations.map(
      (declaration) => `  ${oneLine(signature(declaration)).padEnd(40)}  ${dim(helpOf(declaration))}`,
    );
    return [bold(group), ...lines].join('\n');
  });
  const legend = 'A name with a capital is used with a prefix, as in verifyText. A cell with ? may be empty.';
  return [...sections, `${legend}\n'selenese commands NAME' shows every form of a command.`].join('\n\n');
}

function reference(catalogue: Catalogue): string {
  const sections = groupsOf(catalogue).map(([group, declarations]) => {
    const rows = declarations.map((declaration) => {
      const { name, kind, parameters } = declaration;
      return `| \`${name}\` | ${kind} | ${parameters.join(', ')} | ${helpOf(declaration)} |`;
    });
    return [`## ${group}`, '', '| Name | Kind | Cells | What it does |', '|---|---|---|---|', ...rows].join('\n');
  });
  const introduction = [
    '# Command reference',
    '',
    '`npm run docs` writes this page from the catalogue, which `selenese commands` prints. A cell with `?` may be empty.',
    '',
    '| Kind | Forms |',
    '|---|---|',
    '| action | `click`, `clickAndWait` |',
    '| value | `storeText`, `getText`; `assertText`, `verifyText` and `waitForText`, which take a pattern and negate as `assertNotText` |',
    '| boolean | The same, with `isVisible` and no pattern. `XPresent` negates as `XNotPresent` and as `NotXPresent`. |',
    '| assertion | `assertSelected`, `verifySelected` |',
    '| flow | One form |',
  ];
  return [introduction.join('\n'), ...sections].join('\n\n');
}

export async function commandsCommand(
  name: string | undefined,
  flags: Flags & { markdown?: boolean },
): Promise<number> {
  const catalogue = catalogueWith(await loadExtensions(flags.extensions, flags.encoding));
  if (name === undefined) {
    console.log(flags.markdown ? reference(catalogue) : listing(catalogue));
    return 0;
  }
  const byOwnName = catalogue.declarations.find((declaration) => declaration.name === name);
  const declaration = byOwnName ?? (catalogue.find(name) ?? catalogue.find(`assert${name}`))?.declaration;
  if (!declaration) throw new InputError(`There is no command '${name}'. ${catalogue.suggest(name)}`);
  console.log(describe(declaration));
  return 0;
}
