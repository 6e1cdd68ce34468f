import type { Readable } from "node:stream";
import type { OutputStream } from "../types/options.js";

/** What every prompt takes. */
export interface PromptOptions {
  /** Default `process.stdin`. */
  input?: Readable | undefined;
  /** Default `process.stderr`, so that stdout stays the program's own. */
  output?: OutputStream | undefined;
  /** `false` never asks. `true` waits for an answer even in CI. */
  interactive?: boolean | undefined;
  /** Ends the prompt, as a cancel of the current task does. */
  signal?: AbortSignal | undefined;
}

/** What `configurePrompts` takes. */
export type PromptDefaults = Omit<PromptOptions, "signal">;

/** For `confirm`. */
export interface ConfirmOptions extends PromptOptions {
  /** Taken for an empty answer, and when there is nobody to ask. */
  default?: boolean | undefined;
  /** Shown in place of `y/n`. A pair of words is also accepted as yes and no. */
  choices?: string | readonly [yes: string, no: string] | undefined;
  /** Reads the answer in place of the built-in words. `undefined` asks again. */
  parse?: ((answer: string) => boolean | undefined) | undefined;
}

type Verdict = boolean | string | undefined;

/** For `input`. */
export interface InputOptions extends PromptOptions {
  /** Taken for an empty answer, and when there is nobody to ask. */
  default?: string | undefined;
  /** Return `false` or a message to ask again. */
  validate?: ((answer: string) => Verdict | PromiseLike<Verdict>) | undefined;
  /** Shows neither the typing nor the default, and masks the answer in later output. */
  secret?: boolean | undefined;
}

export type InputStream = Readable & { isTTY?: boolean; isRaw?: boolean; setRawMode?(raw: boolean): unknown };

/** Where a question is asked. */
export interface PromptContext {
  input: InputStream;
  output: OutputStream;
  /** In CI or under a coding agent. */
  isUnattended: boolean;
  /** Ends the wait, as the end of input would. */
  signal: AbortSignal;
}
