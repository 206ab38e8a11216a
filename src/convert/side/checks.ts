import type { Invocation } from '../../language/catalogue/types.js';
import type { DialectRules } from '../../language/dialects/rules.js';
import { parseAttributeLocator, xpathString } from '../../language/locators.js';
import { type Row, formatCells } from '../../language/model.js';
import { addressPattern, parseNear, plainTextOf } from '../../language/patterns.js';
import { lastCell } from '../../language/verdict.js';
import { type SideContext, patternTest, sideExpression, sideLocator } from './context.js';
import { readingScript } from './in-page.js';
import { NO_DIALOG, type SideRow, lastAction, refuse, script, side } from './rows.js';

/** The commands that put an accessor's value in a variable. */
const READERS: Record<string, (target: string, variable: string, rules: DialectRules) => SideRow> = {
  Text: (target, variable, rules) => side('storeText', sideLocator(target, rules), variable),
  Value: (target, variable, rules) => side('storeValue', sideLocator(target, rules), variable),
  Table(target, variable) {
    const [, table = '', row, column] =
      /^(?:id=)?([\w-]+)\.(\d+)\.(\d+)$/.exec(target) ?? refuse('Only a table that is found by its id converts');
    return side(
      'storeText',
      `xpath=(//*[@id=${xpathString(table)}]/*/tr)[${Number(row) + 1}]/*[${Number(column) + 1}]`,
      variable,
    );
  },
  Attribute(target, variable, rules) {
    const { locator, name } = parseAttributeLocator(target);
    return side('storeAttribute', `${sideLocator(locator, rules)}@${name}`, variable);
  },
  Title: (_, variable) => script('document.title', variable),
  Location: (_, variable) => script('location.href', variable),
  BodyText: (_, variable) => script('document.body.textContent.replace(/[ \\u00a0]+/g, " ").trim()', variable),
  Eval: (target, variable) => script(sideExpression(target), variable),
  Expression: (target, variable) => side('store', target, variable),
  XpathCount: (target, variable) =>
    script(`document.evaluate(${fixed(target.replace(/^xpath=/, ''))}, document, null, 7).snapshotLength`, variable),
  CssCount: (target, variable, rules) =>
    script(
      `document.querySelectorAll(${fixed(sideLocator(`css=${target.replace(/^css=/, '')}`, rules).slice(4))}).length`,
      variable,
    ),
  WindowHandle: (_, variable) => side('storeWindowHandle', variable),
};

function fixed(text: string): string {
  return text.includes('${') ? refuse('This cell must not depend on a variable') : JSON.stringify(text);
}

/** The names that today's IDE has, plain and negated. */
const OWN_CHECKS: Record<string, [string, string?]> = {
  ElementPresent: ['ElementPresent', 'ElementNotPresent'],
  Checked: ['Checked', 'NotChecked'],
  Editable: ['Editable', 'NotEditable'],
  Text: ['Text', 'NotText'],
  Value: ['Value'],
  Title: ['Title'],
  SelectedValue: ['SelectedValue', 'NotSelectedValue'],
  SelectedLabel: ['SelectedLabel'],
};

/** For each accessor that takes a dialog: the row that closes it, which uses up the answer that was chosen. */
const DIALOG_ANSWERS: Record<string, (context: SideContext) => SideRow> = {
  Alert: () => side('acceptAlert'),
  Confirmation(context) {
    const answer = side(context.cancelsConfirmation ? 'dismissConfirmation' : 'acceptConfirmation');
    context.cancelsConfirmation = false;
    return answer;
  },
  Prompt(context) {
    const answer = side('answerPrompt', context.promptAnswer);
    context.promptAnswer = '';
    return answer;
  },
};

function dialogCheck(context: SideContext, name: string, pattern: string): SideRow[] {
  // A dialog's question mark is seldom meant as a wildcard.
  const literal = plainTextOf(pattern) ?? (/^[^*[:]*$/.test(pattern) ? pattern : undefined);
  if (literal === undefined && pattern !== '*') refuse(".side cannot match a dialog's text with a pattern");
  const checks = literal === undefined ? [] : [side(`assert${name}`, literal)];
  if (context.hasAnswerNext) return checks;
  context.changes.push('The dialog is answered with a command of Selenium IDE 4, which IDE 3 does not have');
  return [...checks, (DIALOG_ANSWERS[name] ?? refuse())(context)];
}

type Wait = (target: string, negated: boolean, rules: DialectRules, literal?: string) => SideRow | undefined;

function waitForState(state: string, locatorOf = sideLocator): Wait {
  return (target, negated, rules) =>
    side(`waitForElement${negated ? 'Not' : ''}${state}`, locatorOf(target, rules), '30000');
}

/** What today's IDE can wait for. */
const WAITS: Record<string, Wait> = {
  Text: (target, negated, rules, literal) =>
    negated || literal === undefined ? undefined : side('waitForText', sideLocator(target, rules), literal),
  TextPresent: waitForState('Present', textLocator),
  ElementPresent: waitForState('Present'),
  Visible: waitForState('Visible'),
  Editable: waitForState('Editable'),
};

/** Accessors that today's IDE has as a mark on the command before them, and not as a row. */
const MARKS: Record<string, (opener: SideRow, variable: string) => void> = {
  PopUpHandle: (opener, variable) =>
    void Object.assign(opener, { opensWindow: true, windowHandleName: variable, windowTimeout: 10_000 }),
};

function textLocator(pattern: string): string {
  return `xpath=//body[contains(normalize-space(.), ${xpathString(plainTextOf(pattern) ?? refuse('.side has no patterns'))})]`;
}

/** The rows that put an accessor's value in a variable. */
function reading({ rules }: SideContext, invocation: Invocation, target: string, variable: string): SideRow[] {
  const { name, negated, traits } = invocation;
  const mayBeUnreadable = traits.looksFor === 'element' || (negated && !(traits.strict ?? rules.checks.areStrict));
  const inPage = readsMarkup(rules) ? readingScript(name, target, mayBeUnreadable) : undefined;
  if (!inPage)
    return [((traits.looksFor === 'text' ? READERS.BodyText : READERS[name]) ?? refuse())(target, variable, rules)];
  const patience = negated ? 0 : rules.waiting.forElement;
  const waits =
    patience > 0 ? [side('waitForElementPresent', sideLocator(inPage.locator, rules), String(patience))] : [];
  return [...waits, side('executeScript', inPage.script, variable)];
}

function readsMarkup({ engine, checks }: DialectRules): boolean {
  return engine === 'page' && checks.text === 'markup';
}

/** Whether today's IDE could pass this check with a command of its own, where the test's own tool failed it. */
function needsScript({ name, negated, traits }: Invocation, target: string, rules: DialectRules): boolean {
  if (!readsMarkup(rules) || (traits.looksFor === 'element' && !negated)) return false;
  return traits.looksFor === 'text' || readingScript(name, target, true) !== undefined;
}

function ownCheck(
  { name, form, negated, arity, kind, traits }: Invocation,
  target: string,
  pattern: string,
  rules: DialectRules,
): SideRow | undefined {
  if (traits.looksFor === 'text' && plainTextOf(target) !== undefined)
    return side(`${form}Element${negated ? 'Not' : ''}Present`, textLocator(target));
  const [own, literal] = [OWN_CHECKS[name]?.[Number(negated)], plainTextOf(pattern)];
  if (!own || (kind !== 'boolean' && literal === undefined)) return undefined;
  return arity === 0
    ? side(form + own, literal)
    : side(form + own, sideLocator(target, rules), kind === 'boolean' ? '' : literal);
}

function scriptedCheck(context: SideContext, invocation: Invocation, row: Row, pattern: string): SideRow[] {
  const { form, negated, kind, traits } = invocation;
  const looksForText = traits.looksFor === 'text';
  const fitsPattern = (): string => patternTest(looksForText ? row.target : pattern, looksForText);
  const fits = kind === 'boolean' && !looksForText ? '${actual} === true' : `\${actual} !== null && ${fitsPattern()}`;
  const verdict = side(form === 'verify' ? 'verify' : 'assert', 'fits', String(!negated));
  return [
    ...reading(context, invocation, row.target, 'actual'),
    script(fits, 'fits'),
    { ...verdict, comment: formatCells(row) },
  ];
}

/** The rows for any form of an accessor. */
export function check(context: SideContext, invocation: Invocation, row: Row): SideRow[] {
  const { name, form, negated, traits } = invocation;
  const { rules } = context;
  const { target, value } = row;
  const last = lastCell(invocation, target, value);
  const mark = MARKS[name];
  if (mark) {
    mark(lastAction(context.rows) ?? refuse(), last);
    return [];
  }
  if (form === 'store' || form === 'get') {
    if (traits.looksFor) refuse();
    return reading(context, invocation, target, form === 'store' ? last : 'actual');
  }
  if (traits.readsDialogs === 'takes' && !negated) return dialogCheck(context, name, last);
  if (traits.readsDialogs === 'looks' && negated) return [{ ...NO_DIALOG }];
  const pattern = traits.compares === 'address' ? addressPattern(last) : last;
  if (parseNear(pattern)) refuse('.side cannot compare within a tolerance');
  const isScripted = needsScript(invocation, target, rules);
  if (form === 'waitFor') {
    const wait = WAITS[name]?.(target, negated, rules, plainTextOf(pattern)) ?? refuse('.side cannot wait for this');
    return isScripted ? [wait, ...scriptedCheck(context, invocation, row, pattern)] : [wait];
  }
  const own = isScripted ? undefined : ownCheck(invocation, target, pattern, rules);
  return own ? [own] : scriptedCheck(context, invocation, row, pattern);
}
