import { secretCount } from "../../base/text/mask.js";
import { nextMicrotask } from "../../base/time.js";
import type { OutputStream } from "../../types/options.js";
import { Backlog } from "./backlog.js";
import { synchronized } from "./canvas.js";
import { asOwnWrite, isPatched } from "./intercept.js";
import type { LiveArea } from "./live-area.js";
import { OpenLine } from "./open-line.js";
import { sizeOf } from "./size.js";
import { isStandardPipe, toBytes, write, writeBuffered } from "./write.js";

/** Puts one frame on a destination: permanent lines, around the program's unfinished line, above the live rows. */
export class FrameWriter {
  readonly line = new OpenLine();
  readonly backlog: Backlog;
  area: LiveArea | undefined;
  /** How many lines were dropped for a slow reader, and have not been reported yet. */
  lostLines = 0;
  readonly #streams: readonly OutputStream[];

  constructor(streams: readonly OutputStream[], onDrained: () => void) {
    this.#streams = streams;
    this.backlog = new Backlog(streams, onDrained);
  }

  /** Whether permanent lines can be written now without splitting a line of the program's. */
  get canPrint(): boolean {
    return !this.line.isOpen || this.#rewritableLine() !== undefined;
  }

  /** Whether anything would be lost if the process ended now. */
  get isBehind(): boolean {
    return !this.backlog.isEmpty || this.lostLines > 0;
  }

  /** Writes whole lines, then whatever `finish` gives for the live area. One stream gets one write. */
  frame(stream: OutputStream, text: string, finish?: (area: LiveArea) => string): void {
    const { area } = this;
    if (!area) {
      this.#send(stream, text && this.line.isOpen ? this.#breakLine(text) : text, false);
      return;
    }
    const rewritten = text === "" ? undefined : this.#rewritableLine();
    const { columns } = sizeOf(area.stream);
    const ours = rewritten === undefined ? 0 : this.line.width(columns);
    const before = text && this.line.detour(columns)[0] + area.erase() + area.freshLine(ours);
    if (text !== "" && rewritten === undefined) this.line.close();
    const lines = text + (rewritten ?? "");
    const rows = finish?.(area) ?? "";
    const after = rows && this.line.detour(columns).join(rows);
    if (stream === area.stream || lines === "") {
      this.#send(area.stream, before || after ? synchronized(before + lines + after) : lines, true);
      return;
    }
    this.#send(area.stream, before, true);
    this.#send(stream, lines, true);
    this.#send(area.stream, synchronized(after), true);
  }

  /** It may hold a secret, so it bypasses any library that copies the stream's writes. */
  sendCommand(stream: OutputStream, command: string): void {
    this.frame(stream, "", (area) => area.erase());
    const line = this.area || this.line.isOpen ? this.#breakLine(command) : command;
    if (isStandardPipe(stream)) this.backlog.add({ stream, bytes: Buffer.from(line) });
    else this.#send(stream, line, true);
  }

  /** While there is a backlog, the program's writes join it, to keep their place. Returns whether this one did. */
  divert(stream: OutputStream, [chunk, ...rest]: unknown[]): boolean {
    if (this.backlog.isEmpty || (typeof chunk !== "string" && !(chunk instanceof Uint8Array))) return false;
    if (!this.backlog.add({ stream, bytes: toBytes(chunk, rest[0]) })) return false;
    const callback = rest.find((argument) => typeof argument === "function");
    if (callback) nextMicrotask(() => callback(null));
    return true;
  }

  /** At exit, writes all that is still on its way. */
  finish(): void {
    if (this.#streams.every(isStandardPipe)) this.backlog.finish();
    else this.#streams.forEach(writeBuffered);
  }

  #send(stream: OutputStream, text: string, isFrame: boolean): void {
    if (text === "") return;
    if (!isStandardPipe(stream) || (isPatched(stream) && !isFrame && this.backlog.isEmpty))
      asOwnWrite(() => write(stream, text, { isDirect: isFrame }));
    else if (!this.backlog.add({ stream, bytes: Buffer.from(text), secretCount: secretCount() }))
      this.lostLines += text.split("\n").length - 1;
  }

  #breakLine(text: string): string {
    this.line.close();
    return `\n${text}`;
  }

  /** While rows are live, an unfinished line moves down under new lines, and so stays in one piece. */
  #rewritableLine(): string | undefined {
    if (!this.line.isOpen || !this.area?.regions.size || this.area.isInBackground) return undefined;
    return this.line.rewritable(sizeOf(this.area.stream).columns);
  }
}
