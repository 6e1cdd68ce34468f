import { constants } from "node:os";
import { fileURLToPath } from "node:url";
import { type Check, check, checkNumber, checkOptions, invalid, oneOf, taskChecks } from "tasklight/adapter";
import { refuseForeignOptions } from "./advice.js";
import { nameOf } from "./name.js";
import { isEncoding } from "./output/encoding.js";
import type { ExecOptions } from "./types.js";

/** One checked call of `exec`. */
export interface Command {
  file: string;
  args: readonly string[];
  options: ExecOptions;
  /** The `cwd` option as a path. */
  cwd: string | undefined;
  /** For titles and messages: it has no arguments in it. */
  name: string;
}

const isText = (value: unknown): value is string => typeof value === "string" && !value.includes("\0");
const isName = (value: unknown): value is string => isText(value) && value !== "";
const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;

/** Windows knows few signals and sends none, so a script that was written for others passes there. */
const isSignal = (name: string): boolean =>
  process.platform === "win32" ? /^SIG[A-Z\d]+$/.test(name) : Object.hasOwn(constants.signals, name);

const boolean = check("true or false", (value) => typeof value === "boolean");

const text: Check = (value, name) => {
  if (!isText(value)) invalidUnshown(name, value, "a string with no null character");
};

function knownName(expected: string, isKnown: (value: string) => boolean): Check {
  return (value, name) => {
    if (typeof value !== "string") invalid(name, value, expected);
    if (!isKnown(value)) invalid(name, value, expected, RangeError);
  };
}

const isPath = (value: unknown): boolean => isName(value) || (value as URL | null)?.protocol === "file:";
const isWritable = (value: unknown): boolean =>
  isObject(value) &&
  ["write", "end", "on", "destroy"].every((name) => typeof Reflect.get(value, name) === "function");

/** Pairs of options that cannot both be set, with the reason. */
const CONFLICTS: [keyof ExecOptions, keyof ExecOptions, string][] = [
  ["onLine", "interactive", "an interactive command writes to the terminal, so its lines cannot be read"],
  ["stdout", "interactive", "an interactive command writes to the terminal"],
  ["secret", "interactive", "an interactive command writes to the terminal, where the secret would show"],
  ["secret", "stdout", 'a secret is returned, so it cannot be sent to "stdout"'],
  ["stdin", "input", 'a command that has "input" reads that as its stdin'],
];

const checks: Record<keyof ExecOptions, Check> = {
  cwd: check("a path or a file URL", isPath),
  env(value, name) {
    if (!isObject(value) || Array.isArray(value)) invalidUnshown(name, value, "an object");
    for (const [key, item] of Object.entries(value)) {
      if (!isName(key)) invalid(`name in ${name}`, key, "a variable's name");
      if (item !== undefined) text(item, `${name}.${key}`);
    }
  },
  input(value, name) {
    const isStream = isObject(value) && Symbol.asyncIterator in value;
    if (typeof value !== "string" && !(value instanceof Uint8Array) && !isStream)
      invalidUnshown(name, value, "a string, bytes or a readable stream");
  },
  stdin: oneOf(["empty", "open", "inherit"]),
  stdout(value, name) {
    // execa takes these words here, and a file of such a name is hardly what was meant.
    if (typeof value === "string" && ["inherit", "pipe", "ignore", "overlapped"].includes(value))
      throw new TypeError(
        `Invalid ${name}: expected a path or a writable stream, got '${value}'. Use process.stdout to pass output through, log: false to hide it, or "./${value}" for a file`,
      );
    if (!isPath(value) && !isWritable(value)) invalid(name, value, "a path or a writable stream");
  },
  signal: taskChecks.signal as Check,
  timeout: taskChecks.timeout as Check,
  shell: check("true, false or a shell's path", (value) => typeof value === "boolean" || isName(value)),
  reject: boolean,
  maxBuffer: checkNumber(
    "a whole number of bytes, 0 or more",
    (value) => value === Infinity || (Number.isInteger(value) && value >= 0),
  ),
  killSignal: knownName("a signal's name, such as SIGINT", isSignal),
  killAfter: taskChecks.grace as Check,
  encoding: knownName(
    "buffer, cp437, cp850, cp852 or an encoding that TextDecoder knows",
    (value) => value === "buffer" || isEncoding(value),
  ),
  forwardSignals: boolean,
  realPipes: boolean,
  log: boolean,
  secret: boolean,
  annotations: boolean,
  onLine: check("a function", (value) => typeof value === "function"),
  interactive: boolean,
  nest: boolean,
};

/** Reads `(command, args?, options?)` or `(command, options)`, and throws if any part is invalid. */
export function readCommand([file, second, third]: unknown[]): Command {
  const skipsArgs = isObject(second) && !Array.isArray(second) && third === undefined;
  const args = skipsArgs || second === undefined ? [] : second;
  if (!isName(file)) invalidUnshown("command", file, "a program's name or path");
  if (!Array.isArray(args)) invalidUnshown("args", args, "an array of strings");
  for (const [index, arg] of args.entries()) text(arg, `args[${index}]`);
  const options = readOptions(skipsArgs ? second : third);
  const cwd = typeof options.cwd === "object" ? fileURLToPath(options.cwd) : options.cwd;
  return { file, args: [...args], options, cwd, name: nameOf(file, cwd, Boolean(options.shell)) };
}

function readOptions(given: unknown): ExecOptions {
  if (typeof given === "string" || Array.isArray(given)) invalidUnshown("options", given, "an object");
  refuseForeignOptions(given);
  checkOptions(given, checks);
  const options: ExecOptions = { ...(given as ExecOptions | undefined) };
  const isSet = (name: keyof ExecOptions): boolean => options[name] !== undefined && options[name] !== false;
  for (const [name, other, reason] of CONFLICTS)
    if (isSet(name) && isSet(other)) throw new TypeError(`Invalid ${name}: ${reason}`);
  return options;
}

/** As `invalid`, where the value may be or hold an argument. It says what kind of thing that is. */
function invalidUnshown(name: string, value: unknown, expected: string): never {
  let kind: string;
  if (isObject(value)) kind = Array.isArray(value) ? "an array" : "an object";
  else if (typeof value !== "string" || value === "") invalid(name, value, expected);
  else kind = isText(value) ? "a string" : "a string with a null character";
  throw new TypeError(`Invalid ${name}: expected ${expected}, got ${kind}`);
}
