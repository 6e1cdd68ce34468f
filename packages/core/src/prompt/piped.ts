import { getBOMEncoding } from "@exodus/bytes/encoding-lite.js";
import { MAX_LINE } from "../base/text/clean.js";
import { realTimeout } from "../base/time.js";
import { write } from "../output/terminal/streams.js";
import type { InputStream, PromptContext } from "./types.js";

/** CI systems and coding agents often leave stdin open with nobody behind it, so a piped answer has this long to come. */
const UNATTENDED_WAIT_MS = 1000;
const MAX_ANSWER = 16 * MAX_LINE;
/** Only the first answer has a byte-order mark. */
const encodings = new WeakMap<InputStream, ReturnType<typeof getBOMEncoding>>();

/**
 * Shows the question, and leaves its line open for the answer. Takes one line and puts the rest back, where readline
 * would swallow the answers to later questions.
 */
export async function askPipe(prompt: string, context: PromptContext): Promise<string | undefined> {
  const { input, output, signal, isUnattended } = context;
  write(output, prompt);
  if (input.readableEnded || input.destroyed || signal.aborted) return undefined;
  return new Promise((resolve, reject) => {
    let bytes = Buffer.alloc(0);
    const chunkEncoding = input.readableEncoding ?? undefined;
    // On the real clock, or a test with fake timers would wait for ever.
    const timer = isUnattended ? realTimeout(giveUp, UNATTENDED_WAIT_MS) : undefined;
    const stop = (rest: Buffer): void => {
      timer?.close();
      input.off("data", onData).off("end", onEnd).off("close", onEnd).off("error", onEnd).pause();
      signal.removeEventListener("abort", giveUp);
      if (rest.length > 0) input.unshift(chunkEncoding ? rest.toString(chunkEncoding) : rest, chunkEncoding);
    };
    const decode = (line: Buffer): string =>
      new TextDecoder(encodings.get(input) ?? "utf-8").decode(line).replace(/\r$/, "");

    function onData(chunk: Buffer | string): void {
      bytes = Buffer.concat([bytes, typeof chunk === "string" ? Buffer.from(chunk, chunkEncoding) : chunk]);
      const encoding = encodings.get(input) ?? getBOMEncoding(bytes);
      encodings.set(input, encoding);
      const newline = Buffer.from(encoding === "utf-16le" ? "\n\0" : encoding === "utf-16be" ? "\0\n" : "\n");
      // In UTF-16 the search goes by pairs of bytes.
      const end = bytes.indexOf(newline, 0, newline.length === 2 ? "utf16le" : "utf8");
      if (end !== -1) {
        stop(bytes.subarray(end + newline.length));
        resolve(decode(bytes.subarray(0, end)));
      } else if (bytes.length > MAX_ANSWER) {
        stop(bytes);
        write(output, "\n");
        reject(new RangeError(`The piped answer is longer than ${MAX_ANSWER} bytes`));
      }
    }
    function onEnd(): void {
      stop(Buffer.alloc(0));
      resolve(decode(bytes) || undefined);
    }
    function giveUp(): void {
      stop(bytes);
      resolve(undefined);
    }
    signal.addEventListener("abort", giveUp);
    input.on("data", onData).on("end", onEnd).on("close", onEnd).on("error", onEnd).resume();
  });
}
