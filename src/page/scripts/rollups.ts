import { RowFault } from '../../language/errors.js';
import type { Cells } from '../../language/model.js';
import { parseKeywords } from '../../language/text.js';
import { dictionary } from '../built-ins.js';

interface RollupRule {
  name: string;
  expandedCommands?: Partial<Cells>[];
  getExpandedCommands?(keywords: Record<string, string>): Partial<Cells>[];
}

const rules = dictionary<RollupRule>();

export class RollupManager {
  static getInstance(): RollupManager {
    return new RollupManager();
  }

  addRollupRule(rule: RollupRule): boolean {
    rules[rule.name] = rule;
    return true;
  }

  getRollupRule(name: string): RollupRule | null {
    return rules[name] ?? null;
  }
}

export class Command {
  constructor(
    public command = '',
    public target = '',
    public value = '',
  ) {}
}

export function keywordArguments(text: string): Record<string, string> {
  const keywords: Record<string, string> = {};
  for (const [name, value] of parseKeywords(text)) keywords[name] = value;
  return keywords;
}

export function expandRollup(name: string, keywords: string): Cells[] {
  const rule = rules[name];
  if (!rule) throw new RowFault(`No rollup rule is named '${name}'. Pass the file that defines it with --extensions.`);
  const commands = rule.getExpandedCommands?.(keywordArguments(keywords)) ?? rule.expandedCommands ?? [];
  const text = (cell: unknown): string => String(cell ?? '');
  return commands.map(({ command, target, value }) => ({
    command: text(command),
    target: text(target),
    value: text(value),
  }));
}
