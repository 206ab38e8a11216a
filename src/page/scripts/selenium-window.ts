// What scripts knew of other windows: the popups that Selenium had seen open, and the frame that showed the test.
import { Unsupported } from '../../language/errors.js';
import { type Members, dictionary, hasOwn } from '../built-ins.js';
import { current } from '../current.js';
import type { WindowDescription } from '../messages.js';

/** Any other member is an error, never a silent `undefined`. */
function withOnly(members: Members, advice: string): Members {
  return new Proxy(members, {
    get(_, name) {
      if (typeof name === 'symbol' || name in members) return Reflect.get(members, name) as unknown;
      throw new Unsupported(`A script cannot use ${name} there. ${advice}`);
    },
  });
}

/** A page has no hold on a popup that a link opened, so this has what the host has seen of it. */
function standInFor({ name, title, url }: WindowDescription): Members {
  const advice = 'Select that window with selectWindow first';
  const location = new URL(url);
  const close = (): void => void current.errands.push({ type: 'close', name });
  const document = withOnly({ title, location, URL: url, readyState: 'complete' }, advice);
  return withOnly({ name, closed: false, location, document, close, focus() {} }, advice);
}

/** `browserbot.openedWindows`: the open popups by name, oldest first. */
export function openedWindows(): Members {
  const { windows } = current.facts;
  if (!windows) throw new Unsupported('openedWindows is known only to a row or an extension that names it, in a run');
  const byName = dictionary<unknown>();
  for (const popUp of windows.slice(1)) byName[popUp.name] = standInFor(popUp);
  return new Proxy(byName, {
    // Scripts list a window under a name, so that `selectWindow` finds it by that.
    set(_, name: string, popUp: Window | null) {
      if (popUp && !hasOwn(byName, name)) popUp.name = name;
      byName[name] = popUp;
      return true;
    },
  });
}

/** Extensions ask it for the name of the running case, to name a screenshot or to find a file beside the test. */
export function testFrame(): Members {
  const advice = "The test's own table is not in the browser";
  const testDocument = (): Members => {
    const { test } = current.facts;
    if (!test) throw new Unsupported('testFrame exists only in a run');
    return withOnly({ title: test.name, location: new URL(test.url), URL: test.url }, advice);
  };
  const getCurrentTestCase = (): Members =>
    withOnly({ testDocument: testDocument(), pathname: (testDocument().location as URL).pathname }, advice);
  return { getDocument: testDocument, getCurrentTestCase };
}
