import { openBidi } from './bidi/index.js';
import { openDevTools } from './devtools/index.js';
import type { NewSession, OpenProtocol, Protocol } from './protocol.js';
import { PlainWebDriver } from './webdriver.js';

/** The protocols that add to plain WebDriver, the best first. */
const RICHER_PROTOCOLS: OpenProtocol[] = [openDevTools, openBidi];

export async function chooseProtocol(session: NewSession): Promise<Protocol> {
  for (const open of RICHER_PROTOCOLS) {
    const protocol = await open(session);
    if (protocol) return protocol;
  }
  return new PlainWebDriver(session.link);
}
