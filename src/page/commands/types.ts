/** By the names under which scripts call them: `doClick`, `getText`, `isVisible`, `assertSelected`. */
export type Commands = Record<string, (target: string, value: string) => unknown>;
