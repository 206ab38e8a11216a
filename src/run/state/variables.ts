import type { DialectRules } from '../../language/dialects/rules.js';
import { type Carried, type Member, cellTextOf } from '../../language/values.js';
import { namesInPath, substitute } from '../../language/variables.js';

function memberOf(value: Carried | undefined, name: string): Carried | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  if (value.type === 'array') return name === 'length' ? value.items.length : value.items[Number(name)];
  return value.type === 'object' ? value.members.find(([key]) => key === name)?.[1] : undefined;
}

/** The stored variables of a suite. */
export class Variables extends Map<string, Carried> {
  setAll(members: Member[]): void {
    for (const [name, value] of members) this.set(name, value);
  }

  replaceAll(members: Member[]): void {
    this.clear();
    this.setAll(members);
  }

  /** Gives the function that puts these variables back as they are now. */
  save(names: string[]): () => void {
    const saved = names.map((name) => [name, this.get(name)] as const);
    return () => {
      for (const [name, value] of saved) {
        if (value === undefined) this.delete(name);
        else this.set(name, value);
      }
    };
  }

  /** Sets variables for a while. Gives the function that puts them back. */
  shadow(members: Member[]): () => void {
    const restore = this.save(members.map(([name]) => name));
    this.setAll(members);
    return restore;
  }

  substitute(cell: string, rules: Partial<DialectRules['variables']> = {}): string {
    const { haveMembers = false, keysWorkAnywhere = true, objectsAreJson = false } = rules;
    return substitute(cell, (name) => {
      if (!keysWorkAnywhere && name.startsWith('KEY_') && !this.has(name)) return `\${${name}}`;
      const value = haveMembers && !this.has(name) ? this.#atPath(name) : this.get(name);
      return value === undefined ? undefined : cellTextOf(value, objectsAreJson);
    });
  }

  #atPath(path: string): Carried | undefined {
    const [root = '', ...members] = namesInPath(path);
    return members.reduce(memberOf, this.get(root));
  }
}
