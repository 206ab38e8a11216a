import { readFileSync, statSync } from 'node:fs';
import { CommandError } from '../../language/errors.js';
import { decode } from '../../load/encoding/index.js';
import type { HostCommands, Tools } from './types.js';

const MAX_TEXT_MEGABYTES = 20;

export const downloadCommands: HostCommands<Tools<'downloads' | 'options'>> = {
  getDownloadName: async ({ downloads }) => (await downloads.latest('DownloadName')).name,

  async getDownloadText({ downloads, options }) {
    const { file } = await downloads.latest('DownloadText');
    if (statSync(file).size > MAX_TEXT_MEGABYTES * 2 ** 20)
      throw new CommandError(`${file} is larger than the ${MAX_TEXT_MEGABYTES} MB that DownloadText reads`);
    const { text } = decode(readFileSync(file), options.encoding);
    // A cell can hold neither a carriage return nor a line break at its end.
    return text.replace(/\r\n?/g, '\n').trim();
  },
};
