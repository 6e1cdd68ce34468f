import type { Writable } from "node:stream";
import { eraseLines } from "ansi-escapes";
import { builtin } from "../base/builtin.js";
import { interruptedBy, sendInterrupt } from "../base/process/signals.js";
import { displayWidth } from "../base/text/width.js";
import { afterPoll } from "../base/time.js";
import { sizeOf, write } from "../output/terminal/streams.js";
import type { InputStream, PromptContext } from "./types.js";

/** Ctrl-C, which a terminal in raw mode does not turn into a signal. */
const INTERRUPTED = Symbol("interrupted");

/** `erases`: whether to erase the question once it is answered. */
export async function askTerminal(
  prompt: string,
  secret: boolean,
  erases: boolean,
  { input, output, signal }: PromptContext,
): Promise<string | undefined> {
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
    signal,
  });
  const keyDecoders = input.listeners("data").filter((listener) => !listenersBefore.includes(listener));

  const answer = await new Promise<string | typeof INTERRUPTED | undefined>((resolve) => {
    let given: typeof answer;
    const finishWith = (result: typeof answer): void => {
      given ??= result;
      lines.close();
    };
    lines.on("line", finishWith).on("SIGINT", () => finishWith(INTERRUPTED));
    lines.on("SIGCONT", () => lines.resume()).on("error", () => lines.close());
    lines.once("close", () => {
      if (!echoes || typeof given !== "string") write(output, "\n");
      // At once, while the lines above the cursor are surely the question's.
      if (erases && given !== INTERRUPTED && !signal.aborted) {
        const width = displayWidth(prompt + (echoes ? (given ?? "") : ""));
        write(output, eraseLines(Math.floor(width / sizeOf(output).columns) + 2));
      }
      resolve(given);
    });
    if (echoes) lines.prompt();
    else write(output, prompt);
  });
  // readline's key decoder detaches itself only when it next gets data.
  for (const decoder of keyDecoders) if (input.listeners("data").includes(decoder)) decoder("");
  if (answer !== INTERRUPTED) return answer;
  // As the terminal would have done. The error is for a program that survives it.
  sendInterrupt();
  await new Promise<void>(afterPoll);
  throw interruptedBy("SIGINT");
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
