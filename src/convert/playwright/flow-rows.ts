import { parseAssignments } from '../../language/scripts.js';
import { parseKeywords } from '../../language/text.js';
import { NotConvertible } from '../migration.js';
import type { Body } from './body.js';
import { hasHoles, quote } from './code.js';
import { scriptCode } from './scripts.js';
import type { Writer } from './writer.js';

type FlowTranslation = (body: Body, index: number) => string | string[];

function expression(writer: Writer, source: string): string {
  return scriptCode(writer, writer.text(source), true);
}

function when({ writer }: Body, statement: string): string {
  return writer.row.target === '' ? statement : `if (${expression(writer, writer.row.target)}) {\n${statement}\n}`;
}

function loadRecord({ writer }: Body): string[] {
  if (writer.project.recordsIn(writer.row).length > 1 && writer.row.value === '')
    throw new NotConvertible('The file must hold one record');
  const objects = writer.copyRecords();
  if (writer.row.value === '') return [`Object.assign(vars, ${JSON.stringify(objects[0])});`];
  const fits = expression(writer, writer.row.value);
  return [
    `for (const record of ${JSON.stringify(objects)}) {`,
    'Object.assign(vars, record);',
    `if (${fits}) break;`,
    '}',
    `expect(${fits}, 'Expected a record that fits').toBeTruthy();`,
  ];
}

const jump: FlowTranslation = (body, index) => body.jump(index);

export const flowRows: Record<string, FlowTranslation> = {
  label: (body, index) => (body.arriveAt(index), []),
  breakpoint: () => '// A breakpoint stood here. `await page.pause()` is the same in Playwright.',
  goto: jump,
  gotoLabel: jump,
  skipNext: jump,
  gotoIf: (body, index) => when(body, body.jump(index)),
  break: (body) => when(body, `break ${body.loops.at(-1)};`),
  continue: (body) => when(body, `continue ${body.loops.at(-1)};`),
  loadJsonVars: loadRecord,
  loadXmlVars: loadRecord,

  exitTest({ isFunction }) {
    if (isFunction) throw new NotConvertible('A function cannot end the test that called it');
    return 'return;';
  },
  throw: ({ writer }) =>
    `throw new Error(${writer.row.target === '' ? '' : `String(${expression(writer, writer.row.target)})`});`,
  return: ({ writer }) => [
    writer.row.target && writer.variables.assignment('_result', expression(writer, writer.row.target), true),
    'return;',
  ],

  call({ writer }) {
    const { row, variables, project } = writer;
    const text = writer.text(row.value);
    if (hasHoles(text.plain)) throw new NotConvertible("Write the arguments with the variables' bare names");
    const values = parseAssignments(text.plain).map(([name, source]) => {
      const code = expression(writer, `(${source})`);
      variables.share(name, 'write');
      return `${quote(name)}: ${code}`;
    });
    const call = project.functions.callDefined(writer, row.target);
    return values.length === 0
      ? `await ${call};`
      : `await withVariables(vars, { ${values.join(', ')} }, () => ${call});`;
  },

  include({ writer }) {
    const text = writer.text(writer.row.value);
    const settings = parseKeywords(text.plain).map(([name, value]) =>
      writer.variables.assignment(name, writer.string(text, value), true),
    );
    return [
      ...settings,
      `await ${writer.project.functions.callIncluded(writer, writer.fixed(writer.text(writer.row.target)))};`,
    ];
  },

  rollup({ writer }) {
    const text = writer.text(writer.row.value);
    const keywords = new Map(parseKeywords(text.plain).map(([name, value]) => [name, writer.string(text, value)]));
    return `await ${writer.project.functions.callRollup(writer, writer.row.target, keywords)};`;
  },
};
