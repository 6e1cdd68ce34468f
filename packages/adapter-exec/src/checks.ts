import { constants } from "node:os";
import { type Check, checkNumber, checkOptions, invalid, oneOf, taskChecks } from "tasklight/adapter";
import type { InternalOptions } from "./types.js";

/** What to use instead of an option of execa or `child_process`. */
const ADVICE: Record<string, string> = {
  cancelSignal: 'use "signal"',
  gracefulCancel: 'use "signal". The command gets "killSignal", and "killAfter" milliseconds to clean up',
  forceKillAfterDelay: 'use "killAfter"',
  forceKillAfterTimeout: 'use "killAfter"',
  stdio:
    'for "inherit" use interactive: true, and for "ignore" log: false. For one stream use "stdin" or "stdout"',
  stderr: "stderr is logged and returned. Use log: false to hide it, or interactive: true to inherit it",
  all: 'use "onLine", which gets the lines of both streams',
  lines: 'use "onLine", or split the result\'s stdout',
  buffer: "use maxBuffer: 0 to return no output",
  inputFile: "use input: createReadStream(path)",
  stripFinalNewline: "output is returned as it was written, so call trimEnd() on it",
  verbose: 'output is logged already. To print every line, give the task mode: "verbose"',
  preferLocal: "leave it out, since node_modules/.bin is always searched, after PATH",
  localDir: 'node_modules/.bin is searched from "cwd" upwards. For another folder, set PATH in "env"',
  extendEnv: '"env" always adds to this process\'s environment. Set a variable to undefined to remove it',
  node: "use exec(process.execPath, [file])",
  nodePath: "give that path as the command",
  nodeOptions: "put Node's options in the arguments",
  execArgv: "put Node's options in the arguments",
  cleanup: "leave it out, since a command is always ended with its task",
  detached:
    "a command is always ended with its task. Use service() to keep one running, or spawn() for a daemon",
  windowsHide: "leave it out, since only an interactive command gets a window",
};

const isText = (value: unknown): value is string => typeof value === "string" && !value.includes("\0");
const isName = (value: unknown): value is string => isText(value) && value !== "";
const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;

/** Windows knows few signals and sends none, so a script that was written for others passes there. */
const isSignal = (name: string): boolean =>
  process.platform === "win32" ? /^SIG[A-Z\d]+$/.test(name) : Object.hasOwn(constants.signals, name);

/** As core's `check`, but the error does not show the value, which may be a token in the wrong place. */
function check(expected: string, accepts: (value: unknown) => boolean): Check {
  return (value, name) => {
    if (!accepts(value)) invalidUnshown(name, value, expected);
  };
}

const boolean = check("true or false", (value) => typeof value === "boolean");
const callable = check("a function", (value) => typeof value === "function");
const text = check("a string with no null character", isText);

const isPath = (value: unknown): boolean => isName(value) || (value as URL | null)?.protocol === "file:";
const isWritable = (value: unknown): boolean =>
  isObject(value) &&
  ["write", "end", "on", "destroy"].every((name) => typeof Reflect.get(value, name) === "function");

/** Pairs of options that cannot both be set, with the reason. */
const CONFLICTS: [keyof InternalOptions, keyof InternalOptions, string][] = [
  ["onLine", "interactive", "an interactive command writes to the terminal, so its lines cannot be read"],
  ["stdout", "interactive", "an interactive command writes to the terminal"],
  ["secret", "interactive", "an interactive command writes to the terminal, where the secret would show"],
  ["secret", "stdout", 'a secret is returned, so it cannot be sent to "stdout"'],
  ["stdin", "input", 'a command that has "input" reads that as its stdin'],
];

const checks: Record<keyof InternalOptions, Check> = {
  cwd: check("a path or a file URL", isPath),
  env(value, name) {
    if (!isObject(value) || Array.isArray(value)) invalidUnshown(name, value, "an object");
    for (const [key, item] of Object.entries(value)) {
      if (!isName(key)) invalidUnshown(`name in ${name}`, key, "a variable's name");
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
  stdin: oneOf(["empty", "open", "inherit"]),
  stdout(value, name) {
    // execa takes these words here, and a file of such a name is hardly what was meant.
    if (typeof value === "string" && ["inherit", "pipe", "ignore", "overlapped"].includes(value))
      throw new TypeError(
        `Invalid ${name}: expected a path or a writable stream, got '${value}'. Use process.stdout to pass output through, log: false to hide it, or "./${value}" for a file`,
      );
    if (!isPath(value) && !isWritable(value)) invalidUnshown(name, value, "a path or a writable stream");
  },
  signal: taskChecks.signal as Check,
  timeout: taskChecks.timeout as Check,
  shell: check("true, false or a shell's path", (value) => typeof value === "boolean" || isName(value)),
  reject: boolean,
  maxBuffer: checkNumber(
    "a whole number of bytes, 0 or more",
    (value) => value === Infinity || (Number.isInteger(value) && value >= 0),
  ),
  killSignal(value, name) {
    text(value, name);
    if (!isSignal(value as string)) invalid(name, value, "a signal's name, such as SIGINT", RangeError);
  },
  killAfter: taskChecks.grace as Check,
  encoding: check("an encoding's name", isName),
  forwardSignals: check(
    'true, false or "withDeadline"',
    (value) => typeof value === "boolean" || value === "withDeadline",
  ),
  realPipes: boolean,
  log: boolean,
  secret: boolean,
  annotations: boolean,
  onLine: callable,
  name: text,
  onExit: callable,
  onLeftOpen: callable,
  interactive: boolean,
  nest: boolean,
};

/** Reads `(command, args?, options?)` or `(command, options)`, and throws if any part is invalid. */
export function checkArguments([file, second, third]: unknown[]): [string, string[], InternalOptions] {
  const skipsArgs = isObject(second) && !Array.isArray(second) && third === undefined;
  const args = skipsArgs || second === undefined ? [] : second;
  if (!isName(file)) invalidUnshown("command", file, "a program's name or path");
  if (!Array.isArray(args)) invalidUnshown("args", args, "an array of strings");
  for (const [index, arg] of args.entries()) text(arg, `args[${index}]`);
  return [file, [...args], readOptions(skipsArgs ? second : third)];
}

function readOptions(given: unknown): InternalOptions {
  if (given === undefined) return {};
  if (typeof given === "string" || Array.isArray(given)) invalidUnshown("options", given, "an object");
  for (const [name, value] of Object.entries(given ?? {}))
    if (value !== undefined && Object.hasOwn(ADVICE, name))
      throw new TypeError(`Invalid option "${name}": ${ADVICE[name]}`);
  checkOptions(given, checks);
  const options: InternalOptions = { ...(given as InternalOptions) };
  const isSet = (name: keyof InternalOptions): boolean =>
    options[name] !== undefined && options[name] !== false;
  for (const [name, other, reason] of CONFLICTS)
    if (isSet(name) && isSet(other)) throw new TypeError(`Invalid ${name}: ${reason}`);
  return options;
}

/** As `invalid`, but it says only what kind of thing the value is. */
function invalidUnshown(name: string, value: unknown, expected: string): never {
  throw new TypeError(`Invalid ${name}: expected ${expected}, got ${kindOf(value)}`);
}

function kindOf(value: unknown): string {
  if (value === null || value === undefined || typeof value === "boolean") return String(value);
  if (value === "") return "an empty string";
  if (isObject(value)) return Array.isArray(value) ? "an array" : "an object";
  return typeof value === "string" && !isText(value) ? "a string with a null character" : `a ${typeof value}`;
}
