import type { Browser } from '../../browser/browser.js';
import { TRACE_VERSION, type Packed, type Trace, type TraceFiles, type WholeTrace } from '../../language/traces.js';
import { pack, unpack } from '../../load/packed.js';
import type { Secrets } from '../evidence/secrets.js';
import type { RunOptions } from '../options.js';
import { type CaseResult, type RowResult, type SuiteResult, attemptsIn, isFault } from '../results.js';
import { FileStore } from './files.js';
import { maskFile, maskTrace } from './masking.js';
import { CaseTracer, type TracerParts } from './tracer.js';

/** Past the first limit only cases that did not pass keep their traces. A browser opens a report of the second size. */
const MAX_PACKED = { ofPasses: 100_000_000, ofAll: 200_000_000 };

interface KeptTrace {
  data: Packed;
  files: string[];
  /** How many passwords were known when it was masked. */
  secretCount: number;
}

/** The traces of a whole run. Each is compressed as its case ends. */
export class TraceCollector {
  readonly #files = new FileStore();
  /** A case's result is copied on its way, and its list of rows is not. */
  readonly #traces = new Map<RowResult[], KeptTrace>();
  readonly #tracers = new WeakMap<TracerParts, CaseTracer>();
  readonly #packedFiles = new Map<string, Packed>();
  #packedSize = 0;

  constructor(
    private readonly kind: NonNullable<RunOptions['trace']>,
    private readonly secrets: Secrets,
  ) {}

  /** For a clean browser. */
  async takeFilesFrom({ abilities }: Browser): Promise<void> {
    await abilities.pageFiles?.watch((url, file) => this.#files.add(url, file));
  }

  /** The same one each time, for one case. */
  tracerFor(parts: TracerParts): CaseTracer {
    const tracer = this.#tracers.get(parts) ?? new CaseTracer(parts);
    this.#tracers.set(parts, tracer);
    return tracer;
  }

  /** Keeps the trace of a case that has ended, if it is wanted. Gives a warning where there is no room for it. */
  async keep(tracer: CaseTracer, result: Pick<CaseResult, 'status' | 'rows'>): Promise<string | undefined> {
    const isWanted = this.kind === 'all' || isFault(result);
    const hasRoom = this.#packedSize < (isFault(result) ? MAX_PACKED.ofAll : MAX_PACKED.ofPasses);
    if (!isWanted || !hasRoom) {
      tracer.stop();
      return isWanted ? 'The traces of this run have reached their limit, so this case has none' : undefined;
    }
    const kept = this.#withFiles(await tracer.finish(result.rows));
    this.#traces.set(result.rows, kept);
    this.#packedSize += kept.data.length;
    return undefined;
  }

  #withFiles(trace: Omit<Trace, 'files'>): KeptTrace {
    const used = new Set<string>();
    for (const node of trace.nodes) if (node[3]) node[3] = this.#files.store(node[3], used);
    return this.#packed({ ...trace, files: [...used] });
  }

  /** That of a case that has ended, by its rows. */
  traceOf(rows: RowResult[]): WholeTrace | undefined {
    const kept = this.#traces.get(rows);
    // A page may have shown a password before the case that typed it.
    const isMasked = kept?.secretCount === this.secrets.count;
    return kept && this.#whole(isMasked ? kept : this.#packed(JSON.parse(unpack(kept.data)) as Trace));
  }

  /** That of some rows of a case that has not ended, and of its page as it was last seen. */
  traceSoFar(parts: TracerParts, rows: RowResult[]): WholeTrace {
    return this.#whole(this.#withFiles(this.tracerFor(parts).soFar(rows)));
  }

  /** Gives each case its trace, and gives the files that those need. */
  attachTo(suites: SuiteResult[]): TraceFiles {
    const files: TraceFiles = {};
    for (const attempt of attemptsIn(suites)) {
      const whole = this.traceOf(attempt.rows);
      if (whole) attempt.trace = whole.trace;
      Object.assign(files, whole?.files);
    }
    return files;
  }

  #whole({ data, files }: KeptTrace): WholeTrace {
    const entries = files.map((key): [string, Packed] => [key, this.#packedFile(key)]);
    return { trace: { version: TRACE_VERSION, data }, files: Object.fromEntries(entries) };
  }

  #packedFile(key: string): Packed {
    const name = `${key} ${this.secrets.count}`;
    const packed = this.#packedFiles.get(name) ?? pack(maskFile(this.#files.kept.get(key) ?? '', this.secrets));
    this.#packedFiles.set(name, packed);
    return packed;
  }

  #packed(trace: Trace): KeptTrace {
    maskTrace(trace, this.secrets);
    return { data: pack(JSON.stringify(trace)), files: trace.files, secretCount: this.secrets.count };
  }
}
