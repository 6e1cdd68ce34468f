import { secret as registerSecret } from "../api/secret.js";
import {
  boolean,
  type Check,
  callable,
  check,
  checkOptions,
  hasMethod,
  signal,
  stream,
  string,
} from "../base/check.js";
import { shared } from "../base/shared.js";
import { ask, type ParsedAnswer } from "./ask.js";
import type { ConfirmOptions, InputOptions, PromptDefaults, PromptOptions } from "./types.js";

const YES = ["y", "yes", "t", "true", "1"];
const NO = ["n", "no", "f", "false", "0"];

const promptChecks: Record<string, Check> = {
  input: check("a readable stream", (value) => hasMethod(value, "read")),
  output: stream,
  interactive: boolean,
  signal,
};

const checkChoices = check(
  "text, or a pair of words for yes and no",
  (value) =>
    typeof value === "string" ||
    (Array.isArray(value) && value.length === 2 && value.every((word) => typeof word === "string")),
);

const defaults = shared("prompt defaults", (): PromptDefaults => ({}));

/** Sets defaults for every prompt. Options left out keep their value; `undefined` clears one. */
export function configurePrompts(options: PromptDefaults): void {
  const { signal: _, ...checks } = promptChecks;
  checkOptions(options, checks);
  Object.assign(defaults(), options);
}

function withDefaults({ input, output, interactive, signal }: PromptOptions): PromptOptions {
  return {
    input: input ?? defaults().input,
    output: output ?? defaults().output,
    interactive: interactive ?? defaults().interactive,
    signal,
  };
}

/**
 * Asks a yes-or-no question until it gets one or the other. With nobody to ask and no default, it rejects.
 * @example
 * if (await confirm("Deploy to production?", { default: false })) await deploy();
 */
export function confirm(label: string, options: ConfirmOptions = {}): Promise<boolean> {
  string(label, "label");
  checkOptions(options, { default: boolean, choices: checkChoices, parse: callable, ...promptChecks });
  const { default: fallback, choices, parse } = options;
  const [yes, no] = typeof choices === "object" ? choices : ["y", "n"];
  const hint = `${fallback === true ? yes.toUpperCase() : yes}/${fallback === false ? no.toUpperCase() : no}`;

  function read(given: string): ParsedAnswer<boolean> {
    const answer = given.trim();
    const value =
      answer === "" && fallback !== undefined ? fallback : parse ? parse(answer) : meaningOf(answer, yes, no);
    return typeof value === "boolean"
      ? { value }
      : { problem: `Please answer ${typeof choices === "string" ? choices : `${yes} or ${no}`}` };
  }
  const words = typeof choices === "object" ? choices : ["yes", "no"];
  const show = (value: boolean): string => words[value ? 0 : 1] as string;
  return ask(
    { label, hint: typeof choices === "string" ? choices : hint, secret: false, fallback, read, show },
    withDefaults(options),
  );
}

/**
 * Asks for a line of text. An empty answer takes the default. With nobody to ask and no default, it rejects.
 * @example
 * const name = await input("Name", { validate: (text) => text !== "" || "A name is needed" });
 */
export function input(label: string, options: InputOptions = {}): Promise<string> {
  string(label, "label");
  checkOptions(options, { default: string, validate: callable, secret: boolean, ...promptChecks });
  const { default: fallback, validate, secret = false } = options;
  if (secret) registerSecret(fallback);

  async function read(given: string): Promise<ParsedAnswer<string>> {
    const value = (secret ? given : given.trim()) || (fallback ?? "");
    // Before it is judged, since a refusal may quote it.
    if (secret) registerSecret(value);
    const verdict = await validate?.(value);
    return verdict === undefined || verdict === true
      ? { value }
      : { problem: verdict || "That answer is not valid" };
  }
  const show = (value: string): string => (secret ? value && "***" : value);
  return ask(
    { label, hint: secret ? undefined : fallback, secret, fallback, read, show },
    withDefaults(options),
  );
}

function meaningOf(answer: string, yes: string, no: string): boolean | undefined {
  const word = answer.toLowerCase();
  if (word === yes.toLowerCase() || word === no.toLowerCase()) return word === yes.toLowerCase();
  return YES.includes(word) ? true : NO.includes(word) ? false : undefined;
}
