import { basename, isAbsolute } from "node:path";
import { type Check, check, checkNumber, checkOptions, invalid, oneOf, taskChecks } from "tasklight/adapter";
import { type ExecOptions, encodings } from "./types.js";

/** One checked call of `exec`. */
export interface Command {
  file: string;
  args: readonly string[];
  options: ExecOptions;
  /** For titles and messages. They end up in logs and traces, so it leaves out arguments, which may be secret. */
  name: string;
}

const isText = (value: unknown): value is string => typeof value === "string" && !value.includes("\0");
const isName = (value: unknown): value is string => isText(value) && value !== "";
const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;

const boolean = check("true or false", (value) => typeof value === "boolean");
const text = check("a string with no null character", isText);

const checks: Record<keyof ExecOptions, Check> = {
  cwd: check("a path or a file URL", (value) => isName(value) || (value as URL | null)?.protocol === "file:"),
  env(value, name) {
    if (!isObject(value) || Array.isArray(value)) invalid(name, value, "an object");
    for (const [key, item] of Object.entries(value)) {
      if (!isName(key)) invalid(`name in ${name}`, key, "a variable's name");
      if (item !== undefined) text(item, `${name}.${key}`);
    }
  },
  input: check(
    "a string, bytes or a readable stream",
    (value) =>
      typeof value === "string" ||
      value instanceof Uint8Array ||
      (isObject(value) && Symbol.asyncIterator in value),
  ),
  signal: taskChecks.signal as Check,
  timeout: taskChecks.timeout as Check,
  shell: check("true, false or a shell's path", (value) => typeof value === "boolean" || isName(value)),
  reject: boolean,
  maxBuffer: checkNumber(
    "a whole number of bytes, 0 or more",
    (value) => value === Infinity || (Number.isInteger(value) && value >= 0),
  ),
  killAfter: taskChecks.grace as Check,
  encoding: oneOf(encodings),
  interactive: boolean,
  nest: boolean,
};

/** Reads `(command, args?, options?)` or `(command, options)`, and throws if any part is invalid. */
export function readCommand([file, second, third]: unknown[]): Command {
  const skipsArgs = isObject(second) && !Array.isArray(second) && third === undefined;
  const args = skipsArgs || second === undefined ? [] : second;
  const given = skipsArgs ? second : third;
  if (!isName(file)) invalid("command", file, "a program's name or path");
  if (!Array.isArray(args)) invalid("args", args, "an array of strings");
  for (const [index, arg] of args.entries()) text(arg, `args[${index}]`);
  checkOptions(given, checks);
  const options: ExecOptions = { ...(given as ExecOptions | undefined) };
  return { file, args: [...args], options, name: options.shell ? scriptName(file) : programName(file) };
}

function programName(file: string): string {
  return isAbsolute(file) ? basename(file) : file;
}

/** A script's first word, unless that is something like `TOKEN=secret`. */
function scriptName(script: string): string {
  const [first = "", ...rest] = script.trim().split(/\s+/, 2);
  if (!/^[\w./\\:@+-]+$/.test(first)) return "shell command";
  return programName(first) + (rest.length > 0 ? " ..." : "");
}
