// Frames and windows.
import { wholeAddress } from '../addresses';
import { NotYet } from '../errors';
import { session } from '../given';
import { nameInVariable } from '../reading';
import { chooseWindow } from '../window-choice';
import { framesIn, withFrames } from './documents';
import { hold } from './finding';
import { Plan, errand, follow, plan } from './plans';

export const selectFrame = (frame: Element): Plan => plan(errand('enterFrame', hold(frame)));

export function selectFrameAt(index: number): Plan {
  if (!framesIn(window)[index]) throw new NotYet(`There is no frame ${index}`);
  return selectFrame(framesIn(window)[index]);
}

export const selectParentFrame = (): Plan => plan(errand('leaveFrames', 1));

export const selectTopFrame = (): Plan => plan(errand('leaveFrames', 1000));

export const selectMainWindow = (): Plan => plan(errand('switchWindow', null));

export const closeWindow = (): Plan => plan(errand('closeWindow'));

export const focusWindow = (): void => window.focus();

export const openWindow = (url: string, name: string): void => void window.open(url && wholeAddress(url), name);

/** A page may have replaced `Date`. */
const timeOfDay = (): number => performance.timeOrigin + performance.now();

type Search = { by: string; wanted: string; deadline: number; onlyWaits?: boolean };

function lookForWindow(search: Search): Plan {
  return plan(errand('describeWindows', ''), follow(judgeWindows, search, nameInVariable(search.wanted)));
}

/** Selenium took a frame's name for a window's too. */
function judgeWindows(search: Search, name: string | null): Plan | void {
  const { by, wanted, deadline, onlyWaits } = search;
  const facts = chooseWindow(session.windows, by, wanted, name);
  const frames = by === 'any' && !facts ? withFrames(window).flatMap(framesIn) : [];
  const frame = frames.find((one) => one.name === wanted);
  if (onlyWaits && (facts?.isLoaded || frame)) return;
  if (!onlyWaits && facts) return plan(errand('switchWindow', facts.handle));
  if (frame) return selectFrame(frame);
  if (timeOfDay() < deadline) return plan(errand('sleep', 50), follow(lookForWindow, search));
  if (by === 'newest' && !onlyWaits) return selectMainWindow();
  throw new Error(`No window ${wanted} has loaded`);
}

export function selectWindow(by: string, wanted: string): Plan {
  return lookForWindow({ by, wanted, deadline: timeOfDay() + Math.max(2000, session.rules.waiting.forElement) });
}

export function waitForWindow(by: string, wanted: string, milliseconds: number): Plan {
  return lookForWindow({ by, wanted, deadline: timeOfDay() + milliseconds, onlyWaits: true });
}

const describedProperties = (): string[] => session.windows.map(({ property }) => property);

export const ofAllWindows = (name: string): Plan => plan(errand('describeWindows', name), follow(describedProperties));

function takeNewPopUp(deadline: number): Plan | string {
  const met = (session.metPopUps ??= []);
  const [popUp] = session.windows
    .slice(1)
    .filter(({ handle }) => !met.includes(handle))
    .slice(-1);
  if (!popUp && timeOfDay() > deadline) throw new Error('No popup opened');
  if (popUp) met.push(popUp.handle);
  return popUp?.handle ?? popUpHandle(deadline);
}

/** Waits for a popup that the test has not met yet. */
export function popUpHandle(deadline = timeOfDay() + session.timeLimit): Plan {
  return plan(errand('describeWindows', ''), follow(takeNewPopUp, deadline));
}
