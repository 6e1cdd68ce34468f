import { win32 } from "node:path";

/** The script that `shell` runs: the command as it is, and then each argument as one word of text. */
export function shellScript(command: string, args: readonly string[], shell: string | true): string {
  if (args.length === 0) return command;
  const byDefault = process.platform === "win32" ? (process.env.ComSpec ?? "cmd") : "sh";
  const name = win32.basename(shell === true ? byDefault : shell).replace(/\.exe$/i, "");
  const quote = /^cmd$/i.test(name) ? forCmd : /^(pwsh|powershell)$/i.test(name) ? forPowerShell : forSh;
  // After a line break, the first argument would be a command.
  return [command.trimEnd(), ...args.map(quote)].join(" ");
}

/** Backslashes stay outside the quotes, since fish gives them a meaning inside. */
function forSh(arg: string): string {
  return `'${arg.replace(/['\\]/g, "'\\$&'")}'`;
}

/** A quoted word is never the name of a parameter, so plain ones stay bare. Curly quotes count as quotes. */
function forPowerShell(arg: string): string {
  return /^-{0,2}[a-z][\w-]*$/i.test(arg) ? arg : `'${arg.replace(/['\u2018-\u201b]/g, "$&$&")}'`;
}

/**
 * Quotes and not carets, since those also hold when a `.cmd` shim passes its arguments on. Only variables are expanded
 * inside them, so each `%` is followed by an empty part of `%cd%`, which keeps it from beginning a variable's name.
 * Plain words stay bare for `cmd.exe`'s own commands, which do not remove quotes.
 */
function forCmd(arg: string, index: number): string {
  if (/[\r\n]/.test(arg))
    throw new TypeError(`args[${index}] has a line break, which cmd.exe cannot pass on`);
  if (/^[\w@+:./\\-]+$/.test(arg)) return arg;
  return `"${arg.replace(/(\\*)("|$)/g, "$1$1$2$2").replaceAll("%", "%%cd:~,%")}"`;
}
