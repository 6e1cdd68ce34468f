import type { Readable } from "node:stream";
import type { OutputStream } from "../types/options.js";

export interface PromptOptions {
  /** Default `process.stdin`. */
  input?: Readable;
  /** Default `process.stderr`, so that stdout stays the program's own. */
  output?: OutputStream;
  /** `false` never asks. `true` waits for an answer even in CI. */
  interactive?: boolean;
  signal?: AbortSignal;
}

/** What `configurePrompts` takes. */
export type PromptDefaults = Omit<PromptOptions, "signal">;

export interface ConfirmOptions extends PromptOptions {
  default?: boolean;
  /** Shown in place of `y/n`. A pair of words is also accepted as yes and no. */
  choices?: string | readonly [yes: string, no: string];
  /** Reads the answer in place of the built-in words. `undefined` asks again. */
  parse?: (answer: string) => boolean | undefined;
}

type Verdict = boolean | string | undefined;

export interface InputOptions extends PromptOptions {
  default?: string;
  /** Return `false` or a message to ask again. */
  validate?: (answer: string) => Verdict | PromiseLike<Verdict>;
  /** Shows neither the typing nor the default. */
  secret?: boolean;
}

export type InputStream = Readable & { isTTY?: boolean; isRaw?: boolean; setRawMode?(raw: boolean): unknown };

/** One showing of a question. */
export interface Asking {
  input: InputStream;
  output: OutputStream;
  prompt: string;
  secret: boolean;
  /** Ends the wait, as the end of input would. */
  signal: AbortSignal;
}
