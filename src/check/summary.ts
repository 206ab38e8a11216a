import type { Command } from '../language/catalogue/index.js';
import type { Row, SourceLocation, Suite, TestCase } from '../language/model.js';
import { variablesSet } from '../language/catalogue/variables.js';
import { type CommandRow, dependenceOf } from '../load/dependence.js';

export interface Summary {
  suites: number;
  cases: number;
  rows: number;
  /** How many rows use each, the most used first. */
  commands: Record<string, number>;
  /** How many `open` rows go to each. */
  hosts: Record<string, number>;
  pauseMilliseconds: number;
  dependentCases: (SourceLocation & { name: string; reason: string })[];
}

function count(counts: Map<string, number>, key: string): void {
  counts.set(key, (counts.get(key) ?? 0) + 1);
}

function mostFirst(counts: Map<string, number>): Record<string, number> {
  return Object.fromEntries([...counts].sort(([a, timesA], [b, timesB]) => timesB - timesA || (a < b ? -1 : 1)));
}

function hostOpened({ target }: Row, { baseUrl }: TestCase): string | undefined {
  const base = baseUrl !== undefined && URL.canParse(baseUrl) ? baseUrl : undefined;
  return !target.startsWith('${') && URL.canParse(target, base) ? new URL(target, base).host || undefined : undefined;
}

/** Adds up an archive, suite by suite. */
export class Tally {
  readonly #commands = new Map<string, number>();
  readonly #hosts = new Map<string, number>();
  readonly #summary = {
    suites: 0,
    cases: 0,
    rows: 0,
    pauseMilliseconds: 0,
    dependentCases: [] as Summary['dependentCases'],
  };

  /** @param usesByCase The rows of each case, with those that it includes. */
  addSuite({ cases, isolated }: Suite, usesByCase: CommandRow[][]): void {
    const setEarlier = new Set<string>();
    this.#summary.suites++;
    for (const [index, test] of cases.entries()) {
      const uses = usesByCase[index] ?? [];
      this.#summary.cases++;
      for (const { row, command } of uses) this.#addRow(row, command, test);
      if (index > 0 && !isolated) this.#noteDependence(test, uses, setEarlier);
      for (const { row, command } of uses) for (const name of variablesSet(row, command)) setEarlier.add(name);
    }
  }

  #addRow(row: Row, command: Command | undefined, test: TestCase): void {
    const { waits, navigation } = command?.declaration.traits ?? {};
    this.#summary.rows++;
    count(this.#commands, command?.spelling ?? row.command);
    if (waits === 'time') this.#summary.pauseMilliseconds += Math.max(parseInt(row.target || row.value, 10) || 0, 0);
    const host = navigation === 'opens-page' || navigation === 'opens-popup' ? hostOpened(row, test) : undefined;
    if (host !== undefined) count(this.#hosts, host);
  }

  #noteDependence({ name }: TestCase, uses: CommandRow[], setEarlier: Set<string>): void {
    const { row, variable } = dependenceOf(uses, setEarlier) ?? {};
    const reason = variable === undefined ? 'uses the page before any open' : `reads the variable ${variable}`;
    if (row) this.#summary.dependentCases.push({ name, file: row.file, line: row.line, reason });
  }

  get summary(): Summary {
    return { ...this.#summary, commands: mostFirst(this.#commands), hosts: mostFirst(this.#hosts) };
  }
}
