// What a trace holds. The page writes snapshots, a run stores them, and the viewer shows them.

export const TRACE_VERSION = 1;

/** Names that no element can have. A frame's one child is its document, and a shadow root is its host's last child. */
export const DOCUMENT = '#document';
export const SHADOW_ROOT = '#shadow';

/** In a stored style, `url(trace:KEY)` names one of the run's files. */
export const FILE_SCHEME = 'trace:';

/** The way down to a node, by position among the children that are not text. */
export type NodePath = number[];

export type Pair = [x: number, y: number];

/** What the markup of a node does not tell. Between the page and the run, `sheet`, `css` and `picture` are not yet keys. */
export interface NodeDetails {
  /** Left out for HTML. */
  namespace?: string;
  value?: string;
  isChecked?: boolean;
  /** The positions of a list's chosen options. */
  chosen?: number[];
  scroll?: Pair;
  /** A document's viewport, or the size of a picture or a gap. */
  size?: Pair;
  /** The address of a linked style sheet. It is stored as `css`. */
  sheet?: string;
  /** The key of the file with its style sheet. */
  css?: string;
  /** What the addresses in its styles are relative to. It is not stored. */
  base?: string;
  /** Its `style` attribute, where that names files. */
  style?: string;
  /** The key of the file with its picture. */
  picture?: string;
  /** Says what stood here and could not be kept. */
  gap?: string;
  /** It stands above the rest of the page. */
  layer?: 'modal' | 'popover';
  // The rest are a document's.
  url?: string;
  isQuirky?: boolean;
  focus?: NodePath;
  hover?: NodePath;
  target?: NodePath;
}

/** Attributes are names and values in turn. A child is a text, or the number of another node. */
export type TracedNode = [name: string, attributes: string[], children: (string | number)[], details?: NodeDetails];

/** The page at one moment. */
export interface Snapshot {
  /** The number of its document's node. */
  page: number;
  /** The row's element. */
  mark?: NodePath;
  /** Left out for the main window. A frame is shown alone where the page round it has another origin. */
  place?: 'popup' | 'frame';
}

/** Something that a page did, and that its markup does not show. */
export interface Incident {
  kind: 'dialog' | 'thrown' | 'console' | 'request';
  text: string;
}

export interface TracedRow {
  before?: Snapshot;
  after?: Snapshot;
  /** Its snapshots were let go, to keep the trace within its limits. */
  isDropped?: boolean;
  /** Those that it changed, with their new values. */
  variables?: [name: string, value: string][];
  incidents?: Incident[];
}

export interface Trace {
  /** One for each row of the case's result. */
  rows: TracedRow[];
  /** By number. A node that several snapshots have stands here once. */
  nodes: TracedNode[];
  /** The keys of the files that it needs. */
  files: string[];
  /** WebDriver found the case's elements, so its locators follow WebDriver's rules. */
  isDriven: boolean;
}

/** Text, compressed with `deflate` and written in Base64. */
export type Packed = string;

export interface StoredTrace {
  version: typeof TRACE_VERSION;
  /** The JSON of a `Trace`. */
  data: Packed;
}

/** By key: the text of a style sheet, or the `data:` address of a picture or a font. */
export type TraceFiles = Record<string, Packed>;

/** A trace with the files that it needs. */
export interface WholeTrace {
  trace: StoredTrace;
  files: TraceFiles;
}

/** A row as the viewer lists it. */
export interface ViewedRow {
  line: number;
  command: string;
  target: string;
  value: string;
  status: string;
  /** What a report says of it: its failure, with the hints, or what it printed. */
  notes: string[];
}

/** What a report hands to the viewer for one case. */
export interface ViewedCase {
  name: string;
  /** The JSON of a list of `ViewedRow`. */
  rows: Packed;
  trace: StoredTrace;
}
