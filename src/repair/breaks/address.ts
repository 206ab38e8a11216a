// An `open` whose address is gone, or can no longer be opened.
import { traitsOf } from '../../language/catalogue/index.js';
import type { Row } from '../../language/model.js';
import { cellScript, splitReferences } from '../../language/variables.js';
import type { Failure, RepairContext } from '../context.js';
import { rankAddresses } from '../ranking/addresses.js';
import type { Break, Proposal } from './break.js';

const MAX_ADDRESSES = 4;

/** Spells an address as the old cell did: after the variable that it starts with, whole, or from the base URL. */
function spellerFor({ parts: { site, suite }, scout }: RepairContext, row: Row): (url: URL) => string {
  const [before, name] = splitReferences(row.target);
  const start = before === '' && name !== undefined ? suite.variables.substitute(`\${${name}}`) : '';
  const folder = new URL('.', site.baseUrl).href;
  const isAbsolute = URL.canParse(row.target);
  return (url) => {
    const path = url.href.slice(url.origin.length);
    const isBelowBase = !row.target.startsWith('/') && url.href.startsWith(folder) && url.href !== folder;
    const afterStart = [url.href, path].find((one) => start.length > 1 && one.startsWith(start))?.slice(start.length);
    if (afterStart !== undefined) return `\${${name}}${scout.withVariables(afterStart, row)}`;
    const origin = isAbsolute ? new URL(row.target).origin : '';
    return scout.withVariables(isBelowBase && !isAbsolute ? url.href.slice(folder.length) : origin + path, row);
  };
}

export async function addressBreak(context: RepairContext, { position, result }: Failure): Promise<Break | undefined> {
  const { session, parts, scout } = context;
  const row = scout.lastAction;
  const isOpen = row !== undefined && traitsOf(row.command).navigation === 'opens-page' && !scout.isBorneOut;
  const isGone = /^status (404|405|410)/.test(result.wrongPage?.text ?? '');
  if (!isOpen || !isGone || !position.rows().includes(row) || !session.drafts.canEdit(row)) return undefined;
  if (cellScript(row.target) !== undefined) return undefined;
  const own = session.drafts.cellsOf(row);
  const gone = parts.site.resolve(parts.filler.fillVariables(row).target);
  const spelt = spellerFor(context, row);
  await scout.landmarks();
  const propose = (): Proposal[] =>
    rankAddresses(gone, session.links)
      .slice(0, MAX_ADDRESSES)
      .map(({ url, text }) => ({
        rows: [{ ...own, target: spelt(url) }],
        reason: `A page of this run links there${text && `, with "${text}"`}`,
      }));
  return {
    row,
    key: `address ${own.target}`,
    kind: 'locator',
    cell: 'target',
    problem: parts.secrets.mask(`${gone.href} gives ${result.wrongPage?.text}, and line ${result.line} then failed`),
    proposals: propose(),
    proposeAgain: propose,
    isSymptom: true,
    withRecorded: (recorded) => ({ rows: recorded, done: recorded.length }),
  };
}
