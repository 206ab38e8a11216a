import type { JSX } from 'preact';
import type { Cells } from '../../../language/model.js';
import type { CommandHelp } from '../../../workbench/workspace-api.js';
import type { ShownPage } from '../../snapshot/shown-page.js';
import { type Action, Button } from '../controls/button.js';
import { MenuButton } from '../controls/menu-button.js';
import { locatorIn, withLocator } from '../page/targets.js';
import { useShell } from '../view.js';
import { CommandField } from './command-field.js';
import { applyDraft, draftIn, isAboutComment } from './drafts.js';
import { type OpenCase, isRow, keyOfLine } from './open-case.js';

interface RowFormProps {
  open: OpenCase;
  commands: CommandHelp[];
  shown?: ShownPage;
  variables: Map<string, string>;
}

function focusTable(): void {
  document.getElementById('rows')?.focus();
}

interface CellFieldProps {
  id: string;
  text: string;
  hint?: string;
  isSecret?: boolean;
  isDisabled: boolean;
  onInput(text: string): void;
}

/** A plain field would drop a cell's line breaks. Shift+Enter makes one. */
function CellField({ id, text, hint, isSecret, isDisabled, onInput }: CellFieldProps): JSX.Element {
  return (
    <textarea
      {...{ id, rows: 1, spellcheck: false, placeholder: hint, readOnly: isDisabled, value: text }}
      class={isSecret ? 'secret' : undefined}
      onInput={({ currentTarget }) => onInput(currentTarget.value)}
    />
  );
}

function captionOf({ line }: OpenCase, purpose: string): string {
  const place = !line ? 'at the end' : isRow(line) ? `above line ${line.line}` : 'above the comment';
  if (purpose !== 'change') return `A new ${purpose === 'new-row' ? 'row' : 'comment'}, ${place}`;
  return isRow(line) ? `Line ${line.line}` : 'A comment';
}

/** The fields under the table, as Selenium IDE had them. */
export function RowForm({ open, commands, shown, variables }: RowFormProps): JSX.Element {
  const shell = useShell();
  const { state, view, calls, show, attempt } = shell;
  const draft = draftIn(shell, open);
  const { line } = open;
  const isDisabled = state.activity?.isRepair === true;
  const set = (cells: Partial<Cells>): void => show({ draft: { ...draft, ...cells }, line: keyOfLine(line) });
  const apply = (): void => attempt(applyDraft(shell, open));
  const onKeyDown = (event: KeyboardEvent): void => {
    const isInField = (event.target as Element).matches('input,textarea');
    if (event.key === 'Escape') show({ draft: undefined, isPicking: false });
    else if (event.key === 'Enter' && isInField && !event.shiftKey) apply();
    else return;
    event.preventDefault();
    focusTable();
  };

  const locator = locatorIn(draft, variables);
  const isAtPage = state.activity?.phase === 'paused' && state.settings.headed;
  const find = (): void => {
    show({ query: { locator } });
    if (isAtPage) attempt(calls.find(locator));
  };
  const otherLocators = (): (Action | string)[] => {
    const search = shown?.find(locator);
    const [match] = search && 'matches' in search ? search.matches : [];
    const choiceOf = (other: string): Action => ({ label: other, perform: () => set(withLocator(draft, other)) });
    const section = (heading: string, all: string[] = []): (Action | string)[] =>
      all.some((one) => one !== locator) ? [heading, ...all.filter((one) => one !== locator).map(choiceOf)] : [];
    const items = [
      ...section('The same element in this page', match && shown?.describe(match).locators),
      ...section('Recorded with the row', isRow(line) ? line.alternatives : []),
    ];
    return items.length > 0 ? items : [{ label: match ? 'It has no other' : 'It finds nothing in the page shown' }];
  };
  const pick: Action = {
    ...{ label: 'Pick', icon: 'pick', isChecked: view.isPicking === true },
    perform: !isDisabled && shown !== undefined && (() => show({ isPicking: !view.isPicking })),
  };
  const [targetHint, valueHint] = commands.find(({ name }) => name === draft.command)?.parameters ?? [];
  const isSecret = isRow(line) && line.isSecret && draft.purpose === 'change';
  return (
    <div id="row-form" role="group" aria-labelledby="form-caption" onKeyDown={onKeyDown}>
      <label for={isAboutComment(draft, open) ? 'comment' : 'command'}>
        {isAboutComment(draft, open) ? 'Comment' : 'Command'}
      </label>
      {isAboutComment(draft, open) ? (
        <CellField id="comment" text={draft.command} isDisabled={isDisabled} onInput={(command) => set({ command })} />
      ) : (
        <CommandField text={draft.command} {...{ commands, isDisabled }} onInput={(command) => set({ command })} />
      )}
      <p id="form-caption">{captionOf(open, draft.purpose)}</p>
      {!isAboutComment(draft, open) && (
        <>
          <label for="target">Target</label>
          <CellField
            id="target"
            text={draft.target}
            hint={targetHint}
            isDisabled={isDisabled}
            onInput={(target) => set({ target })}
          />
          <div class="buttons">
            <MenuButton label="Other locators" isIconOnly items={otherLocators} />
            <Button action={pick} />
            <Button action={{ label: 'Find', icon: 'find', perform: locator !== '' && shown !== undefined && find }} />
          </div>
          <label for="value">Value</label>
          <CellField
            id="value"
            text={draft.value}
            hint={valueHint}
            {...{ isDisabled, isSecret }}
            onInput={(value) => set({ value })}
          />
        </>
      )}
      <div class="buttons last">
        <Button action={{ label: 'Cancel', key: 'Esc', perform: view.draft && (() => show({ draft: undefined })) }} />
        <Button
          look={view.draft && 'primary'}
          action={{ label: 'Apply', key: 'Enter', perform: view.draft && apply }}
        />
      </div>
    </div>
  );
}
