// Small scripts as expressions of the program. Only what means the same in every language is taken.
import type { AnyNode } from 'acorn';
import { dottedName, parseScript } from '../../../language/scripts.js';
import { cellScript } from '../../../language/variables.js';
import { call, fixedText, list, literal, not, operation, text, typeOf } from '../../form/build.js';
import type { ValueType } from '../../form/operations.js';
import type { Call, Expression, Operator } from '../../form/tree.js';

export interface ScriptScope {
  /**
   * A variable's value, if the program has it.
   * @param isConverted The script makes a number of it, so text that spells one will do.
   */
  read(name: string, isConverted: boolean): Expression | undefined;
  /** Whether a script's bare name can only mean the variable. */
  isOnlyVariable(name: string): boolean;
}

class Untranslatable extends Error {}

function refuse(): never {
  throw new Untranslatable();
}

const SCRIPTS = ['evaluate', 'compute', 'holds', 'fillCell', 'runFunction'] as const;
const STAND_IN = '__part';
const SPELLINGS: Record<string, Operator> = { '===': '==', '!==': '!=', '&&': 'and', '||': 'or' };
const OPERAND_TYPES: Record<Operator, ValueType[]> = {
  '+': ['integer'],
  '-': ['integer'],
  '*': ['integer'],
  '<': ['integer'],
  '<=': ['integer'],
  '>': ['integer'],
  '>=': ['integer'],
  '==': ['integer', 'text', 'boolean'],
  '!=': ['integer', 'text', 'boolean'],
  and: ['boolean'],
  or: ['boolean'],
};

export function isSimple(expression: Expression): boolean {
  return ['text', 'integer', 'boolean'].includes(typeOf(expression));
}

function combine(left: Expression, spelling: string, right: Expression): Expression {
  const operator = SPELLINGS[spelling] ?? (spelling as Operator);
  const types = [typeOf(left), typeOf(right)] as const;
  if (operator === '+' && types.includes('text') && isSimple(left) && isSimple(right)) return text(left, right);
  const fits = types[0] === types[1] && (OPERAND_TYPES[operator] as ValueType[] | undefined)?.includes(types[0]);
  if (!fits) return refuse();
  if (left.kind === 'literal' && right.kind === 'literal' && types[0] === 'integer' && /[<>]/.test(operator)) {
    const difference = Number(left.value) - Number(right.value);
    return literal(difference === 0 ? operator.includes('=') : difference < 0 === operator.includes('<'));
  }
  if (right.kind !== 'literal' || (operator !== '==' && operator !== '!=')) return operation(left, operator, right);
  // Linters and compilers object to these two.
  if (left.kind === 'literal') return literal((left.value === right.value) === (operator === '=='));
  if (types[0] === 'boolean') return right.value === (operator === '==') ? left : not(left);
  return operation(left, operator, right);
}

class Translator {
  readonly root: AnyNode;
  readonly #source: string;
  /** What `${name}` put into the script as code. */
  readonly #parts: Expression[] = [];

  constructor(
    private readonly script: Call,
    private readonly scope: ScriptScope,
  ) {
    const [written = literal('')] = script.args;
    const pieces = written.kind === 'text' ? written.parts : [written];
    const source = pieces.map((piece) => fixedText(piece) ?? `${STAND_IN}${this.#parts.push(piece) - 1}`).join('');
    this.#source = script.operation === 'fillCell' ? (cellScript(source) ?? refuse()) : source;
    // `1-${x}` is no script at all once x is negative.
    if (new RegExp(`[-+]${STAND_IN}`).test(this.#source)) refuse();
    const isBody = script.operation === 'runFunction';
    const [only, ...more] = this.#parse(isBody);
    const isValue = only?.type === (isBody ? 'ReturnStatement' : 'ExpressionStatement') && more.length === 0;
    this.root = (isValue && ('expression' in only ? only.expression : only.argument)) || refuse();
  }

  #parse(isBody: boolean): AnyNode[] {
    try {
      return parseScript(this.#source, '', isBody).body;
    } catch {
      return refuse();
    }
  }

  /** The variable that a node names. */
  nameOf(node: AnyNode): string {
    const { operation: kind, args } = this.script;
    if (node.type === 'Identifier')
      return (kind === 'compute' || kind === 'holds') && this.scope.isOnlyVariable(node.name) ? node.name : refuse();
    if (node.type !== 'MemberExpression') return refuse();
    const { object, property, computed } = node;
    const key = computed ? property.type === 'Literal' && property.value : dottedName(property);
    if (dottedName(object) === 'storedVars' && typeof key === 'string') return key;
    const given =
      dottedName(object) === 'arguments' && args[1]?.kind === 'list' ? args[1].items[Number(key)] : undefined;
    return given?.kind === 'variable' ? given.name : refuse();
  }

  #called(node: Extract<AnyNode, { type: 'CallExpression' }>): Expression {
    const written = this.#source.slice(node.start, node.end).replace(/\s/g, '');
    if (/^(Date\.now|\(newDate(\(\))?\)\.getTime|newDate\(\)\.getTime)\(\)$/.test(written)) return call('now');
    const limit = /^Math\.floor\(Math\.random\(\)\*([1-9]\d{0,14})\)$/.exec(written)?.[1];
    if (limit !== undefined) return call('randomBelow', Number(limit));
    const [argument, ...more] = node.arguments;
    const isNumberOf = ['Number', 'parseInt'].includes(dottedName(node.callee) ?? '') && more.length === 0;
    const number = isNumberOf && argument ? this.valueOf(argument, true) : refuse();
    return typeOf(number) === 'integer' ? number : refuse();
  }

  valueOf(node: AnyNode, isConverted = false): Expression {
    switch (node.type) {
      case 'Literal': {
        const value = literal(node.value as string);
        return isSimple(value) && !String(node.value).includes(STAND_IN) ? value : refuse();
      }
      case 'UnaryExpression': {
        const operand = this.valueOf(node.argument);
        if (node.operator === '!' && typeOf(operand) === 'boolean') return not(operand);
        const isNegative = node.operator === '-' && operand.kind === 'literal' && typeOf(operand) === 'integer';
        return isNegative ? literal(0 - Number(operand.value)) : refuse();
      }
      case 'BinaryExpression':
      case 'LogicalExpression':
        return combine(this.valueOf(node.left), node.operator, this.valueOf(node.right));
      case 'ArrayExpression':
        return list(node.elements.map((element) => (element ? this.valueOf(element) : refuse())));
      case 'CallExpression':
        return this.#called(node);
      default: {
        const position = node.type === 'Identifier' && new RegExp(`^${STAND_IN}(\\d+)$`).exec(node.name)?.[1];
        if (!position) return this.scope.read(this.nameOf(node), isConverted) ?? refuse();
        const part = this.#parts[Number(position)] ?? refuse();
        return typeOf(part) === 'integer' || typeOf(part) === 'boolean' ? part : refuse();
      }
    }
  }
}

function ifTranslatable<Result>(translate: () => Result): Result | undefined {
  try {
    return translate();
  } catch (error) {
    if (error instanceof Untranslatable) return undefined;
    throw error;
  }
}

export function isScript(expression: Expression): expression is Call & { operation: (typeof SCRIPTS)[number] } {
  return expression.kind === 'call' && SCRIPTS.some((operation) => operation === expression.operation);
}

export function scriptValue(script: Call, scope: ScriptScope): Expression | undefined {
  return ifTranslatable(() => {
    const translator = new Translator(script, scope);
    const value = translator.valueOf(translator.root);
    if (script.operation === 'holds') return typeOf(value) === 'boolean' ? value : refuse();
    if (script.operation === 'fillCell') return isSimple(value) ? text(value) : refuse();
    return value;
  });
}

/** For a script such as `i = 0` or `i++`. */
export function scriptAssignment(script: Call, scope: ScriptScope): [name: string, value: Expression] | undefined {
  return ifTranslatable(() => {
    const translator = new Translator(script, scope);
    const { root } = translator;
    if (root.type === 'UpdateExpression') {
      const counter = translator.valueOf(root.argument);
      const changed =
        typeOf(counter) === 'integer' ? operation(counter, root.operator === '++' ? '+' : '-', 1) : refuse();
      return [translator.nameOf(root.argument), changed];
    }
    if (root.type !== 'AssignmentExpression' || script.operation === 'runFunction') return refuse();
    const value = translator.valueOf(root.right);
    const assigned =
      root.operator === '=' ? value : combine(translator.valueOf(root.left), root.operator.slice(0, -1), value);
    return [translator.nameOf(root.left), assigned];
  });
}
