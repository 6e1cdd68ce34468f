import pty from "@lydell/node-pty";
import xterm, { type IBufferLine } from "@xterm/headless";

/** Neighbouring cells of one style. */
export interface Run {
  column: number;
  text: string;
  /** One of the terminal's 16 colours, or nothing for the default. */
  color: number | undefined;
  isDim: boolean;
  isBold: boolean;
}

export type Frame = Run[][];

/** Runs Node in a PTY and takes a picture of the emulated screen every `frameMs`, and at the end. */
export async function record(
  args: string[],
  prompt: string,
  size: { columns: number; rows: number },
  frameMs: number,
): Promise<Frame[]> {
  const { columns: cols, rows } = size;
  // Room for the spare rows under a live tree, so that nothing scrolls.
  const terminal = new xterm.Terminal({ cols, rows: rows + 10, allowProposedApi: true });
  const env = { TERM: "xterm-256color", LANG: "C.UTF-8" };
  const child = pty.spawn(process.execPath, args, { cols, rows: terminal.rows, name: env.TERM, env });
  terminal.write(prompt);
  child.onData((data) => terminal.write(data));

  const frames: Frame[] = [];
  const capture = (): void =>
    void frames.push(Array.from({ length: rows }, (_, y) => runsOf(terminal.buffer.active.getLine(y))));
  const timer = setInterval(capture, frameMs);
  const exitCode = await new Promise((resolve) => child.onExit((exit) => resolve(exit.exitCode)));
  clearInterval(timer);
  if (exitCode !== 0) throw new Error(`The program exited with ${exitCode}`);
  await new Promise<void>((resolve) => terminal.write("", resolve));
  capture();
  return frames;
}

function runsOf(line: IBufferLine | undefined): Run[] {
  const runs: Run[] = [];
  for (let column = 0; column < (line?.length ?? 0); column++) {
    const cell = line?.getCell(column);
    const text = cell?.getChars().trim();
    if (!cell || !text) continue;
    const style = {
      color: cell.isFgPalette() ? cell.getFgColor() : undefined,
      isDim: cell.isDim() !== 0,
      isBold: cell.isBold() !== 0,
    };
    const last = runs.at(-1);
    const joins =
      last &&
      last.column + last.text.length === column &&
      last.color === style.color &&
      last.isDim === style.isDim &&
      last.isBold === style.isBold;
    if (joins) last.text += text;
    else runs.push({ column, text, ...style });
  }
  return runs;
}
