import type { Cells } from '../language/model.js';
import type { Blank } from './findings.js';
import { invocationOf } from './rows.js';

/** A candidate's rows, with a person's value in each blank. */
export function filledIn(rows: Cells[], blanks: Blank[], values: string[]): Cells[] {
  return rows.map((cells, at) => {
    const value = values[blanks.findIndex(({ row }) => row === at)];
    if (value === undefined) return cells;
    const namesOption = invocationOf(cells)?.traits.worksOn === 'list' && !/^(label|value|index|id)=/.test(value);
    return { ...cells, value: namesOption ? `label=${value}` : value };
  });
}
