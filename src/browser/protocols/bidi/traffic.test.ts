import { EventEmitter } from 'node:events';
import { expect, test } from 'vitest';
import { BidiTraffic } from './traffic.js';

/** No browser can be made to send its events in a chosen order, so this replays orders that Chromium has sent. */
async function failuresAfter(events) {
  const context = Object.assign(new EventEmitter(), { link: { incidents: { tell() {} } }, subscribe() {} });
  const traffic = new BidiTraffic(context, new Set(), false);
  await traffic.watch();
  const request = { request: '1', url: 'http://127.0.0.1/none.png' };
  const answer = { response: { status: 404, headers: [] }, errorText: 'net::ERR_ABORTED' };
  for (const name of events)
    context.emit(`network.${name}`, { context: 'a', navigation: null, redirectCount: 0, request, ...answer });
  return traffic.takeFailures();
}

test.for([
  ['beforeRequestSent', 'responseStarted', 'responseCompleted'],
  ['responseStarted', 'beforeRequestSent', 'responseCompleted'],
  ['responseStarted', 'beforeRequestSent', 'fetchError'],
])('a 404 counts after %s, %s and %s', async (events) => {
  expect(await failuresAfter(events)).toEqual(['http://127.0.0.1/none.png (status 404)']);
});
