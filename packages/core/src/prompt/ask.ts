import { attach } from "../adapter/context.js";
import { isAgent, isCi } from "../base/environment.js";
import { namedError } from "../base/errors/named.js";
import { interruptedBy, sendInterrupt } from "../base/process/signals.js";
import { cleanLine } from "../base/text/clean.js";
import { afterPoll, realTimeout } from "../base/time.js";
import { globalOptions, withOverride } from "../output/defaults.js";
import { createLook, type Look } from "../output/style/look.js";
import { lendTerminal, screenFor } from "../output/terminal/terminal.js";
import { write } from "../output/terminal/write.js";
import { borrowInput } from "./borrow-input.js";
import { readPipedLine } from "./piped.js";
import { INTERRUPTED, readTypedLine } from "./typed.js";
import type { InputStream, PromptContext, PromptOptions } from "./types.js";

/** CI systems and coding agents often leave stdin open with nobody behind it, so a piped answer has this long to come. */
const UNATTENDED_WAIT_MS = 1000;
/** `yes maybe | program` must not loop for ever. */
const MAX_PIPED_REFUSALS = 20;

export type ParsedAnswer<T> = { value: T } | { problem: string };

interface Question<T> {
  label: string;
  hint: string | undefined;
  secret: boolean;
  fallback: T | undefined;
  read(answer: string): ParsedAnswer<T> | Promise<ParsedAnswer<T>>;
}

/** Asks until an answer is accepted. The prompt belongs to the current task, which can cancel it. */
export async function ask<T>(question: Question<T>, options: PromptOptions): Promise<T> {
  options.signal?.throwIfAborted();
  if (options.interactive === false) return unanswered(question);
  const input: InputStream = options.input ?? process.stdin;
  const isUnattended = options.interactive !== true && (isCi() || isAgent());
  if (isUnattended && input.isTTY) return unanswered(question);

  const stop = new AbortController();
  const cancel = (reason: unknown): void => stop.abort(reason);
  const detach = attach(undefined, { cancel, halt: cancel }, options.signal);
  try {
    return await new Promise<T>((resolve, reject) => {
      stop.signal.throwIfAborted();
      // A question that is still waiting for its turn ends at once; one that has begun tidies up first.
      const leaveQueue = (): void => reject(stop.signal.reason);
      stop.signal.addEventListener("abort", leaveQueue);
      lendTerminal(() => {
        stop.signal.removeEventListener("abort", leaveQueue);
        stop.signal.throwIfAborted();
        return askUntilAccepted(
          question,
          { input, output: options.output ?? process.stderr, signal: stop.signal },
          isUnattended,
        );
      }).then(resolve, reject);
    });
  } finally {
    await detach();
  }
}

type Channel = Pick<PromptContext, "input" | "output" | "signal">;

async function askUntilAccepted<T>(
  question: Question<T>,
  channel: Channel,
  isUnattended: boolean,
): Promise<T> {
  const { input, output, signal } = channel;
  const look = createLook(output, withOverride(globalOptions.defaults), false);
  const context = {
    ...channel,
    prompt: screenFor(output).defused(promptOf(question, look)),
    secret: question.secret,
  };
  const restoreInput = borrowInput(input);
  try {
    let problem: string | undefined;
    for (let refusals = 0; input.isTTY || refusals < MAX_PIPED_REFUSALS; refusals++) {
      const answer = await (input.isTTY ? readTypedLine(context) : askPipe(context, isUnattended));
      if (answer === INTERRUPTED) throw await interrupt();
      signal.throwIfAborted();
      if (answer === undefined) break;
      const parsed = await question.read(answer);
      if ("value" in parsed) return parsed.value;
      problem = cleanLine(parsed.problem, false);
      write(output, `${look.paint.warning(look.symbols.warning)} ${screenFor(output).defused(problem)}\n`);
    }
    return unanswered(question, problem);
  } finally {
    await restoreInput();
  }
}

/** Shows the question and the piped answer, so that a log reads like a conversation. */
async function askPipe(
  { input, output, prompt, secret, signal }: PromptContext,
  isUnattended: boolean,
): Promise<string | undefined> {
  const waiting = new AbortController();
  const giveUp = (): void => waiting.abort();
  // On the real clock, or a test with fake timers would wait for ever.
  const timer = isUnattended ? realTimeout(giveUp, UNATTENDED_WAIT_MS) : undefined;
  signal.addEventListener("abort", giveUp);
  write(output, prompt);
  let answer: string | undefined;
  try {
    answer = await readPipedLine({ input, signal: signal.aborted ? signal : waiting.signal });
    return answer;
  } finally {
    timer?.close();
    signal.removeEventListener("abort", giveUp);
    write(output, `${secret ? "" : screenFor(output).defused(cleanLine(answer ?? "", false))}\n`);
  }
}

/** Does what the terminal would have done for Ctrl-C. Gives the error for a program that survives it. */
async function interrupt(): Promise<Error> {
  sendInterrupt();
  await new Promise<void>(afterPoll);
  return interruptedBy("SIGINT");
}

function promptOf({ label, hint }: Question<unknown>, { paint }: Look): string {
  const note = hint ? ` ${paint.muted(`(${cleanLine(hint, false)})`)}` : "";
  return `${paint.accent("?")} ${paint.bold(cleanLine(label, paint.color))}${note} `;
}

/** After a refused answer the default is not taken: whoever gave that answer did not mean the default. */
function unanswered<T>({ label, fallback }: Question<T>, problem?: string): T {
  if (fallback !== undefined && problem === undefined) return fallback;
  const why = problem
    ? `the last one was refused (${problem})`
    : "there is nobody to ask, and it has no default";
  throw namedError("NoAnswerError", `No answer to "${label}": ${why}`);
}
