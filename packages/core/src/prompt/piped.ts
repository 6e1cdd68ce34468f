import { MAX_LINE } from "../base/text/clip.js";
import type { InputStream, PromptContext } from "./types.js";

const MAX_ANSWER = 16 * MAX_LINE;
const utf16Inputs = new WeakSet<InputStream>();

/** Takes one line and puts the rest back, where readline would swallow the answers to later questions. */
export function readPipedLine({
  input,
  signal,
}: Pick<PromptContext, "input" | "signal">): Promise<string | undefined> {
  if (input.readableEnded || input.destroyed || signal.aborted) return Promise.resolve(undefined);
  return new Promise((resolve, reject) => {
    let bytes = Buffer.alloc(0);
    const encoding = input.readableEncoding ?? undefined;
    const stop = (rest: Buffer): void => {
      input.off("data", onData).off("end", onEnd).off("close", onEnd).off("error", onEnd).pause();
      signal.removeEventListener("abort", onAbort);
      if (rest.length > 0) input.unshift(encoding ? rest.toString(encoding) : rest, encoding);
    };
    const decode = (line: Buffer): string =>
      line.toString(utf16Inputs.has(input) ? "utf16le" : "utf8").replace(/^\ufeff|\r$/g, "");

    function onData(chunk: Buffer | string): void {
      bytes = Buffer.concat([bytes, typeof chunk === "string" ? Buffer.from(chunk, encoding) : chunk]);
      if (bytes[0] === 0xff && bytes[1] === 0xfe) utf16Inputs.add(input);
      const isUtf16 = utf16Inputs.has(input);
      const end = bytes.indexOf("\n", 0, isUtf16 ? "utf16le" : "utf8");
      if (end !== -1) {
        stop(bytes.subarray(end + (isUtf16 ? 2 : 1)));
        resolve(decode(bytes.subarray(0, end)));
      } else if (bytes.length > MAX_ANSWER) {
        stop(bytes);
        reject(new RangeError(`The piped answer is longer than ${MAX_ANSWER} bytes`));
      }
    }
    function onEnd(): void {
      stop(Buffer.alloc(0));
      resolve(decode(bytes) || undefined);
    }
    function onAbort(): void {
      stop(bytes);
      resolve(undefined);
    }
    signal.addEventListener("abort", onAbort);
    input.on("data", onData).on("end", onEnd).on("close", onEnd).on("error", onEnd).resume();
  });
}
