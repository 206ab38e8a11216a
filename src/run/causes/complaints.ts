const OF_ABSENCE = /\bno\b|not (be )?found|n[o']t exist|unknown|invalid|empty|missing/i;
const OF_REFUSAL = /\bnot\b|n't|unable|cannot|fail|error|denied|required|must|already|wrong|incorrect|expired|sorry/i;
/** The words for "not", "error" and "must" in some other languages. */
const IN_OTHER_LANGUAGES =
  /(?<!\p{L})(nicht|keine?|muss|pas|doit|erreur|não|erro|non|nie|niet|не)(?!\p{L})|fehler|ungültig|obligat|błąd|ошибк|错误|エラー/iu;

/** Applications also style standing notices as errors, and those say nothing of the step before. */
export function tellsOfTrouble(complaint: string): boolean {
  return OF_ABSENCE.test(complaint) || OF_REFUSAL.test(complaint) || IN_OTHER_LANGUAGES.test(complaint);
}
