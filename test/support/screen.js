// A virtual screen, on which a test uses the real pointer and keys, and a terminal for the prompt.
import { BIN, start, startDisplay, until } from './processes.js';

/** Tells the server where on the screen each element is, so that a test can aim the real pointer. */
export const REPORTS_PLACES = `<script>addEventListener('load', () => setInterval(() => {
  const frame = frameElement?.getBoundingClientRect() ?? { x: 0, y: 0 };
  for (const element of document.querySelectorAll('[data-aim]')) {
    const { x, y, height } = element.getBoundingClientRect();
    const place = [top.screenX + (top.outerWidth - top.innerWidth) / 2 + frame.x + x + 8, top.screenY + top.outerHeight - top.innerHeight + frame.y + y + height / 2];
    fetch('/place?' + element.dataset.aim + '=' + place.map(Math.round));
  }
}, 200))</script><style>[data-aim] { display: block; min-height: 30px; margin: 8px; border: 0; min-width: 30px }</style>`;

/** @param server It must serve the pages, and an empty page named `place`. */
export async function openScreen(server) {
  const env = { DISPLAY: await startDisplay(), NO_COLOR: '1' };
  const xdotool = (...words) => start('xdotool', words, { env }).ended;

  /** Waits until the page has twice reported the element, so that it is drawn and still. */
  async function pointAt(name) {
    const from = server.requests.length;
    const reports = () => server.requests.slice(from).filter((url) => url.startsWith(`/place?${name}=`));
    await until(() => reports().length >= 2);
    await xdotool('mousemove', ...reports().at(-1).split('=')[1].split(','));
  }

  async function clickOn(name, button = '1') {
    await pointAt(name);
    await xdotool('click', button);
  }

  /** Runs the command in a pseudo-terminal. `say` types a line and waits for an answer. */
  function inTerminal(flags, cwd) {
    const running = start(
      'script',
      ['-qec', [process.execPath, BIN, ...flags].map((word) => `'${word}'`).join(' '), '/dev/null'],
      { cwd, env },
    );
    let seen = 0;
    const hear = async (expected) => {
      await until(
        () => expected.test(running.output.slice(seen)),
        () => `${expected} in:\n${running.output}`,
      );
      seen = running.output.length;
    };
    const say = (keys, expected) => (
      running.child.stdin.write(keys),
      hear(new RegExp(`${expected.source}[^]*selenese> `))
    );
    return { ...running, hear, say, type: (keys) => running.child.stdin.write(keys) };
  }

  return { env, xdotool, pointAt, clickOn, inTerminal };
}
