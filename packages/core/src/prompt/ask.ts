import { attach } from "../adapter/context.js";
import { canAnimate, isAgent, isCi } from "../base/environment.js";
import { namedError } from "../base/errors/named.js";
import { shared } from "../base/shared.js";
import { cleanLine } from "../base/text/clean.js";
import { readEnvironmentSecrets } from "../base/text/environment-secrets.js";
import { nextTurn } from "../base/time.js";
import { globalOptions, withOverride } from "../output/defaults.js";
import { createLook } from "../output/style/look.js";
import { write } from "../output/terminal/streams.js";
import { lendTerminal } from "../output/terminal/suspension.js";
import { screenFor } from "../output/terminal/terminal.js";
import { askPipe } from "./piped.js";
import { askTerminal } from "./typed.js";
import type { InputStream, PromptContext, PromptDefaults, PromptOptions } from "./types.js";

/** `yes maybe | program` must not loop for ever. */
const MAX_PIPED_REFUSALS = 20;

export const defaults: () => PromptDefaults = shared("prompt defaults", () => ({}));

export type ParsedAnswer<T> = { value: T } | { problem: string };

interface Question<T> {
  label: string;
  hint: string | undefined;
  secret: boolean;
  fallback: T | undefined;
  read(answer: string): ParsedAnswer<T> | Promise<ParsedAnswer<T>>;
  /** An answer as it stays on the screen. */
  show(value: T): string;
}

/** Asks until an answer is accepted. The prompt belongs to the current task, which can cancel it. */
export async function ask<T>(question: Question<T>, options: PromptOptions): Promise<T> {
  options.signal?.throwIfAborted();
  const { interactive = defaults().interactive, output = defaults().output ?? process.stderr } = options;
  if (interactive === false) return unanswered(question);
  const input: InputStream = options.input ?? defaults().input ?? process.stdin;
  const isUnattended = interactive !== true && (isCi() || isAgent());
  if (isUnattended && input.isTTY) return unanswered(question);

  const stop = new AbortController();
  const { signal } = stop;
  const cancel = (reason: unknown): void => stop.abort(reason);
  const detach = attach(undefined, { cancel, halt: cancel }, options.signal);
  return new Promise<T>((resolve, reject) => {
    signal.throwIfAborted();
    // A question that is still waiting for the terminal ends at once; one that has begun tidies up first.
    const leaveQueue = (): void => reject(signal.reason);
    signal.addEventListener("abort", leaveQueue);
    lendTerminal(() => {
      signal.removeEventListener("abort", leaveQueue);
      signal.throwIfAborted();
      const restoreInput = borrowInput(input);
      return askUntilAccepted(question, { input, output, signal, isUnattended }).finally(restoreInput);
    }).then(resolve, reject);
  }).finally(detach);
}

async function askUntilAccepted<T>(question: Question<T>, context: PromptContext): Promise<T> {
  const { input, output, signal } = context;
  const { hint, secret, fallback } = question;
  const look = createLook(output, withOverride(globalOptions().defaults), false);
  const { paint, symbols } = look;
  const print = (line: string): void => write(output, `${screenFor(output).defused(line)}\n`);
  readEnvironmentSecrets();
  const label = (): string => cleanLine(question.label, paint.color);
  const note = hint ? ` ${paint.muted(`(${cleanLine(hint, false)})`)}` : "";
  const prompt = screenFor(output).defused(`${paint.accent("?")} ${paint.bold(label())}${note} `);
  // A line with the answer then takes the question's place.
  const erases = Boolean(input.isTTY) && canAnimate(output);
  let problem: string | undefined;
  for (let refusals = 0; input.isTTY || refusals < MAX_PIPED_REFUSALS; refusals++) {
    const answer = await (input.isTTY
      ? askTerminal(prompt, secret, erases, context)
      : askPipe(prompt, context));
    const given = secret ? "" : cleanLine(answer ?? "", false);
    // A log reads like a conversation, in which a default is said aloud.
    const takesDefault =
      fallback !== undefined && !signal.aborted && (answer?.trim() ?? problem ?? "") === "";
    if (!input.isTTY) print(takesDefault ? cleanLine(question.show(fallback), false) : given);
    signal.throwIfAborted();

    let parsed: ParsedAnswer<T> | undefined;
    try {
      parsed = answer === undefined ? { value: unanswered(question, problem) } : await question.read(answer);
    } finally {
      if (erases && !(parsed && "value" in parsed)) print(prompt + given);
    }
    if ("value" in parsed) {
      const shown = paint.accent(cleanLine(question.show(parsed.value), false));
      if (input.isTTY) print(`${paint.success(symbols.success)} ${label()}  ${shown}`);
      return parsed.value;
    }
    problem = cleanLine(parsed.problem, false);
    print(`${paint.warning(symbols.warning)} ${problem}`);
  }
  return unanswered(question, problem);
}

/** Notes how `input` is now. The returned function puts it back so, and resolves once it has stopped reading. */
function borrowInput(input: InputStream): () => Promise<void> {
  const { readableFlowing: flowing, isRaw } = input;
  return async () => {
    if (input.isTTY && input.isRaw !== isRaw) input.setRawMode?.(Boolean(isRaw));
    if (flowing) {
      input.resume();
      return;
    }
    input.pause();
    await new Promise((resolve) => nextTurn(resolve));
    // A stream reads ahead after a pause, which would keep the process alive. Node stops stdin on this event.
    input.emit("pause");
    // Unlike a paused stream, an untouched one starts to flow when it gets a listener.
    (input as { readableFlowing: boolean | null }).readableFlowing = flowing;
  };
}

/** After a refused answer the default is not taken: whoever gave that answer did not mean the default. */
function unanswered<T>({ label, fallback }: Question<T>, problem?: string): T {
  if (fallback !== undefined && problem === undefined) return fallback;
  const why = problem
    ? `the last one was refused (${problem})`
    : "there is nobody to ask, and it has no default";
  throw namedError("NoAnswerError", `No answer to "${label}": ${why}`);
}
