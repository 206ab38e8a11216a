import { outline } from '../tools/outline.js';

export interface Choice {
  /** Its first letter chooses it from the keyboard. */
  label: string;
  choose(): void;
}

let open: { host: HTMLElement; choices: Choice[]; removeOutline(): void } | undefined;

export function closeMenu(): void {
  open?.host.remove();
  open?.removeOutline();
  open = undefined;
}

/** Gives whether the event was the menu's, and so is none of the application's. */
export function offerToMenu(event: Event): boolean {
  if (!open) return false;
  const { host, choices } = open;
  if (event.type === 'keydown' || event.type === 'click') {
    const { top, height } = host.getBoundingClientRect();
    const clicked =
      event.target === host
        ? choices[Math.floor((((event as MouseEvent).clientY - top) / height) * choices.length)]
        : undefined;
    const choice =
      clicked ?? choices.find(({ label }) => label.charAt(0).toLowerCase() === (event as KeyboardEvent).key);
    closeMenu();
    choice?.choose();
  }
  event.preventDefault();
  event.stopImmediatePropagation();
  return true;
}

/** Styles are set through the DOM, which a Content-Security-Policy allows. */
export function showMenu(element: Element, { clientX, clientY }: MouseEvent, choices: Choice[]): void {
  closeMenu();
  const host = document.createElement('selenese-menu');
  const place = `left:${Math.min(clientX, innerWidth - 230)}px;top:${Math.min(clientY, innerHeight - 36 * choices.length)}px`;
  host.style.cssText = `all:initial;position:fixed;${place};z-index:2147483647;background:#1d2430;border-radius:6px;overflow:hidden;box-shadow:0 4px 16px #0006`;
  const items = choices.map(({ label }) => {
    const item = document.createElement('div');
    const key = document.createElement('u');
    key.textContent = label.charAt(0);
    item.append(key, label.slice(1));
    item.style.cssText =
      'padding:8px 14px;font:14px/18px system-ui,sans-serif;color:white;cursor:pointer;white-space:nowrap';
    item.onmouseenter = item.onmouseleave = ({ type }) =>
      (item.style.background = type === 'mouseenter' ? '#e8590c' : '');
    return item;
  });
  host.attachShadow({ mode: 'closed' }).append(...items);
  document.documentElement.append(host);
  // Only the top layer is above a modal dialog.
  host.popover = 'manual';
  host.showPopover();
  open = { host, choices, removeOutline: outline(element) };
}
