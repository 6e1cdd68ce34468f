import { statSync } from "node:fs";
import { basename, delimiter, join } from "node:path";
import { foldersUpwards } from "./package.js";

/** Commands of sh or cmd.exe that make sense with no arguments, and may have no file. */
const BUILT_INS = new Set([":", "cd", "cls", "dir", "echo", "exit", "false", "pwd", "set", "true", "ver"]);

const SHELL_WORD = String.raw`(?:"(?:[^"\\]|\\.)*"|'[^']*'|[^\s"'\\;&|()\x60]|\\.)*`;
/** `NAME=value` and `cd folder &&`, which say nothing of what runs. */
const PREAMBLE = new RegExp(String.raw`^\s*(?:\w+=${SHELL_WORD}\s+|cd\s+${SHELL_WORD}\s*&&\s*)*`);
const PROGRAM = /^(?:"([^"$`]+)"|'([^']+)'|([\p{L}\p{N}_./\\:@+~-]+))(?=$|[\s;&|<>])/u;

/** The program that a command line starts. Its arguments and variables are left out, since they may be secret. */
export function programOf(commandLine: string): string {
  const [, ...forms] = PROGRAM.exec(commandLine.replace(PREAMBLE, "")) ?? [];
  return basename(forms.join("")) || "shell command";
}

/** Whether a shell would find `name`, with the PATH that `exec` gives it. */
export function isProgram(name: string): boolean {
  if (BUILT_INS.has(name)) return true;
  const { PATH = "", PATHEXT = ".COM;.EXE;.BAT;.CMD" } = process.env;
  const isWindows = process.platform === "win32";
  const folders = [
    ...(isWindows ? ["."] : []),
    ...PATH.split(delimiter).map((folder) => folder.replace(/^"(.*)"$/, "$1")),
    ...foldersUpwards().map((folder) => join(folder, "node_modules", ".bin")),
  ];
  const extensions = isWindows ? ["", ...PATHEXT.split(";")] : [""];
  return folders.some((folder) => extensions.some((extension) => isFile(join(folder, name + extension))));
}

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
