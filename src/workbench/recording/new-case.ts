import path from 'node:path';
import { launch } from '../../browser/start/launch.js';
import { caseMarkup } from '../../documents/html.js';
import { DEFAULT_DIALECT, rulesOf } from '../../language/dialects/index.js';
import { InputError } from '../../language/errors.js';
import type { RunOptions } from '../../run/options.js';
import { prepareEnvironment } from '../../run/setup/environment.js';
import { writeAtomically } from '../../save/atomic.js';
import type { Recorded, RecordingClient } from '../api.js';
import { Recorder, aborted } from './recorder.js';
import { Recording } from './recording.js';

function urlOf(given: string, baseUrl: string | undefined): URL {
  const written = /^(localhost|[\d.]+)(:\d+)?(\/|$)/.test(given) ? `http://${given}` : given;
  if (!URL.canParse(written, baseUrl))
    throw new InputError(`Expected a URL such as http://localhost:3000/, and found ${given}`);
  return new URL(written, baseUrl);
}

async function recordFrom(url: URL, file: string, options: RunOptions, client: RecordingClient): Promise<Recorded> {
  const { signal = new AbortController().signal } = options;
  const origin = url.protocol === 'file:' ? '' : url.origin;
  const test = { name: path.parse(file).name, baseUrl: origin && `${origin}/`, dialect: DEFAULT_DIALECT };
  const recording = new Recording({ rules: rulesOf(test), hasPatterns: true, hasLineBreaks: true });
  // An address that cannot be opened must not cost the user the file that was there.
  let isOpen = false;
  const save = (): void => {
    if (!isOpen) return;
    writeAtomically(file, caseMarkup({ ...test, rows: recording.rows }));
    client.onRows(recording.rows, recording.settled);
  };

  const browser = await launch(options, signal);
  try {
    const recorder = new Recorder({ browser, recording, origin, onChange: save });
    const lost = new Promise((resolve) => browser.lifeline.onLost(resolve));
    const ended = Promise.race([aborted(signal), recorder.closed, lost]);
    const open = async (): Promise<unknown> => {
      await recorder.start();
      const { error } = await browser.protocol.navigate(url.href);
      if (error !== undefined) throw new InputError(`Could not open ${url.href} (${error})`);
      isOpen = true;
      client.onStart();
      save();
      return ended;
    };
    await Promise.race([ended, open()]);
  } finally {
    await browser.quit();
  }
  return recording.outcome;
}

export async function recordCase(
  url: string,
  file: string,
  options: RunOptions,
  client: RecordingClient,
): Promise<Recorded> {
  const environment = await prepareEnvironment(options);
  try {
    return await recordFrom(urlOf(url, environment.baseUrl), file, options, client);
  } finally {
    environment.close();
  }
}
