// Loaded into each timed process. Counts its WebDriver requests and its messages by DevTools or BiDi, and notes its peak memory.
const { subscribe } = require('node:diagnostics_channel');
const { writeFileSync } = require('node:fs');
const Module = require('node:module');

const counts = { webDriver: 0, messages: 0 };
subscribe(
  'http.client.request.start',
  ({ request }) => (counts.webDriver += Number(request.path.includes('/session'))),
);

// The socket library is patched at the first connection, so that the probe loads nothing early.
subscribe('http.client.request.start', ({ request }) => {
  const loaded = Object.values(Module._cache).find(({ filename }) =>
    /[\\/]ws[\\/]lib[\\/]websocket\.js$/.test(filename),
  )?.exports;
  if (!request.getHeader('upgrade') || !loaded || loaded.isCounted) return;
  const { send } = loaded.prototype;
  loaded.isCounted = true;
  loaded.prototype.send = function (...values) {
    counts.messages++;
    return send.apply(this, values);
  };
});

process.on('exit', () =>
  writeFileSync(
    process.env.BENCH_PROBE,
    JSON.stringify({ ...counts, megabytes: process.resourceUsage().maxRSS / 1024 }),
  ),
);
