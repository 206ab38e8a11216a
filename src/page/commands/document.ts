import { Unsupported } from '../../language/errors.js';
import { contains } from '../../language/patterns.js';
import { selectedDocument, selectedWindow } from '../current.js';
import { findFrame } from '../locators/frames.js';
import { allText, displayedText } from '../text.js';
import type { Commands } from './types.js';

function body(): Element {
  const document = selectedDocument();
  return (document.body as Element | null) ?? document.documentElement;
}

export const documentCommands: Commands = {
  doGoBack: () => selectedWindow().history.back(),
  doGoForward: () => selectedWindow().history.forward(),
  doRefresh: () => selectedWindow().location.reload(),
  getTitle: () => selectedDocument().title.trim(),
  getLocation: () => selectedWindow().location.href,
  getResponseMime: () => selectedDocument().contentType,
  getResponseStatus() {
    const [navigation] = selectedWindow().performance.getEntriesByType(
      'navigation',
    ) as Partial<PerformanceNavigationTiming>[];
    if (!navigation?.responseStatus) throw new Unsupported('The browser tells no HTTP status for this document');
    return navigation.responseStatus;
  },
  getBodyText: () => allText(body()),
  getHtmlSource: () => selectedDocument().documentElement.innerHTML,
  isTextPresent(pattern) {
    const text = String(pattern);
    return contains(text, allText(body())) || (text.indexOf('\n') >= 0 && contains(text, displayedText(body())));
  },
  isWhetherThisFrameMatchFrameExpression(_currentFrame, locator) {
    const view = selectedWindow();
    if (/^relative=(top|up|parent)$/.test(locator)) return view === view.top;
    try {
      return findFrame(locator) === view;
    } catch {
      return view.name === locator;
    }
  },
  isWhetherThisWindowMatchWindowExpression(_currentWindow, name) {
    const view = selectedWindow();
    return view.opener !== null && view.name === name;
  },
};
