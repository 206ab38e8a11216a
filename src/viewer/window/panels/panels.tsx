import type { JSX } from 'preact';
import type { CommandHelp } from '../../../workbench/workspace-api.js';
import { Button } from '../controls/button.js';
import type { Moment } from '../page/moment.js';
import type { OpenCase } from '../table/open-case.js';
import { type Panel, useShell } from '../view.js';
import { ChangesPanel } from './changes-panel.js';
import { LogPanel, VariablesPanel } from './log-panel.js';
import { QuestionPanel } from './question-panel.js';
import { ResultsPanel } from './results-panel.js';
import { RowPanel } from './row-panel.js';

interface PanelsProps {
  open: OpenCase;
  moment: Moment;
  commands: CommandHelp[];
  isLarge: boolean;
  onResize(): void;
}

export function Panels({ open, moment, commands, isLarge, onResize }: PanelsProps): JSX.Element {
  const { state, view, show } = useShell();
  const panels: [name: Panel, label: string, content: () => JSX.Element, count?: number][] = [
    ['row', 'Row', () => <RowPanel {...{ open, moment, commands }} />],
    ['log', 'Log', () => <LogPanel open={open} />],
    ['variables', 'Variables', () => <VariablesPanel moment={moment} />],
    ['question', 'Question', () => <QuestionPanel key={state.question?.id} />, state.question && 1],
    ['results', 'Results', () => <ResultsPanel open={open} />],
    ['changes', 'Changes', () => <ChangesPanel open={open} />, state.edits.count],
  ];
  const index = panels.findIndex(([name]) => name === view.panel);
  const onKeyDown = ({ key }: KeyboardEvent): void => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
    const [panel] = (step && panels.at((index + step) % panels.length)) || [];
    if (!panel) return;
    show({ panel });
    document.getElementById(`tab-${panel}`)?.focus();
  };
  return (
    <section class="panels" aria-label="Details">
      <div role="tablist" aria-label="Details" onKeyDown={onKeyDown}>
        {panels.map(([name, label, , count]) => (
          <button
            {...{ type: 'button', role: 'tab', id: `tab-${name}`, 'aria-controls': 'panel' }}
            aria-selected={name === view.panel}
            tabIndex={name === view.panel ? 0 : -1}
            onClick={() => show({ panel: name })}
          >
            {label} {count ? <span class="count">{count}</span> : null}
          </button>
        ))}
      </div>
      <Button
        look="icon"
        action={{ label: isLarge ? 'Shrink' : 'Enlarge', icon: isLarge ? 'down' : 'up', perform: onResize }}
      />
      <div id="panel" role="tabpanel" aria-labelledby={`tab-${view.panel}`} tabIndex={0}>
        {panels[index]?.[2]()}
      </div>
    </section>
  );
}
