import type { AnyNode } from 'acorn';
import { full } from 'acorn-walk';
import type { Cells, Extension, Row } from '../../language/model.js';
import { dottedName, parseScript } from '../../language/scripts.js';
import { decapitalize } from '../../language/text.js';
import { NotConvertible } from '../migration.js';

/** A rollup rule or an extension's action, read as the rows that it comes to. */
export interface Macro {
  parameters: string[];
  rows: Row[];
}

type FunctionNode = AnyNode & { params: AnyNode[]; body: AnyNode };

function memberNamed(object: AnyNode | undefined, name: string): AnyNode | undefined {
  const members = object?.type === 'ObjectExpression' ? object.properties : [];
  const found = members.find(
    (member) =>
      member.type === 'Property' &&
      (member.key.type === 'Literal' ? member.key.value : dottedName(member.key)) === name,
  );
  return found?.type === 'Property' ? found.value : undefined;
}

/** Reads straight-line code and `if`, without running it. Anything else is left for a person. */
class MacroReader {
  readonly macro: Macro = { parameters: [], rows: [] };

  constructor(
    private readonly extension: Extension,
    /** A rollup has one object that holds its arguments, and an action has its parameters. */
    private readonly names: { holder?: string; parameters?: string[] },
  ) {
    this.macro.parameters = [...(names.parameters ?? [])];
  }

  #refuse(node: AnyNode): never {
    throw new NotConvertible(
      `${this.extension.file}:${node.loc?.start.line} does more than list commands. Rewrite it as a helper`,
    );
  }

  #parameter(node: AnyNode): string | undefined {
    const { holder, parameters = [] } = this.names;
    const path = dottedName(node) ?? '';
    const name =
      holder !== undefined && path.startsWith(`${holder}.`)
        ? path.slice(holder.length + 1)
        : parameters.find((parameter) => parameter === path);
    if (name === undefined || !/^\w+$/.test(name)) return undefined;
    if (!this.macro.parameters.includes(name)) this.macro.parameters.push(name);
    return name;
  }

  #cell(node: AnyNode | undefined): string {
    if (!node) return '';
    if (node.type === 'Literal') return String(node.value ?? '');
    if (node.type === 'BinaryExpression' && node.operator === '+')
      return this.#cell(node.left) + this.#cell(node.right);
    return `\${${this.#parameter(node) ?? /^storedVars\.(\w+)$/.exec(dottedName(node) ?? '')?.[1] ?? this.#refuse(node)}}`;
  }

  #add(node: AnyNode, cells: Partial<Cells>): void {
    this.macro.rows.push({
      command: '',
      target: '',
      value: '',
      ...cells,
      file: this.extension.file,
      line: node.loc?.start.line ?? 1,
    });
  }

  addCommands(list: (AnyNode | null)[]): void {
    for (const node of list.filter((item) => item !== null)) {
      const parts =
        node.type === 'NewExpression'
          ? node.arguments
          : node.type === 'ObjectExpression'
            ? ['command', 'target', 'value'].map((name) => memberNamed(node, name))
            : this.#refuse(node);
      this.#add(node, { command: this.#cell(parts[0]), target: this.#cell(parts[1]), value: this.#cell(parts[2]) });
    }
  }

  addStatement(node: AnyNode): void {
    const call =
      node.type === 'ExpressionStatement' && node.expression.type === 'CallExpression' ? node.expression : undefined;
    const callee = (call && dottedName(call.callee)) ?? '';
    const list =
      node.type === 'ReturnStatement'
        ? node.argument
        : node.type === 'VariableDeclaration' && node.declarations.length === 1
          ? node.declarations[0]?.init
          : undefined;
    if (node.type === 'BlockStatement') node.body.forEach((statement) => this.addStatement(statement));
    else if (list?.type === 'ArrayExpression') this.addCommands(list.elements);
    else if (call && /^\w+\.push$/.test(callee) && this.names.holder !== undefined) this.addCommands(call.arguments);
    else if (call && /^(this|selenium)\.do[A-Z]\w*$/.test(callee)) {
      this.#add(node, {
        command: decapitalize(callee.replace(/^\w+\.do/, '')),
        target: this.#cell(call.arguments[0]),
        value: this.#cell(call.arguments[1]),
      });
    } else if (node.type === 'IfStatement') this.#addBranches(node);
    else if (!(node.type === 'ReturnStatement' && list?.type === 'Identifier') && node.type !== 'EmptyStatement')
      this.#refuse(node);
    if (node.type === 'ReturnStatement' && this.#depth > 0) this.#add(node, { command: 'return' });
  }

  #depth = 0;

  #addBranches(node: AnyNode & { type: 'IfStatement' }): void {
    full(node.test, (part) => void this.#parameter(part));
    const test = this.extension.source.slice(node.test.start, node.test.end);
    this.#add(node, {
      command: 'if',
      target: this.names.holder === undefined ? test : test.replaceAll(`${this.names.holder}.`, ''),
    });
    this.#depth++;
    this.addStatement(node.consequent);
    if (node.alternate) this.#add(node.alternate, { command: 'else' });
    if (node.alternate) this.addStatement(node.alternate);
    this.#depth--;
    this.#add(node, { command: 'endIf' });
  }
}

function findLast(
  extensions: Extension[],
  pick: (node: AnyNode) => AnyNode | undefined,
): [Extension, AnyNode] | undefined {
  let found: [Extension, AnyNode] | undefined;
  for (const extension of extensions) {
    full(parseScript(extension.source, extension.file), (node) => {
      const picked = pick(node);
      if (picked) found = [extension, picked];
    });
  }
  return found;
}

function isFunction(node: AnyNode | undefined): node is FunctionNode {
  return node?.type === 'FunctionExpression';
}

export function readRollup(extensions: Extension[], name: string): Macro {
  const [extension, rule] =
    findLast(extensions, (node) => {
      const given =
        node.type === 'CallExpression' &&
        node.callee.type === 'MemberExpression' &&
        dottedName(node.callee.property) === 'addRollupRule'
          ? node.arguments[0]
          : undefined;
      const named = memberNamed(given, 'name');
      return named?.type === 'Literal' && named.value === name ? given : undefined;
    }) ?? [];
  const [list, maker] = [memberNamed(rule, 'expandedCommands'), memberNamed(rule, 'getExpandedCommands')];
  if (!extension || (list?.type !== 'ArrayExpression' && !isFunction(maker)))
    throw new NotConvertible(`No file given with --extensions has a plain rollup rule named '${name}'`);
  const reader = new MacroReader(extension, {
    holder: (isFunction(maker) && maker.params[0] && dottedName(maker.params[0])) || 'args',
  });
  if (isFunction(maker)) reader.addStatement(maker.body);
  else if (list?.type === 'ArrayExpression') reader.addCommands(list.elements);
  return reader.macro;
}

export function readExtensionAction(extensions: Extension[], method: string): Macro {
  const [extension, action] =
    findLast(extensions, (node) =>
      node.type === 'AssignmentExpression' && dottedName(node.left) === `Selenium.prototype.${method}`
        ? node.right
        : undefined,
    ) ?? [];
  if (!extension || !isFunction(action))
    throw new NotConvertible('An extension defines this action. Rewrite it as a helper');
  const reader = new MacroReader(extension, {
    parameters: action.params.map((parameter) => dottedName(parameter) ?? 'unused'),
  });
  reader.addStatement(action.body);
  return reader.macro;
}
