import type { JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { CommandHelp } from '../../../workbench/workspace-api.js';

const MAX_COMPLETIONS = 40;

/** Those that start so come first, and among them the shortest. */
function completionsOf(text: string, commands: CommandHelp[]): CommandHelp[] {
  const wanted = text.trim().toLowerCase();
  const rankOf = ({ name }: CommandHelp): number => (name.toLowerCase().startsWith(wanted) ? 0 : 100) + name.length;
  const fitting = commands.filter(({ name }) => name.toLowerCase().includes(wanted));
  return fitting.sort((one, other) => rankOf(one) - rankOf(other)).slice(0, MAX_COMPLETIONS);
}

interface CommandFieldProps {
  text: string;
  commands: CommandHelp[];
  isDisabled: boolean;
  onInput(text: string): void;
}

export function CommandField({ text, commands, isDisabled, onInput }: CommandFieldProps): JSX.Element {
  /** The completion that has the keyboard. There is none while the list is closed. */
  const [active, setActive] = useState<number>();
  const completions = active === undefined ? [] : completionsOf(text, commands);
  useLayoutEffect(
    () => document.getElementById(`completion-${active}`)?.scrollIntoView({ block: 'nearest' }),
    [active],
  );

  const take = ({ name }: CommandHelp): void => {
    onInput(name);
    setActive(undefined);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const chosen = completions[active ?? -1];
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) setActive(active === undefined ? 0 : (active + step + completions.length) % (completions.length || 1));
    else if (!chosen || !/^(Enter|Tab|Escape)$/.test(event.key)) return;
    else if (event.key === 'Escape') setActive(undefined);
    else take(chosen);
    if (event.key === 'Tab') return;
    event.preventDefault();
    event.stopPropagation();
    if (event.key === 'Enter') document.getElementById('target')?.focus();
  };
  return (
    <div class="completing">
      <input
        id="command"
        role="combobox"
        aria-autocomplete="list"
        aria-controls="completions"
        aria-expanded={completions.length > 0}
        aria-activedescendant={completions[active ?? -1] ? `completion-${active}` : undefined}
        autocomplete="off"
        spellcheck={false}
        readOnly={isDisabled}
        value={text}
        onInput={({ currentTarget }) => (onInput(currentTarget.value), setActive(currentTarget.value ? 0 : undefined))}
        onKeyDown={onKeyDown}
        onBlur={() => setActive(undefined)}
      />
      <ul id="completions" role="listbox" aria-label="Commands" hidden={completions.length === 0} tabIndex={-1}>
        {completions.map((command, index) => (
          <li
            id={`completion-${index}`}
            role="option"
            aria-selected={index === active}
            onMouseDown={(event) => (event.preventDefault(), take(command))}
          >
            <b>{command.name}</b> <span>{command.help}</span>
          </li>
        ))}
      </ul>
    </div>
  );
}
