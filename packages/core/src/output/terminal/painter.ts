import { eraseLine } from "ansi-escapes";
import type { OutputStream } from "../../types/options.js";
import { asOwnWrite } from "./intercept.js";
import { type LiveArea, synchronized } from "./live-area.js";
import { OpenLine } from "./open-line.js";
import { sizeOf } from "./size.js";
import { write } from "./write.js";

/** Puts one frame on a screen: permanent lines, around the program's unfinished line, above the live rows. */
export class Painter {
  readonly line = new OpenLine();
  area: LiveArea | undefined;
  isWriting = false;

  /** Whether permanent lines can be written now without splitting a line of the program's. */
  get canPrint(): boolean {
    return !this.line.isOpen || this.#liftableLine() !== undefined;
  }

  /** Writes whole lines, then whatever `finish` gives for the live area. One stream gets one write. */
  frame(stream: OutputStream, text: string, finish?: (area: LiveArea) => string): void {
    const { area } = this;
    const before = text === "" ? "" : (area?.erase() ?? "");
    const lines = text && this.#aroundOpenLine(text);
    const after = area && finish ? finish(area) : "";
    this.isWriting = true;
    asOwnWrite(() => {
      if (!area || (before === "" && after === "")) write(stream, lines);
      else if (stream === area.stream || lines === "")
        write(area.stream, synchronized(before + lines + after));
      else {
        write(area.stream, before);
        write(stream, lines);
        write(area.stream, synchronized(after));
      }
    });
    this.isWriting = false;
  }

  #aroundOpenLine(text: string): string {
    if (!this.line.isOpen) return text;
    const lifted = this.#liftableLine();
    if (lifted !== undefined) return `\r${eraseLine}${text}${lifted}`;
    this.line.close();
    return `\n${text}`;
  }

  /** While rows are live, an unfinished line moves down under new lines, and so stays in one piece. */
  #liftableLine(): string | undefined {
    return this.area?.regions.size ? this.line.rewritable(sizeOf(this.area.stream).columns) : undefined;
  }
}
