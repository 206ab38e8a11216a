import type { Tools } from '../commands/types.js';

export type DrivenTools = Tools<'browser' | 'page' | 'loads' | 'clock' | 'suite' | 'running' | 'secrets' | 'bounds'>;
