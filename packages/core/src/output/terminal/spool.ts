import { builtin } from "../../base/builtin.js";
import type { OutputStream } from "../../types/options.js";

const MAX_IN_MEMORY = 2 ** 20;

interface Piece {
  stream: OutputStream;
  /** The text, or its size in bytes once it is in the file. */
  content: string | number;
}

/** Holds output, in order, while the terminal is lent out. A large amount waits in a temporary file. */
export class Spool {
  #pieces: Piece[] = [];
  #file: { folder: string; fd: number } | undefined;

  add(stream: OutputStream, text: string): void {
    const last = this.#pieces.at(-1);
    if (last?.stream !== stream || typeof last.content !== "string")
      this.#pieces.push({ stream, content: text });
    else {
      last.content += text;
      if (last.content.length > MAX_IN_MEMORY) this.#moveToFile(last, last.content);
    }
  }

  drain(write: (stream: OutputStream, text: string) => void): void {
    const fs = builtin("node:fs");
    let position = 0;
    for (const { stream, content } of this.#pieces.splice(0)) {
      if (typeof content === "string") write(stream, content);
      else if (this.#file) {
        const bytes = Buffer.alloc(content);
        position += fs.readSync(this.#file.fd, bytes, 0, content, position);
        write(stream, bytes.toString());
      }
    }
    if (!this.#file) return;
    fs.closeSync(this.#file.fd);
    fs.rmSync(this.#file.folder, { recursive: true, force: true });
    this.#file = undefined;
  }

  #moveToFile(piece: Piece, text: string): void {
    const fs = builtin("node:fs");
    try {
      if (!this.#file) {
        const folder = fs.mkdtempSync(`${builtin("node:os").tmpdir()}/tasklight-`);
        this.#file = { folder, fd: fs.openSync(`${folder}/held`, "w+") };
      }
      fs.writeFileSync(this.#file.fd, text);
      piece.content = Buffer.byteLength(text);
    } catch {
      // With no room on disk it stays in memory, which beats losing it.
      this.#pieces.push({ stream: piece.stream, content: "" });
    }
  }
}
