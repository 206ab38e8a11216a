// Names for shared steps and their parameters, from what their rows work on.
import { seemsToTypePassword } from '../../../language/catalogue/cells.js';
import { parseSteps, wordsAbout } from '../../../language/locator-parser/index.js';
import { fixedText } from '../../form/build.js';
import type { Operation } from '../../form/operations.js';
import type { Expression, Query, Statement } from '../../form/tree.js';
import { operationsIn, ownExpressions, partsIn } from '../../form/walk.js';

const MAX_CAPTION = 30;
/** A name, a password, and perhaps a domain. */
const MAX_FIELDS_TO_SIGN_IN = 3;

function wordsIn(expression: Expression): string {
  const words = partsIn(expression).map((part) => fixedText(part) ?? ('name' in part ? part.name : ''));
  return words.join(' ');
}

function captionOfQuery(query: Query): string {
  if (!('text' in query)) return 'label' in query ? query.label : 'name' in query ? query.name : query.caption;
  if (query.by !== 'css' && query.by !== 'xpath') return wordsIn(query.text);
  const words = wordsAbout(parseSteps(`${query.by}=${fixedText(query.text) ?? ''}`), 'self');
  return words.findLast(({ source }) => source !== 'type')?.text ?? '';
}

/** What a person would call the statement's element. */
export function captionOf(statement: Statement): string {
  const locator = ownExpressions(statement).find((part) => part.kind === 'locator');
  return locator ? captionOfQuery(locator.query).slice(0, MAX_CAPTION).trim() : '';
}

/** The last word of an address's path, or else the variable that it starts with. */
function pageOf(statement: Statement): string {
  const [first] = ownExpressions(statement).filter(
    (part) => part.kind === 'literal' || part.kind === 'local' || part.kind === 'variable',
  );
  const word = first && /([^/]+?)(\.\w+|_?url)?\/?([?#].*)?$/i.exec(wordsIn(first))?.[1];
  return word?.slice(0, MAX_CAPTION) ?? '';
}

export function nameOfSteps(body: Statement[]): string {
  const doing = (...operations: Operation[]): Statement[] =>
    body.filter((statement) => operationsIn([statement]).some((operation) => operations.includes(operation)));
  const typing = doing('setValue', 'fill', 'retype', 'sendKeys');
  const typesPassword = (statement: Statement): boolean =>
    operationsIn([statement]).includes('secret') ||
    seemsToTypePassword({ command: 'type', target: captionOf(statement), value: '' });
  if (typing.filter(typesPassword).length === 1 && typing.length <= MAX_FIELDS_TO_SIGN_IN) return 'sign in';

  const [firstField] = [...typing, ...doing('choose', 'userChoose')].map(captionOf).filter(Boolean);
  const [firstPage] = doing('open').map(pageOf).filter(Boolean);
  const lastClick = doing('click', 'userClick').map(captionOf).findLast(Boolean);
  const start = firstField ? `fill in ${firstField}` : firstPage && `open ${firstPage}`;
  if (lastClick) return start ? `${start} and ${lastClick}` : `click ${lastClick}`;
  return start || 'common steps';
}
