import type { AnyNode } from 'acorn';
import { builtInCatalogue } from '../../language/catalogue/index.js';
import type { CommandDeclaration } from '../../language/catalogue/types.js';
import { dottedName } from '../../language/scripts.js';
import { type Text, hole, quote } from './code.js';
import { readAccessor } from './commands/accessors.js';
import type { Writer } from './writer.js';

/** The script does something that only the page can, or that TypeScript would refuse. */
export class NeedsPage extends Error {}

type Type = 'any' | 'number' | 'string' | 'boolean';
type Typed = [code: string, type: Type];

/** Stands for `${name}` while a script is parsed. */
export const HOLE_NAME = /__hole(\d+)__/g;

const FUNCTIONS: Record<string, [result: Type, argument?: Type]> = {
  Number: ['number'],
  String: ['string'],
  parseInt: ['number', 'string'],
  parseFloat: ['number', 'string'],
  isNaN: ['boolean', 'number'],
  encodeURIComponent: ['string'],
  'Date.now': ['number'],
  ...Object.fromEntries(
    'floor ceil round abs min max pow sqrt random'.split(' ').map((name) => [`Math.${name}`, ['number', 'number']]),
  ),
};

/** Methods of strings, numbers, lists and dates that reach nothing outside the value. */
const METHODS =
  /^(to(Upper|Lower)Case|toString|toFixed|toISOString|trim|substr(ing)?|slice|split|join|concat|replace|match|charAt|(last)?[iI]ndexOf|includes|(starts|ends)With|pad(Start|End)|push|pop|shift|get(Time|Date|Day|Month|FullYear|Hours|Minutes|Seconds))$/;

/**
 * Rewrites a script's arithmetic, comparisons and text handling as TypeScript. Only nodes of these kinds are printed,
 * each anew, so that no text of a cell can become code that runs outside the browser.
 */
export class ExpressionPrinter {
  constructor(
    private readonly writer: Writer,
    private readonly text: Text,
    private readonly hasBareVariables: boolean,
  ) {}

  print(node: AnyNode): Typed {
    const variable = this.#variable(node, 'read');
    if (variable !== undefined) return [variable, 'any'];
    if (node.type === 'Identifier' && /^__hole\d+__$/.test(node.name))
      return [`asValue(${this.text.expressions[Number(/\d+/.exec(node.name))]})`, 'any'];
    if (node.type === 'Literal') return this.#literal(node);
    if (node.type === 'ArrayExpression')
      return [`[${node.elements.map((item) => (item ? this.print(item)[0] : '')).join(', ')}] as any[]`, 'any'];
    if (node.type === 'BinaryExpression' || node.type === 'LogicalExpression')
      return this.#binary(node.operator, this.#inner(node.left), this.#inner(node.right));
    if (node.type === 'UnaryExpression' && /^[!+-]$/.test(node.operator)) {
      const [code, type] = this.#inner(node.argument);
      if (node.operator !== '!' || /any|boolean/.test(type))
        return [node.operator + code, node.operator === '!' ? 'boolean' : 'number'];
    }
    if (node.type === 'ConditionalExpression' && /any|boolean/.test(this.print(node.test)[1])) {
      return [
        `(${this.#inner(node.test)[0]} ? ${this.#inner(node.consequent)[0]} : ${this.#inner(node.alternate)[0]}) as any`,
        'any',
      ];
    }
    if (node.type === 'UpdateExpression')
      return [
        node.prefix ? node.operator + this.#target(node.argument) : this.#target(node.argument) + node.operator,
        'number',
      ];
    if (node.type === 'AssignmentExpression' && /^[+*-]?=$/.test(node.operator)) {
      const [value] = this.print(node.right);
      return [`${this.#target(node.left)} ${node.operator} ${value}`, 'any'];
    }
    if (node.type === 'NewExpression' && dottedName(node.callee) === 'Date' && node.arguments.length === 0)
      return ['(new Date() as any)', 'any'];
    if (node.type === 'MemberExpression') return this.#member(node);
    if (node.type === 'CallExpression') return this.#call(node);
    throw new NeedsPage();
  }

  #inner(node: AnyNode): Typed {
    const [code, type] = this.print(node);
    return [`(${code})`, type];
  }

  #variable(node: AnyNode, use: 'read' | 'write'): string | undefined {
    const { variables } = this.writer;
    const path = dottedName(node) ?? '';
    const isStored = node.type === 'MemberExpression' && dottedName(node.object) === 'storedVars' && path !== '';
    if (isStored && !path.includes('__hole')) return variables.untyped(path.slice('storedVars.'.length), use);
    if (node.type !== 'Identifier' || !this.hasBareVariables || path.includes('__hole')) return undefined;
    return use === 'write' || variables.isParameter(path) || variables.facts.written.has(path)
      ? variables.untyped(path, use)
      : undefined;
  }

  #target(node: AnyNode): string {
    const variable = this.#variable(node, 'write');
    if (variable === undefined) throw new NeedsPage();
    return variable;
  }

  #literal(node: AnyNode & { type: 'Literal' }): Typed {
    const { value, regex } = node;
    if (typeof value === 'string')
      return [
        this.writer.string(
          this.text,
          value.replace(HOLE_NAME, (_, index: string) => hole(Number(index))),
        ),
        'string',
      ];
    if (typeof value === 'number' || typeof value === 'boolean') return [String(value), typeof value as Type];
    if (regex && !regex.pattern.includes('__hole'))
      return [`new RegExp(${quote(regex.pattern)}, ${quote(regex.flags)})`, 'any'];
    throw new NeedsPage();
  }

  #binary(operator: string, [left, leftType]: Typed, [right, rightType]: Typed): Typed {
    const code = `${left} ${operator} ${right}`;
    const types = [leftType, rightType];
    const allAre = (kinds: RegExp): boolean => types.every((type) => kinds.test(type));
    const isConstant = /^\((true|false|[\d.]+|"(?:\\.|[^"\\])*")\)$/;
    if (operator === '+' && types.includes('string')) return [code, 'string'];
    if (/^[-+*/%]$/.test(operator) && allAre(/any|number/))
      return [code, operator === '+' && types.includes('any') ? 'any' : 'number'];
    if (/^(&&|\|\|)$/.test(operator) && allAre(/any|boolean/)) return [code, types.includes('any') ? 'any' : 'boolean'];
    const areComparable =
      (types.includes('any') || leftType === rightType) && !(isConstant.test(left) && isConstant.test(right));
    if (/^([=!]==?|[<>]=?)$/.test(operator) && areComparable) return [code, 'boolean'];
    throw new NeedsPage();
  }

  #member(node: AnyNode & { type: 'MemberExpression' }): Typed {
    if (dottedName(node) === 'Math.PI') return ['Math.PI', 'number'];
    const [owner, type] = this.#inner(node.object);
    const name = node.computed ? undefined : dottedName(node.property);
    if (name === 'length' && /any|string/.test(type)) return [`${owner}.length`, 'number'];
    if (type !== 'any' || /^(constructor|prototype|__.*)$/.test(name ?? '')) throw new NeedsPage();
    if (name !== undefined) return [`${owner}.${name}`, 'any'];
    // A computed name could be `constructor`, so only a number will do.
    const [index, indexType] = this.print(node.property);
    if (indexType !== 'number' && !/^[ijkn]$|(index|count(er)?)$/i.test(dottedName(node.property) ?? ''))
      throw new NeedsPage();
    return [`${owner}[${indexType === 'number' ? index : `Number(${index})`}]`, 'any'];
  }

  #call({ callee, arguments: given }: AnyNode & { type: 'CallExpression' }): Typed {
    const name = dottedName(callee) ?? '';
    const values = given.map((argument) => this.print(argument));
    const list = values.map(([code]) => code).join(', ');
    const [result, argumentType] = (Object.hasOwn(FUNCTIONS, name) && FUNCTIONS[name]) || [];
    const fitsTypes = values
      .slice(0, name === 'parseInt' ? 1 : undefined)
      .every(([, type]) => type === 'any' || type === (argumentType ?? type));
    if (result && fitsTypes && /random|now/.test(name) === (values.length === 0)) return [`${name}(${list})`, result];
    const engineMethod = /^(?:selenium|this)\.(\w+)$/.exec(name)?.[1];
    const engineCall = builtInCatalogue().find(engineMethod ?? '');
    if (engineCall?.invocation.form === 'get' && engineCall.spelling === engineMethod)
      return this.#accessor(engineCall.declaration, given);
    const method = callee.type === 'MemberExpression' && !callee.computed ? (dottedName(callee.property) ?? '') : '';
    if (callee.type !== 'MemberExpression' || !METHODS.test(method)) throw new NeedsPage();
    const [owner, type] = this.#inner(callee.object);
    return [`(${owner}${type === 'any' ? '' : ' as any'}).${method}(${list})`, 'any'];
  }

  #accessor({ name, kind }: CommandDeclaration, given: AnyNode[]): Typed {
    const cells = given.map((node): Text => {
      if (node.type === 'Literal')
        return {
          ...this.text,
          plain: String(node.value).replace(HOLE_NAME, (_, index: string) => hole(Number(index))),
        };
      return { plain: hole(0), expressions: [this.print(node)[0]] };
    });
    const code = readAccessor(this.writer, name, cells);
    if (code === undefined) throw new NeedsPage();
    return kind === 'boolean' ? [code, 'boolean'] : [`(${code}) as any`, 'any'];
  }
}
