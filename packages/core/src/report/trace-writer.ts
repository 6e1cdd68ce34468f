import { cleanLine } from "../base/text/clean.js";
import { withoutSecrets } from "../events/text.js";
import type { Fields } from "../events/types.js";
import { ReportFile } from "./report-file.js";

const HEADER = '{"displayTimeUnit":"ms","traceEvents":[';
const FOOTER = "\n]}\n";
const BATCH_SIZE = 500;

/** An event of the Trace Event Format. Only `name` and `args` hold the program's text. */
export interface TraceEvent {
  ph: string;
  name: string;
  tid: number;
  ts: number;
  args?: Fields;
  [other: string]: unknown;
}

/** Appends events in batches, one a line, and leaves the file as complete JSON after each batch. */
export class TraceWriter {
  readonly #file: ReportFile;
  /** They become text only when they are written, so that a secret that is registered before then is masked. */
  readonly #pending: TraceEvent[] = [];
  #hasBegun = false;

  constructor(path: string) {
    this.#file = new ReportFile(path, (line) =>
      line.replace(/^\{"ph".*\}/s, (json) => encode(JSON.parse(json))),
    );
  }

  add(event: TraceEvent): void {
    if (this.#pending.push(event) >= BATCH_SIZE) this.#writePending();
  }

  flush(): void {
    try {
      this.#writePending();
    } finally {
      this.#file.settle();
    }
  }

  #writePending(): void {
    if (this.#pending.length === 0) return;
    const events = this.#pending.splice(0).map(encode).join(",\n");
    if (this.#hasBegun) this.#file.write(`,\n${events}${FOOTER}`, FOOTER.length);
    else this.#file.write(`${HEADER}\n${events}${FOOTER}`);
    this.#hasBegun = true;
  }
}

function encode({ ph, name, args, ...rest }: TraceEvent): string {
  const { fields } = withoutSecrets({ fields: args });
  return JSON.stringify({
    ph,
    name: ph === "M" ? name : cleanLine(name, false),
    pid: process.pid,
    ...rest,
    args: fields,
  });
}
