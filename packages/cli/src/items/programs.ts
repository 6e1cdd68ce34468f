import { basename, delimiter, join } from "node:path";
import { binFolders, isFile } from "../../../adapter-exec/src/system.js";

const IS_WINDOWS = process.platform === "win32";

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

/** Whether `text` is only words: it has no operator or redirection outside quotes, and leaves no quote open. */
export function isOnlyWords(text: string): boolean {
  return !/[;&|<>()\n"']/.test(text.replace(/\\.|"(?:[^"\\]|\\.)*"|'[^']*'|\$\([^()]*\)/gs, ""));
}

/** Whether a shell would find `name`, with the PATH that `exec` gives it. */
export function isProgram(name: string): boolean {
  const folders = [...(IS_WINDOWS ? ["."] : []), ...pathFolders(), ...binFolders(process.cwd())];
  return BUILT_INS.has(name) || findProgram(name, folders) !== undefined;
}

export function pathFolders(): string[] {
  return (process.env.PATH ?? "").split(delimiter).map((folder) => folder.replace(/^"(.*)"$/, "$1"));
}

export function findProgram(name: string, folders: readonly string[]): string | undefined {
  const extensions = IS_WINDOWS ? ["", ...(process.env.PATHEXT ?? ".COM;.EXE;.BAT;.CMD").split(";")] : [""];
  return folders
    .flatMap((folder) => extensions.map((extension) => join(folder, name + extension)))
    .find(isFile);
}
