import { Writable } from "node:stream";
import xterm from "@xterm/headless";

// The graphemes addon decodes its table wrongly from a pooled buffer.
const { poolSize } = Buffer;
Buffer.poolSize = 0;
const { UnicodeGraphemesAddon } = await import("@xterm/addon-unicode-graphemes");
Buffer.poolSize = poolSize;

/** A real terminal emulator, with a `stream` that stands in for a TTY. */
export function emulator({ columns = 80, rows = 24, convertEol = true } = {}) {
  const terminal = new xterm.Terminal({
    cols: columns,
    rows,
    convertEol,
    scrollback: 50_000,
    allowProposedApi: true,
  });
  terminal.loadAddon(new UnicodeGraphemesAddon());
  const writes = [];
  const feed = (text) => {
    writes.push(text);
    // The public `write` waits for a timer, which never comes under a fake clock.
    terminal._core._writeBuffer.writeSync(text);
  };
  const stream = Object.assign(
    new Writable({
      write(chunk, _encoding, done) {
        feed(chunk.toString());
        done();
      },
    }),
    { isTTY: true, columns, rows },
  );

  async function read(from, joinWrapped) {
    const buffer = terminal.buffer.active;
    const lines = [];
    for (let y = from(buffer); y < buffer.length; y++) {
      const line = buffer.getLine(y);
      // The empty line above the live rows, where the cursor rests.
      if (y === buffer.baseY + buffer.cursorY && line.translateToString(true).trim() === "") continue;
      if (joinWrapped && line.isWrapped && lines.length > 0)
        lines[lines.length - 1] += line.translateToString(true);
      else lines.push(line.translateToString(true));
    }
    const trimmed = lines.map((line) => line.trimEnd());
    while (trimmed.at(-1) === "") trimmed.pop();
    return trimmed;
  }

  return {
    terminal,
    stream,
    /** Each write, as it came. */
    writes,
    /** Output that does not pass through `stream`: a PTY's, or the echo of typing. */
    feed,
    /** Scrollback and screen, with wrapped lines joined, and without an empty line that the cursor is on. */
    lines: () => read(() => 0, true),
    /** The visible rows. */
    screen: () => read((buffer) => buffer.baseY, false),
    async text() {
      return (await this.lines()).join("\n");
    },
    async isCursorVisible() {
      return !terminal._core.coreService.isCursorHidden;
    },
    async resize(newColumns, newRows) {
      terminal.resize(newColumns, newRows);
      Object.assign(stream, { columns: newColumns, rows: newRows });
      stream.emit("resize");
    },
  };
}

/** Replaces what differs from run to run: times of day, durations and the spinner's frame. */
export function steady(text) {
  return text
    .replace(/\b\d\d:\d\d:\d\d\b(?![.])/g, "HH:MM:SS")
    .replace(/\b\d+ms\b|\b\d+\.\ds\b/g, "T")
    .replace(/[\u2800-\u28ff]/g, "*");
}
