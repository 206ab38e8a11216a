import { isPipeTable } from '../../load/readers/pipe-table.js';
import { isSideProject } from '../../load/readers/side.js';
import type { Layout } from './layout.js';
import { MarkupLayout } from './markup.js';
import { PipeLayout } from './pipe-table.js';
import { SideLayout } from './side.js';

export function layoutOf(text: string, file: string): Layout {
  if (isSideProject(text, file)) return new SideLayout(text);
  return isPipeTable(text) ? new PipeLayout(text) : new MarkupLayout(text, file);
}
