import { type Block, roleAt } from '../../language/blocks.js';
import { parseForLoop } from '../../language/scripts.js';
import type { Body } from './body.js';
import { comment } from './code.js';
import { booked } from './rows.js';
import { scriptCode } from './scripts.js';
import type { Node } from './tree.js';

type Arm = NonNullable<Node['arms']>[number];
type BlockTranslation = (body: Body, node: Node, inner: (arm: Arm) => string[], label: string) => string[];

/** The head of a loop. Where it cannot be converted, the loop is kept and its head throws. */
function head(body: Body, { index }: Node, translate: () => string): string {
  return booked(body.writer, body.row(index), translate, (failing) => `while (${failing} as any) {`);
}

function loopOf(makeHead: (body: Body, index: number) => string): BlockTranslation {
  return (body, node, inner, label) => [
    label + head(body, node, () => makeHead(body, node.index)),
    ...(node.arms ?? []).flatMap(inner),
    '}',
  ];
}

const LOCAL_VARIABLES = "The loop's variables keep their last values after it";

const overRecords = loopOf(({ writer }) => {
  const objects = writer.copyRecords();
  return `for (const record of ${JSON.stringify(objects)}) {\nObject.assign(vars, record);`;
});

function catchClause(body: Body, { index }: Arm): string[] {
  const { writer } = body;
  const row = body.row(index);
  const filter = (): string[] => {
    if (row.target === '') return [];
    writer.change("A `catch` now compares its text with Playwright's messages");
    const wanted = scriptCode(writer, writer.text(row.target), true);
    return [
      `if (!${wanted.startsWith('new RegExp') ? `${wanted}.test(String(error))` : `String(error).includes(${wanted})`}) throw error;`,
    ];
  };
  const keepsError = body.structure.rows.some(({ target, value }) => (target + value).includes('_error'));
  const kept = keepsError ? [writer.variables.assignment('_error', 'error', true)] : [];
  return ['} catch (error) {', ...booked(writer, row, filter, (failing) => [`${failing};`]), ...kept];
}

const BLOCKS: Record<string, BlockTranslation> = {
  if: (body, { arms = [] }, inner) => [
    ...arms.flatMap((arm, number) => {
      const opening = roleAt(body.structure, arm.index) === 'else' ? '{' : `if (${body.condition(arm.index)}) {`;
      return [
        number === 0 ? opening : `} else ${opening}`,
        ...(number === 0 ? [] : (body.row(arm.index).comments ?? []).flatMap(comment)),
        ...inner(arm),
      ];
    }),
    '}',
  ],
  while: (body, { index, arms = [] }, inner, label) => [
    `${label}while (${body.condition(index)}) {`,
    ...arms.flatMap(inner),
    '}',
  ],
  do: (body, { arms = [], end = 0 }, inner, label) => [
    `${label}do {`,
    ...arms.flatMap(inner),
    `} while (${body.condition(end)});`,
  ],
  for: loopOf(({ writer }) => {
    const text = writer.text(writer.row.target);
    const { start, test, step } = parseForLoop(
      text.plain.replace(/[\u{10f000}-\u{10ffff}]/gu, (hole) => `__at${hole.codePointAt(0)}__`),
    );
    const restored = (part: string): string =>
      part.replace(/__at(\d+)__/g, (_, code: string) => String.fromCodePoint(Number(code)));
    writer.change(LOCAL_VARIABLES);
    return `for (${[start, test, step].map((part) => part && scriptCode(writer, { ...text, plain: restored(part) }, true)).join('; ')}) {`;
  }),
  foreach: loopOf(({ writer }) => {
    const values = writer.text(writer.row.value);
    const list = scriptCode(writer, { ...values, plain: `[${values.plain}]` }, true);
    writer.change(LOCAL_VARIABLES);
    return `for (${writer.variables.untyped(writer.row.target, 'write')} of ${/,/.test(values.plain) && !/^\s*\[/.test(values.plain) ? list.replace(/ as any\[\]$/, '') : `(${list}).flat()`}) {`;
  }),
  times: loopOf(({ writer }) => {
    const round = writer.identifiers.take('round');
    return `for (let ${round} = 1; ${round} <= ${writer.number(writer.text(writer.row.target))}; ${round}++) {`;
  }),
  storeFor: loopOf(
    ({ writer: { variables, row } }) =>
      `for (${variables.untyped(row.value, 'write')} of ${variables.untyped(row.target, 'read')}) {`,
  ),
  forJson: overRecords,
  forXml: overRecords,
  loadVars: overRecords,
  try(body, { arms = [] }, inner) {
    const { writer, structure } = body;
    const catches = arms.some(({ index }) => roleAt(structure, index) === 'catch');
    const lines = arms.flatMap((arm, number) => {
      if (number > 0)
        return [
          ...(roleAt(structure, arm.index) === 'catch' ? catchClause(body, arm) : ['} finally {']),
          ...inner(arm),
        ];
      const wasStrict = writer.isStrict;
      writer.isStrict ||= catches;
      const guarded = inner(arm);
      writer.isStrict = wasStrict;
      return [arms.length > 1 ? 'try {' : '{', ...guarded];
    });
    return [...lines, '}'];
  },
};

/** A function's rows are written where it is first called, so its block gives no code here. */
export function blockCode(body: Body, node: Node, { opener, shape }: Block, label: string): string[] {
  const { arms = [], end = 0 } = node;
  const inner = (arm: Arm): string[] => body.nested(arm.body, arms[arms.indexOf(arm) + 1]?.index ?? end);
  if (shape.purpose === 'function') body.writer.project.functions.define(body.writer, body.structure, node.index, end);
  const lines = BLOCKS[opener]?.(body, node, inner, label) ?? [];
  for (const index of [...arms.map((arm) => arm.index), end]) body.writer.project.book(body.row(index), []);
  return [...lines, ...(body.row(end).comments ?? []).flatMap(comment)];
}
