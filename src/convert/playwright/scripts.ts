import type { AnyNode, Program } from 'acorn';
import { full } from 'acorn-walk';
import { messageOf } from '../../language/errors.js';
import { dottedName, parseScript } from '../../language/scripts.js';
import { NotConvertible } from '../migration.js';
import { type Text, replaceHoles } from './code.js';
import { ExpressionPrinter, NeedsPage } from './expressions.js';
import type { Writer } from './writer.js';

/** The part of Selenium's script API that the `evaluate` helper has. */
const SUPPORTED_MEMBERS = /^(browserbot|page|getCurrentWindow|getUserWindow|getDocument|findElement)$/;
const ENGINE_GLOBALS =
  /^(LOG|Assert|PatternMatcher|Selenium(Error)?|PageBot|browserVersion|parseUrl|canonicalize|absolutify|RollupManager|UIMap|Components|editor|testCase|testFrame|\$[exXwdA]|eval_(xpath|css|locator)|triggerEvent)$/;
/** SelBlocks adds these to every text. */
const ENGINE_METHODS = /^(isOneOf|mapTo)$/;

function parse(text: Text, isFunctionBody = false): Program {
  try {
    return parseScript(
      replaceHoles(text.plain, (index) => `__hole${index}__`),
      '',
      isFunctionBody,
    );
  } catch (error) {
    throw new NotConvertible(`The script cannot be read: ${messageOf(error)}`);
  }
}

/** Puts the variables that a script uses where it can reach them, and refuses what the page will not have. */
function prepareForPage(writer: Writer, program: Program, hasBareVariables: boolean): void {
  const { variables, project } = writer;
  const assigned = new Set<AnyNode>();
  let [uses, namedUses] = [0, 0];
  full(program, (node) => {
    if (node.type !== 'AssignmentExpression') return;
    assigned.add(node.left);
    const isFunction = /Function/.test(node.right.type);
    if (isFunction && node.left.type === 'Identifier')
      throw new NotConvertible('The script keeps a function for later rows. Move it to a helper');
    if (hasBareVariables && node.left.type === 'Identifier') variables.share(node.left.name, 'write');
  });
  full(program, (node) => {
    if (node.type === 'Identifier') {
      if (ENGINE_GLOBALS.test(node.name) || project.extensionGlobals.has(node.name))
        throw new NotConvertible(`The script uses ${node.name}, which only Selenium and its extensions have`);
      if (variables.isParameter(node.name)) throw new NotConvertible(`The script uses the argument ${node.name}`);
      if (node.name === 'storedVars') uses++;
      if (hasBareVariables && variables.facts.written.has(node.name)) variables.share(node.name, 'read');
    }
    if (node.type !== 'MemberExpression') return;
    const owner = node.object.type === 'CallExpression' ? dottedName(node.object.callee) : dottedName(node.object);
    const name = node.computed
      ? node.property.type === 'Literal'
        ? String(node.property.value)
        : undefined
      : dottedName(node.property);
    if (/^(selenium|this)(\.browserbot|\.page)?$/.test(owner ?? '') && !SUPPORTED_MEMBERS.test(name ?? '')) {
      throw new NotConvertible(`The script uses ${owner}.${name}, which only Selenium has`);
    }
    if (ENGINE_METHODS.test(name ?? '')) throw new NotConvertible(`The script uses ${name}, which only SelBlocks has`);
    if (owner !== 'storedVars' || name === undefined || name.includes('__hole')) return;
    namedUses++;
    variables.share(name, assigned.has(node) ? 'write' : 'read');
  });
  if (uses > namedUses) variables.facts.sharesAll = true;
}

/** Code for a script's value: TypeScript where the script is plain enough, and otherwise a call into the page. */
export function scriptCode(writer: Writer, text: Text, hasBareVariables = false): string {
  const program = parse(text, writer.rules.scripts.mayReturn);
  const [only, ...others] = program.body;
  const expression = only?.type === 'ExpressionStatement' && others.length === 0 ? only.expression : undefined;
  try {
    if (expression) return new ExpressionPrinter(writer, text, hasBareVariables).print(expression)[0];
  } catch (error) {
    if (!(error instanceof NeedsPage)) throw error;
  }
  prepareForPage(writer, program, hasBareVariables);
  writer.change(
    "A script that runs in the page sees the application's globals, keeps only plain data, and reads an unknown name as undefined",
  );
  return `await evaluate(${writer.scope}, ${writer.string(text)}, vars${hasBareVariables ? ', { bareVariables: true }' : ''})`;
}

/** The same for a function's body, as `executeScript` takes. */
export function functionBodyCode(writer: Writer, text: Text): string {
  const [only, ...others] = parse(text, true).body;
  const returned =
    only?.type === 'ReturnStatement' && others.length === 0
      ? /^\s*return\b([^]*?);?\s*$/.exec(text.plain)?.[1]
      : undefined;
  return scriptCode(writer, {
    ...text,
    plain: returned?.trim()
      ? returned.trim().replace(/^\{[^]*/, '($&)')
      : `(function () { ${text.plain}\n}).call(window)`,
  });
}
