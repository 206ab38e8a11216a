import { type Block, type Structure, roleAt } from '../../language/blocks.js';
import type { Command } from '../../language/catalogue/index.js';
import type { ParameterName } from '../../language/catalogue/parameters.js';
import type { Traits } from '../../language/catalogue/traits.js';
import { mayRaiseDialog } from '../../language/later-answers.js';
import type { Row } from '../../language/model.js';
import { NotConvertible } from '../migration.js';
import { blockCode } from './blocks.js';
import { comment, quote } from './code.js';
import { flowRows } from './flow-rows.js';
import { booked, bookedLines, commandCode } from './rows.js';
import { scriptCode } from './scripts.js';
import { type Node, type Region, destinationOf, regionsOf, treeOf } from './tree.js';
import type { Writer } from './writer.js';

/** An action whose first cell holds one of these does something to the page. */
const ACTS_ON_PAGE: string[] = [
  'locator',
  'locatorOrOffset',
  'keyOrLocator',
  'script',
  'url',
] satisfies ParameterName[];

function isLikelyToLoad({ declaration: { kind, parameters, traits } }: Command): boolean {
  const [first = ''] = parameters;
  if (traits.navigation === 'history' || traits.likelyLoads) return true;
  return kind === 'action' && ACTS_ON_PAGE.includes(first.replace('?', ''));
}

function changesPlace({ selects, changesModifier }: Traits): boolean {
  return selects !== undefined || changesModifier === true;
}

/** Tests put these between an action and the wait for its load. */
function leavesPageAlone({ readsDialogs, answersDialog, prints }: Traits): boolean {
  return readsDialogs === 'takes' || answersDialog !== undefined || prints === true;
}

/** Turns rows into statements: blocks into blocks, and jumps into labelled blocks and loops. */
export class Body {
  /** The statement that goes to each destination that can be reached from here. */
  #jumps = new Map<string, string>();
  /** The labels of the loops round the present row, innermost last. */
  readonly loops: string[] = [];
  readonly #awaitedByAction = new Set<number>();
  readonly #placeAt = new Map<number, string>();

  constructor(
    readonly writer: Writer,
    readonly structure: Structure,
    readonly isFunction: boolean,
  ) {}

  get hasJumps(): boolean {
    const roles = this.structure.flow.map((command) => command?.traits.role);
    return roles.some((role) => role === 'jump' || role === 'jump-if' || role === 'skip');
  }

  row(index: number): Row {
    return this.structure.rows[index] as Row;
  }

  commandAt(index: number): Command | undefined {
    return this.writer.project.source.catalogue.find(this.structure.rows[index]?.command ?? '');
  }

  #traitsAt(index: number): Traits {
    return this.commandAt(index)?.declaration.traits ?? {};
  }

  code(start: number, end: number): string[] {
    return this.sequence(treeOf(this.structure, start, end), end);
  }

  /** The rows inside a block. They must leave the same window and frame selected as they found. */
  nested(nodes: Node[], end: number): string[] {
    const { writer } = this;
    const before = this.#place();
    writer.depth++;
    const lines = this.sequence(nodes, end);
    writer.depth--;
    const culprit = nodes.findLast(({ index }) => changesPlace(this.#traitsAt(index)));
    if (this.#place() === before || !culprit) return lines;
    const refuse = (): never => {
      throw new NotConvertible('Which window, frame or key is selected after this block depends on the way through it');
    };
    return [...lines, booked<string>(writer, this.row(culprit.index), refuse, (failing) => `${failing};`)];
  }

  #place(): string {
    const { page, frames, modifiers } = this.writer.place;
    return JSON.stringify([page, frames, modifiers]);
  }

  condition(index: number, source = this.row(index).target): string {
    const { writer } = this;
    return booked(
      writer,
      this.row(index),
      () => scriptCode(writer, writer.text(source), true),
      (failing) => `${failing} as any`,
    );
  }

  sequence(nodes: Node[], end: number): string[] {
    try {
      return this.#withRegions(nodes, regionsOf(this.structure, nodes, end), 0, nodes.length);
    } catch (error) {
      if (!(error instanceof NotConvertible)) throw error;
      return this.#asSwitch(nodes, end);
    }
  }

  #withRegions(nodes: Node[], regions: Region[], from: number, to: number): string[] {
    const lines: string[] = [];
    for (let position = from; position < to;) {
      const region = regions.find((candidate) => candidate.from === position && candidate.to <= to);
      if (region) {
        const others = regions.filter((other) => other !== region);
        lines.push(...this.#region(nodes, region, (start, end) => this.#withRegions(nodes, others, start, end)));
        position = region.to;
      } else {
        const node = nodes[position++] as Node;
        const next = nodes[position];
        const isExpectation = this.#traitsAt(node.index).expectsNext !== undefined;
        if (isExpectation && next && position < to && this.structure.flow[next.index] === undefined)
          lines.push(...this.#mustFail(node.index, nodes[position++]?.index ?? 0));
        else lines.push(...this.#node(node));
      }
    }
    return lines;
  }

  #region(nodes: Node[], region: Region, inner: (from: number, to: number) => string[]): string[] {
    const { kind, from, to, destination, jumps } = region;
    const edge = nodes[kind === 'block' ? from : to - 1]?.index ?? -1;
    const isPlain = jumps.length === 1 && jumps[0] === edge && roleAt(this.structure, edge) === 'jump-if';
    const label = isPlain
      ? ''
      : this.writer.identifiers.take(
          roleAt(this.structure, destination) === 'label' ? this.row(destination).target : 'skip',
        );
    const outer = this.#jumps;
    this.#jumps = new Map(outer).set(kind + destination, `${kind === 'block' ? 'break' : 'continue'} ${label};`);
    this.writer.depth++;
    const test = (): string => (this.#notePlace(destination), this.condition(edge));
    const comments = isPlain ? (this.row(edge).comments ?? []).flatMap(comment) : [];
    let lines: string[];
    if (isPlain && kind === 'block') lines = [...comments, `if (!(${test()})) {`, ...inner(from + 1, to), '}'];
    else if (isPlain) lines = ['do {', ...inner(from, to - 1), ...comments, `} while (${test()});`];
    else
      lines =
        kind === 'block'
          ? [`${label}: {`, ...inner(from, to), '}']
          : [`${label}: while (true) {`, ...inner(from, to), 'break;', '}'];
    this.writer.depth--;
    this.#jumps = outer;
    return lines;
  }

  /** For jumps that cross into loops: one `switch` whose cases are the labels. */
  #asSwitch(nodes: Node[], end: number): string[] {
    const { identifiers } = this.writer;
    const [loop, next] = [identifiers.take('steps'), identifiers.take('resumeAt')];
    const nameOf = (index: number): string =>
      quote(roleAt(this.structure, index) === 'label' ? this.row(index).target : `row ${index + 1}`);
    const wanted = new Set(this.structure.rows.map((_, index) => destinationOf(this.structure, index)));
    const outer = this.#jumps;
    this.#jumps = new Map(outer);
    for (const index of [...nodes.map((node) => node.index), end].filter((candidate) => wanted.has(candidate))) {
      for (const kind of ['block', 'loop'])
        this.#jumps.set(kind + index, `${next} = ${nameOf(index)};\ncontinue ${loop};`);
    }
    this.writer.depth++;
    const lines = nodes.flatMap((node) => [
      ...(wanted.has(node.index) ? [`case ${nameOf(node.index)}:`] : []),
      ...this.#node(node),
    ]);
    this.writer.depth--;
    this.#jumps = outer;
    return [
      `let ${next}: string | undefined;`,
      `${loop}: while (true) {`,
      `switch (${next} as string | undefined) {`,
      'case undefined:',
      ...lines,
      '}',
      'break;',
      '}',
    ];
  }

  #notePlace(destination: number): boolean {
    if (!this.#placeAt.has(destination)) this.#placeAt.set(destination, this.#place());
    return this.#placeAt.get(destination) === this.#place();
  }

  /** The statement for the jump in a row. */
  jump(index: number): string {
    const destination = destinationOf(this.structure, index) ?? -1;
    const statement = this.#jumps.get((destination > index ? 'block' : 'loop') + destination);
    if (statement === undefined)
      throw new NotConvertible('The jump leads into a block, or to a place that is computed');
    this.arriveAt(destination);
    return statement;
  }

  arriveAt(destination: number): void {
    if (!this.#notePlace(destination))
      throw new NotConvertible('Which window or frame is selected at the label depends on the way to it');
  }

  #mustFail(index: number, next: number): string[] {
    const { writer } = this;
    const note = bookedLines(writer, this.row(index), () => {
      writer.change('The next step must fail, with any message');
      return comment(`Selenium's message was: ${this.row(index).target}`);
    });
    const { isStrict, place } = writer;
    Object.assign(writer, { isStrict: true, isExpectedToFail: true, depth: writer.depth + 1, place: { ...place } });
    const hadGaps = writer.hasGaps;
    writer.hasGaps = false;
    const step = this.#node({ index: next });
    const isConverted = !writer.hasGaps;
    Object.assign(writer, {
      isStrict,
      isExpectedToFail: false,
      depth: writer.depth - 1,
      place,
      hasGaps: hadGaps || !isConverted,
    });
    const guard = /unexpected/.test(this.row(index).target) ? ['dialogs.expectNone();'] : [];
    // A row that was not converted throws, which must not count as the expected failure.
    return isConverted ? [...note, 'await mustFail(async () => {', ...guard, ...step, '});'] : [...note, ...step];
  }

  #readsDialogAfter(index: number): boolean {
    for (let next = index + 1; next < this.structure.rows.length; next++) {
      const { kind, traits } = this.commandAt(next)?.declaration ?? {};
      if (traits?.readsDialogs === 'takes') return true;
      if (kind === 'action' && !traits?.ignoresUnreadDialogs) return false;
    }
    return false;
  }

  #node(node: Node): string[] {
    const { writer, structure } = this;
    const { index } = node;
    if (node.arms) return this.#block(node);
    const row = this.row(index);
    const flow = structure.flow[index];
    if (flow !== undefined) return bookedLines(writer, row, () => flowRows[flow.name]?.(this, index) ?? []);
    if (this.#awaitedByAction.has(index)) return bookedLines(writer, row, () => []);
    const command = this.commandAt(index);
    writer.next = this.commandAt(index + 1);
    writer.isBeforeDialogRead = this.#readsDialogAfter(index);
    const wait = this.#waitAfter(index, command);
    if (wait !== undefined) this.#awaitedByAction.add(wait);
    return bookedLines(writer, row, () => [
      ...this.#answersAfter(index),
      ...commandCode(writer, row, command, wait !== undefined),
    ]);
  }

  /** A dialog is answered as it opens, so what later rows say to it is chosen before the action. */
  #answersAfter(index: number): string[] {
    const { writer, structure } = this;
    if (!writer.rules.dialogs.areAnsweredLater || !mayRaiseDialog(this.row(index))) return [];
    const lines: string[] = [];
    for (let next = index + 1; next < structure.rows.length && !mayRaiseDialog(this.row(next)); next++) {
      const { answersDialog } = this.#traitsAt(next);
      if (answersDialog === 'types')
        lines.push(`dialogs.nextPromptAnswer = ${writer.string(writer.text(this.row(next).target))};`);
      if (answersDialog === 'dismisses') lines.push('dialogs.dismissesNext = true;');
    }
    return lines;
  }

  #block(node: Node): string[] {
    const block = this.structure.blocks.get(node.index) as Block;
    const isLoop = block.shape.purpose === 'loop';
    const label = isLoop && this.hasJumps ? this.writer.identifiers.take('loop') : '';
    if (isLoop) this.loops.push(label);
    const lines = blockCode(this, node, block, label && `${label}: `);
    if (isLoop) this.loops.pop();
    return [...(this.row(node.index).comments ?? []).flatMap(comment), ...lines];
  }

  /** Playwright must start to wait before the action, so a `waitForPageToLoad` joins the row that it waits for. */
  #waitAfter(index: number, command: Command | undefined): number | undefined {
    if (!command || !isLikelyToLoad(command)) return undefined;
    let next = index + 1;
    while (leavesPageAlone(this.#traitsAt(next))) next++;
    return this.#traitsAt(next).waits === 'load' ? next : undefined;
  }
}
