import { cellsOf } from '../../language/catalogue/cells.js';
import { MAX_OPTIONS } from '../../language/descriptions.js';
import { literalPattern } from '../../language/patterns.js';
import { isComputed } from '../../language/variables.js';
import type { Failure, RepairContext } from '../context.js';
import { PROMISING } from '../ranking/by-purpose.js';
import { WORTH_A_LOOK, wordingOfDoubts } from '../ranking/candidates.js';
import { rankOptions } from '../ranking/options.js';
import { hasOption } from '../searcher.js';
import type { Break } from './break.js';
import { complaintAt, reservationAbout } from './reservations.js';

const MAX_OFFERED = 4;

/** A list that lacks the row's option. */
export async function optionBreak(context: RepairContext, failure: Failure): Promise<Break | undefined> {
  const { session, inspector, searcher, scout, parts } = context;
  const { row, command, result } = failure;
  const cells = { ...row, ...result.resolved };
  const namesOption = cellsOf(command, cells)[1]?.parameter.name === 'option';
  if (!namesOption || (await inspector.count(cells.target)) === 0) return undefined;
  const { descriptions, held = -1 } = await inspector.look('kin');
  const list = descriptions[held];
  if (!list) return undefined;

  const own = session.drafts.cellsOf(row);
  const { hasPatterns } = scout.formatOf(row);
  const ranked = isComputed(row.value) ? [] : rankOptions(cells.value, list.options ?? []).slice(0, MAX_OFFERED);
  if (list.options?.length === MAX_OPTIONS)
    for (const { doubts } of ranked) doubts.unshift('the list is too long to be read whole');
  const isAction = command.declaration.kind === 'action';
  const reservation = reservationAbout(context, failure);
  const picture = await searcher.picture(held);
  const score = ranked[0]?.score ?? 0;
  return {
    row,
    key: `option ${own.value}`,
    kind: isAction ? 'option' : 'expectation',
    cell: 'value',
    problem: [`The list has no option ${hasPatterns ? cells.value : own.value}`, reservation]
      .filter(Boolean)
      .join('. '),
    proposals: ranked.map(({ label, reason, doubts }) => ({
      rows: [{ ...own, value: hasPatterns ? `label=${literalPattern(label)}` : `label=mostly-equals:${label}` }],
      reason: `The option "${label}": ${reason}${wordingOfDoubts(doubts)}`,
      isSure: isAction && doubts.length === 0 && reservation === undefined,
      picture,
    })),
    picture: ranked.length === 0 ? picture : undefined,
    isSymptom: complaintAt(result) !== undefined || score < WORTH_A_LOOK,
    isExplained: complaintAt(result) !== undefined && score < PROMISING,
    suits: ([first]) => first !== undefined && hasOption(list, parts.filler.fillVariables({ ...row, ...first }).value),
  };
}
