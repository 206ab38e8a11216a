import { type AnyNode, type Program, parse, tokenizer } from 'acorn';
import { full } from 'acorn-walk';
import { InputError, messageOf } from './errors.js';
import { instrument } from './instrument.js';
import type { Extension } from './model.js';
import { lineAt } from './text.js';

/** Parses a script without running it. A syntax error is an `InputError` with its line. */
export function parseScript(source: string, file: string, isFunctionBody = false): Program {
  try {
    return parse(source, { ecmaVersion: 'latest', locations: true, allowReturnOutsideFunction: isFunctionBody });
  } catch (error) {
    const message = messageOf(error);
    const line = Number(/\((\d+):\d+\)$/.exec(message)?.[1] ?? 1);
    throw new InputError(message.replace(/ \(\d+:\d+\)$/, ''), { file, line });
  }
}

/** All of a script but its comments and spaces. What cannot be read comes last, as one token. */
export function tokensOf(source: string): { text: string; line: number }[] {
  const tokens: { text: string; line: number }[] = [];
  let end = 0;
  try {
    for (const token of tokenizer(source, { ecmaVersion: 'latest', locations: true })) {
      tokens.push({ text: source.slice(token.start, token.end), line: token.loc?.start.line ?? 1 });
      end = token.end;
    }
  } catch {
    tokens.push({ text: source.slice(end), line: lineAt(source, end) });
  }
  return tokens;
}

/** `a.b['c']` as `a.b.c`. */
export function dottedName(node: AnyNode): string | undefined {
  if (node.type === 'Identifier') return node.name;
  if (node.type === 'ThisExpression') return 'this';
  if (node.type !== 'MemberExpression') return undefined;
  const member = keyName(node.property, node.computed);
  const owner = dottedName(node.object);
  return owner === undefined || member === undefined ? undefined : `${owner}.${member}`;
}

function keyName(key: AnyNode, computed: boolean): string | undefined {
  if (key.type === 'Literal') return String(key.value);
  return key.type === 'Identifier' && !computed ? key.name : undefined;
}

export function analyseExtension(source: string, file: string): Extension {
  const program = parseScript(source, file);
  const extension: Extension = {
    file,
    source,
    prepared: prepare(instrument(program, source), file),
    methods: {},
    strategies: [],
  };
  const named = new Map(
    program.body.flatMap((node) => (node.type === 'FunctionDeclaration' ? [[node.id.name, node]] : [])),
  );
  const define = (name: string, value: AnyNode): void => {
    const method = /^Selenium\.prototype\.([\w$]+)$/.exec(name)?.[1];
    const body = (value.type === 'Identifier' && named.get(value.name)) || value;
    if (method) extension.methods[method] = 'params' in body ? body.params.length : 1;
    const strategy = /\.locateElementBy(\w+)$/.exec(name)?.[1];
    if (strategy) extension.strategies.push(strategy.toLowerCase());
    if (/\.locateElementBy\w+\.prefix$/.test(name) && value.type === 'Literal')
      extension.strategies.push(String(value.value));
  };
  full(program, (node) => {
    if (node.type === 'AssignmentExpression') define(dottedName(node.left) ?? '', node.right);
    if (node.type !== 'CallExpression') return;
    // objectExtend(Selenium.prototype, { … }) and its kind
    const [owner, members] = node.arguments;
    if (!owner || members?.type !== 'ObjectExpression') return;
    for (const member of members.properties) {
      if (member.type === 'Property')
        define(`${dottedName(owner)}.${keyName(member.key, member.computed)}`, member.value);
    }
  });
  return extension;
}

/**
 * Rewrites a file so that its top-level names become script globals, and so that one statement that needs Firefox
 * does not take the rest of the file with it. The page supplies `__declare` and `__failed`.
 */
function prepare(source: string, file: string): string {
  const program = parseScript(source, file);
  const hoisted: string[] = [];
  const statements: string[] = [];
  for (const node of program.body) {
    const text = source.slice(node.start, node.end);
    if (node.type === 'FunctionDeclaration') {
      const anonymous = source.slice(node.start, node.id.start) + source.slice(node.id.end, node.end);
      hoisted.push(`${node.id.name} = ${anonymous};`);
      continue;
    }
    let names: string[] = [];
    let statement = text;
    if (node.type === 'ClassDeclaration') {
      names = [node.id.name];
      statement = `${node.id.name} = ${text}`;
    } else if (node.type === 'VariableDeclaration') {
      names = node.declarations.flatMap(({ id }) => (id.type === 'Identifier' ? [id.name] : []));
      hoisted.push(...names.map((name) => `__declare('${name}');`));
      statement = `var${text.slice(node.kind.length)}`;
    }
    const line = node.loc?.start.line;
    statements.push(`try { ${statement}\n} catch (__error) { __failed(__error, ${line}, ${JSON.stringify(names)}); }`);
  }
  return [...hoisted, ...statements].join('\n');
}

/** The three parts of `i = 0; i < 3; i++`, and the variables that the first part sets. */
export function parseForLoop(text: string): { start: string; test: string; step: string; names: string[] } {
  const source = `for (${text}\n);`;
  const [loop] = parseScript(source, '').body;
  if (loop?.type !== 'ForStatement') throw new InputError("A loop looks like 'i = 0; i < 3; i++'");
  const part = (node?: AnyNode | null): string => (node ? source.slice(node.start, node.end) : '');
  const start = part(loop.init).replace(/^(var|let)\s+/, '');
  const names = parseAssignments(start).map(([name]) => name);
  return { start, test: part(loop.test) || 'true', step: part(loop.update), names };
}

/** The names and expressions of `a = 1, b = "x"`. */
export function parseAssignments(text: string): [name: string, expression: string][] {
  const [statement] = parseScript(text, '').body;
  if (statement === undefined) return [];
  const top = statement.type === 'ExpressionStatement' ? statement.expression : statement;
  return (top.type === 'SequenceExpression' ? top.expressions : [top]).map((node) => {
    if (node.type !== 'AssignmentExpression' || node.left.type !== 'Identifier') {
      throw new InputError(`Expected assignments such as 'a = 1, b = "x"', and found '${text}'`);
    }
    return [node.left.name, text.slice(node.left.end, node.end).replace(/^\s*=\s*/, '')];
  });
}
