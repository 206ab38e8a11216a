const EXIT_CODES = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 };

/** A second signal this soon is the same Ctrl-C, passed on by npm or a shell. */
const ECHO_MILLISECONDS = 1500;
const WIND_DOWN_MILLISECONDS = 20_000;

/** Aborts at the first signal, with the exit code as its reason. A later one ends the process at once. */
export function watchSignals(controller = new AbortController()): AbortSignal {
  let firstAt = 0;
  for (const [name, code] of Object.entries(EXIT_CODES)) {
    process.on(name, () => {
      if (controller.signal.aborted && Date.now() - firstAt > ECHO_MILLISECONDS) process.exit(code);
      firstAt ||= Date.now();
      controller.abort(code);
      setTimeout(() => process.exit(code), WIND_DOWN_MILLISECONDS).unref();
    });
  }
  return controller.signal;
}
