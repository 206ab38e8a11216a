const OF_ABSENCE = /\bno\b|not (be )?found|n[o']t exist|unknown|invalid|empty|missing/i;
const OF_REFUSAL = /\bnot\b|n't|unable|cannot|fail|error|denied|required|must|already|wrong|incorrect|expired|sorry/i;

/** Applications also style standing notices as errors, and those say nothing of the step before. */
export function tellsOfTrouble(complaint: string): boolean {
  return OF_ABSENCE.test(complaint) || OF_REFUSAL.test(complaint);
}
