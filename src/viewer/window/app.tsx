import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { messageOf } from '../../language/errors.js';
import type { State } from '../../workbench/workspace-api.js';
import type { ShownPage } from '../snapshot/shown-page.js';
import { Banners } from './banners.js';
import { CaseList } from './case-list.js';
import type { Connection } from './connection.js';
import { Menu, type MenuRequest } from './controls/menu.js';
import { Splitter } from './controls/splitter.js';
import { useFollowing } from './following.js';
import { useFetched, useListener, useStored } from './hooks.js';
import { useMoment } from './page/moment.js';
import { PagePane } from './page/page-pane.js';
import { Panels } from './panels/panels.js';
import { CasePane } from './table/case-pane.js';
import { useOpenCase } from './table/open-case.js';
import { RowForm } from './table/row-form.js';
import { Toolbar } from './toolbar.js';
import { FIRST_VIEW, type Shell, ShellContext } from './view.js';

/** In percent of the room that each pane shares with the next. */
const FIRST_SHARES = { cases: 18, table: 50, upper: 68 };
const LEAST_UPPER = 36;

export function App({ connection, state }: { connection: Connection; state: State }): JSX.Element {
  // Ids are those of one start of selenese, and so is the token.
  const [view, changeView] = useStored('sessionStorage', `view ${location.search}`, FIRST_VIEW);
  const latest = useRef(view);
  const [shares, changeShares] = useStored('localStorage', 'shares', FIRST_SHARES);
  const [error, setError] = useState<string>();
  const [menu, setMenu] = useState<MenuRequest>();
  const [shown, setShown] = useState<ShownPage>();
  const { calls, isLost } = connection;
  const shell: Shell = {
    ...{ state, calls, view, openMenu: setMenu, isMenuOpen: menu !== undefined },
    show(changes) {
      latest.current = { ...latest.current, ...changes };
      changeView(() => latest.current);
    },
    latestView: () => latest.current,
    attempt(work) {
      setError(undefined);
      work.catch((thrown: unknown) => setError(messageOf(thrown)));
    },
  };
  const open = useOpenCase(shell, connection);
  const moment = useMoment(shell, open);
  const commands = useFetched('commands', calls.commands, [isLost]) ?? [];
  useFollowing(shell, open);

  const hasUnsaved = state.edits.count > 0 || view.draft !== undefined;
  useListener('beforeunload', (event) => hasUnsaved && !isLost && event.preventDefault());
  useEffect(() => void (document.title = `${hasUnsaved ? '• ' : ''}${state.paths[0]} – selenese`), [hasUnsaved]);

  const resizing = (name: keyof typeof shares): Pick<Parameters<typeof Splitter>[0], 'share' | 'onChange'> => ({
    share: shares[name],
    onChange: (share) => changeShares((old) => ({ ...old, [name]: share })),
  });
  const isLarge = shares.upper === LEAST_UPPER;
  const sizes = Object.fromEntries(Object.entries(shares).map(([name, share]) => [`--${name}`, `${share}%`]));
  return (
    <ShellContext.Provider value={shell}>
      <Toolbar open={open} />
      <Banners isLost={isLost} error={error} onDismiss={() => setError(undefined)} />
      <main style={sizes}>
        <CaseList open={open} />
        <Splitter label="Width of the cases" limits={[12, 40]} {...resizing('cases')} />
        <div class="work">
          <div class="upper">
            <section class="case" aria-label="The case">
              <CasePane open={open}>
                <RowForm {...{ open, commands, shown }} variables={moment.variables} />
              </CasePane>
            </section>
            <Splitter label="Width of the table" limits={[30, 75]} {...resizing('table')} />
            <PagePane {...{ open, moment, shown }} onShown={setShown} />
          </div>
          <Splitter isAcross label="Height of the table" limits={[LEAST_UPPER, 90]} {...resizing('upper')} />
          <Panels
            {...{ open, moment, commands, isLarge }}
            onResize={() => resizing('upper').onChange(isLarge ? FIRST_SHARES.upper : LEAST_UPPER)}
          />
        </div>
        {menu && <Menu request={menu} onClose={() => setMenu(undefined)} />}
      </main>
    </ShellContext.Provider>
  );
}
