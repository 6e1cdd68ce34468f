import { secret as registerSecret } from "../api/secret.js";
import { boolean, callable, check, checkOptions, hasMethod, signal, stream, string } from "../base/check.js";
import { ask, defaults, type ParsedAnswer } from "./ask.js";
import type { ConfirmOptions, InputOptions, PromptDefaults } from "./types.js";

const YES = ["y", "yes", "t", "true", "1"];
const NO = ["n", "no", "f", "false", "0"];

const promptChecks = {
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

/** Sets defaults for every prompt. Options left out keep their value; `undefined` clears one. */
export function configurePrompts(options: PromptDefaults): void {
  const { signal: _, ...checks } = promptChecks;
  checkOptions(options, checks);
  Object.assign(defaults(), options);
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
  const note = typeof choices === "string" ? choices : undefined;
  const hint = note ?? `${fallback ? yes.toUpperCase() : yes}/${fallback === false ? no.toUpperCase() : no}`;

  function read(given: string): ParsedAnswer<boolean> {
    const answer = given.trim();
    if (answer === "" && fallback !== undefined) return { value: fallback };
    const value = parse ? parse(answer) : meaningOf(answer, yes, no);
    return typeof value === "boolean" ? { value } : { problem: `Please answer ${note ?? `${yes} or ${no}`}` };
  }
  const words = typeof choices === "object" ? choices : ["yes", "no"];
  const show = (value: boolean): string => words[value ? 0 : 1] as string;
  return ask({ label, hint, secret: false, fallback, read, show }, options);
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
    if (verdict === undefined || verdict === true) return { value };
    return { problem: verdict || "That answer is not valid" };
  }
  const show = (value: string): string => (secret ? value && "***" : value);
  return ask({ label, hint: secret ? undefined : fallback, secret, fallback, read, show }, options);
}

function meaningOf(answer: string, yes: string, no: string): boolean | undefined {
  const word = answer.toLowerCase();
  if (word === yes.toLowerCase() || word === no.toLowerCase()) return word === yes.toLowerCase();
  return YES.includes(word) ? true : NO.includes(word) ? false : undefined;
}
