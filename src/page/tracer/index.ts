// Takes snapshots for a trace. It goes to the page with the runtime, and only in a run that keeps a trace.
import { toJson } from '../built-ins.js';
import { reachableWindows } from '../frames.js';
import { hideOn } from '../hidden.js';
import { type Sighting, TRACER_KEY, type TraceRequest, type Tracer } from '../messages.js';
import { pathTo } from './dom.js';
import { SnapshotWriter } from './writer.js';

const clock = performance;

/** A trace must never change how a row ends, whatever the page has done to the built-ins. */
function quietly(work: () => void): void {
  try {
    work();
  } catch {
    // The row is then shown with no snapshot of its own.
  }
}

class PageTracer implements Tracer<Element> {
  private stream = '';
  private writer?: SnapshotWriter;
  private sightings: Sighting[] = [];
  private root = document;
  private runningRow?: number;
  /** That of the step that is running. */
  private sighting?: Sighting;
  private lastFound?: { row?: number; element: Element };

  start({ received, row, sendsFiles }: TraceRequest): void {
    this.runningRow = row;
    if (this.writer && this.writer.count === (received[this.stream] ?? 0)) return;
    // The run has missed some nodes or let them go, so all are sent again.
    this.writer?.stop();
    this.writer = new SnapshotWriter(sendsFiles);
    this.stream = `${clock.timeOrigin + clock.now()}-${Math.random()}`;
  }

  look(row?: number): void {
    this.sighting = undefined;
    quietly(() => {
      const [outermost = window] = reachableWindows();
      this.root = outermost.document;
      const page = (this.writer as SnapshotWriter).write(this.root);
      const mark = pathTo(this.lastFound?.element, this.root);
      const earlier = mark && { row: this.lastFound?.row, mark };
      const isFrame = outermost !== top || undefined;
      this.sighting = { row, page, earlier, isFrame, at: clock.timeOrigin + clock.now() };
      this.sightings.push(this.sighting);
    });
  }

  mark(element: Element, isAsSeen: boolean): void {
    const { sighting } = this;
    if (!sighting || sighting.mark) return;
    quietly(() => {
      const row = sighting.row ?? this.runningRow;
      const path = pathTo(element, this.root);
      if (isAsSeen) Object.assign(sighting, { row, mark: path });
      this.lastFound = { row, element };
    });
  }

  take(): string {
    const sightings = toJson(this.sightings);
    this.sightings = [];
    return `{"stream":"${this.stream}","sightings":${sightings},"nodes":${this.writer?.takeNodes()}}`;
  }
}

if (!(TRACER_KEY in document)) hideOn(document, TRACER_KEY, new PageTracer());
