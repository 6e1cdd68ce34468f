import type { Writable } from "node:stream";
import { eraseLines } from "ansi-escapes";
import { builtin } from "../base/builtin.js";
import { displayWidth } from "../base/text/width.js";
import { afterPoll, nextMicrotask } from "../base/time.js";
import { sizeOf } from "../output/terminal/size.js";
import { write } from "../output/terminal/write.js";
import type { InputStream, PromptContext } from "./types.js";

/** What `askTerminal` gives for Ctrl-C, which a terminal in raw mode does not turn into a signal. */
export const INTERRUPTED = Symbol("interrupted");

export async function askTerminal(context: PromptContext): Promise<string | typeof INTERRUPTED | undefined> {
  const { input, output, prompt, secret, erases, signal } = context;
  await discardTypeAhead(input);
  if (signal.aborted || input.readableEnded) return undefined;
  const echoes = Boolean(output.isTTY) && !secret;
  // With its output elsewhere, the terminal's own echo is the only one that the user would see.
  if (!echoes && !secret) input.setRawMode?.(false);
  const listenersBefore = input.listeners("data");
  const lines = builtin("node:readline").createInterface({
    input,
    output: echoes ? (output as Writable) : undefined,
    terminal: echoes || secret,
    historySize: 0,
    prompt,
  });
  const keyDecoders = input.listeners("data").filter((listener) => !listenersBefore.includes(listener));

  return new Promise((resolve) => {
    let answer: string | typeof INTERRUPTED | undefined;
    const close = (): void => lines.close();
    const finishWith = (result: typeof answer): void => {
      answer ??= result;
      close();
    };
    lines.on("line", finishWith).on("SIGINT", () => finishWith(INTERRUPTED));
    lines.on("SIGCONT", () => lines.resume()).on("error", close);
    lines.once("close", () => {
      signal.removeEventListener("abort", close);
      if (!echoes || typeof answer !== "string") write(output, "\n");
      // At once, while the lines above the cursor are surely the question's.
      if (erases && answer !== INTERRUPTED && !signal.aborted) {
        const width = displayWidth(prompt + (echoes ? (answer ?? "") : ""));
        write(output, eraseLines(Math.floor(width / sizeOf(output).columns) + 2));
      }
      // readline's key decoder detaches itself only when it next gets data.
      nextMicrotask(() => {
        for (const decoder of keyDecoders) if (input.listeners("data").includes(decoder)) decoder("");
        resolve(answer);
      });
    });
    signal.addEventListener("abort", close);
    if (echoes) lines.prompt();
    else write(output, prompt);
  });
}

/** Keys pressed before the question was on screen were not an answer to it. */
async function discardTypeAhead(input: InputStream): Promise<void> {
  let hasData = true;
  const discard = (): void => {
    hasData = true;
  };
  // In raw mode the terminal also hands over a line that has had no Enter.
  input.setRawMode?.(true);
  input.on("data", discard).resume();
  while (hasData) {
    hasData = false;
    await new Promise<void>(afterPoll);
  }
  input.off("data", discard).pause();
}
