// Cuts helpers down to those that a project uses. It leans on how they are written: a blank line stands between two
// declarations and never inside one, and a line that ends in the comment `with a b` is kept only along with a or b.

/** What pruning must know of a language. */
export interface Syntax {
  /** Matches each comment and string. */
  prose: RegExp;
  /** The names that some code refers to. */
  references(code: string): string[];
  /** The names that a block declares. One with none is kept along with its class or its file. */
  declarations(code: string): string[];
  /** What stands between two blocks. */
  gap?(before: string, after: string): string;
}

interface Block {
  text: string;
  names: string[];
  /** The class that it is a member of. */
  owner?: Block;
  role: 'code' | 'imports' | 'heading';
}

const CONDITION = / +(?:\/\/|#) with ([\w ]+)$/;
const IMPORT = /^(.*\{ |from \S+ import |import (?:static )?(?:[\w.]+\.)?)(.*?)( \} from .*| from .*|;|)$/;

function matches(code: string, pattern: RegExp): string[] {
  return [...code.matchAll(pattern)].map((match) => match.slice(1).join('') || match[0]);
}

const QUOTED = String.raw`'(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*"`;
const SLASH_COMMENT = String.raw`\/\*[^]*?\*\/|\/\/.*`;
const REGEXP_LITERAL = String.raw`(?<=[(=,!>] ?|^ *)\/(?:\\.|\[(?:\\.|[^\]\\])*\]|[^/\\\n])+\/`;
const TEMPLATE_TEXT = String.raw`\`(?:\\.|[^\`\\])*\``;

export const TYPESCRIPT: Syntax = {
  prose: new RegExp([SLASH_COMMENT, QUOTED, REGEXP_LITERAL, TEMPLATE_TEXT].join('|'), 'gm'),
  references: (code) => matches(code, /(?<![\w$]|(?<!\.\.)\.)[\w$]+(?![\w$]|\??:)/g),
  declarations: (code) => matches(code, /^(?:export )?(?:async )?(?:function|const|class|type) (\w+)/gm),
};

/** A function is known as `name(`, which tells it from a local of that name. Only calls on our own objects count. */
function callsAndNames(code: string): string[] {
  const ownCalls = /(?:(?<![\w.])|(?<=(?:\b(?:self|browser|started|[A-Z]\w*)|\])\.))\w+\(/g;
  return [...matches(code, ownCalls), ...matches(code, /\b[A-Z]\w*|(?<![\w.])\w+/g)];
}

export const PYTHON: Syntax = {
  prose: new RegExp(`"""[^]*?"""|#.*|f?(?:${QUOTED})`, 'g'),
  references: callsAndNames,
  declarations: (code) => matches(code, /^ *def ((?!__)\w+\()|^class (\w+)|^([A-Z_]+) =/gm).slice(0, 1),
  gap: (before, after) =>
    /^\S/.test(after) && [before, after].some((one) => /^( |@|def |class )/.test(one)) ? '\n\n\n' : '\n\n',
};

export const JAVA: Syntax = {
  prose: new RegExp([SLASH_COMMENT, QUOTED].join('|'), 'g'),
  references: callsAndNames,
  declarations(code) {
    const type = /^(?:\w+ )*(?:class|record) (\w+)/m.exec(code)?.[1];
    const member = /^[^=(@\n]*? (?:([a-z]\w*\()|(\w+) =)/.exec(code.trimStart().replace(/^/, ' '));
    return type ? [type] : member ? [member[1] ?? member[2] ?? ''] : [];
  },
};

/** Leaves of a template or an f-string only what stands in its braces. */
function codeIn(text: string, { prose }: Syntax): string {
  return text.replace(prose, (found) => (/^[`f]/.test(found) ? matches(found, /\{([^{}]*)\}/g).join(' ') : ''));
}

function blocksOf(source: string, syntax: Syntax): Block[] {
  let owner: Block | undefined;
  return source
    .trim()
    .split(/\n\n+/)
    .map((text) => {
      const code = codeIn(text, syntax);
      const role = /^(import|from) /.test(text) ? 'imports' : /^( *(\/\/|#).*\n?)+$/.test(text) ? 'heading' : 'code';
      const isMember = text.startsWith(' ');
      const block: Block = { text, role, names: syntax.declarations(code), owner: isMember ? owner : undefined };
      if (!isMember) owner = block;
      return block;
    });
}

function withUsedImports(lines: string, used: Set<string>): string {
  const kept = lines.split('\n').flatMap((line) => {
    const [, head, list = '', tail] = IMPORT.exec(line) ?? [];
    const items = list.split(', ').filter((item) => used.has(item.replace(/.* /, '')));
    return items.length > 0 ? [head + items.join(', ') + tail] : [];
  });
  return kept.join('\n');
}

/** The names that some generated code refers to. */
export function referencesIn(text: string, syntax: Syntax): string[] {
  return syntax.references(codeIn(text, syntax));
}

/**
 * Gives the files that declare something that is needed.
 * @param roots The names that the tests use.
 * @param flags What else `with` may name.
 */
export function pruned(
  sources: Record<string, string>,
  syntax: Syntax,
  roots: Iterable<string>,
  flags: Iterable<string> = [],
): Map<string, string> {
  const files = Object.entries(sources).map(([file, source]) => [file, blocksOf(source, syntax)] as const);
  const [wanted, flagged, names, kept] = [new Set(roots), new Set(flags), new Set<string>(), new Set<Block>()];
  const holds = (name: string): boolean => flagged.has(name) || names.has(name) || names.has(`${name}(`);
  const textOf = ({ text }: Block): string =>
    text
      .split('\n')
      .filter((line) => CONDITION.exec(line)?.[1]?.split(' ').some(holds) ?? true)
      .map((line) => line.replace(CONDITION, ''))
      .join('\n');
  const isNeeded = (block: Block): boolean =>
    block.role === 'code' &&
    (!block.owner || kept.has(block.owner)) &&
    (block.names.length === 0 || block.names.some((name) => wanted.has(name)));

  for (let known = -1; known < wanted.size + kept.size;) {
    known = wanted.size + kept.size;
    for (const block of files.flatMap(([, blocks]) => blocks.filter(isNeeded))) {
      kept.add(block);
      for (const name of block.names) names.add(name);
      for (const name of referencesIn(textOf(block), syntax)) wanted.add(name);
    }
  }

  const print = (blocks: Block[]): string => {
    const used = new Set(blocks.flatMap((block) => (kept.has(block) ? referencesIn(textOf(block), syntax) : [])));
    const shown = blocks.filter((block) => block.role !== 'code' || (kept.has(block) && textOf(block) !== ''));
    const texts = shown.map((block, index) => {
      if (block.role === 'imports') return withUsedImports(block.text, used);
      const headsNothing = block.role === 'heading' && index > 0 && (shown[index + 1]?.role ?? 'heading') === 'heading';
      return headsNothing ? '' : textOf(block);
    });
    const gapAfter = (before: string, after?: string): string =>
      after ? (syntax.gap?.(before, after) ?? '\n\n') : '\n';
    return texts
      .filter(Boolean)
      .map((text, index, all) => text + gapAfter(text, all[index + 1]))
      .join('');
  };
  const needed = files.filter(([, blocks]) => blocks.some((block) => block.names.length > 0 && kept.has(block)));
  return new Map(needed.map(([file, blocks]) => [file, print(blocks)]));
}
