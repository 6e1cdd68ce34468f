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

/** Throws for an option that another library takes, and names ours. */
export function refuseForeignOptions(options: unknown): void {
  for (const [name, value] of Object.entries(options ?? {}))
    if (value !== undefined && Object.hasOwn(ADVICE, name))
      throw new TypeError(`Invalid option "${name}": ${ADVICE[name]}`);
}
