import { spawn } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import pty from "@lydell/node-pty";

export const TIME_LIMIT_S = 20;
const TERMINAL = { cols: 120, rows: 40 };

export type Output = "terminal" | "pipe";

/** What a process reports of itself. */
export interface Usage {
  ms: number;
  cpuMs: number;
  peakMb: number;
}

export interface Sample extends Usage {
  bytes: number;
  lines: number;
}

interface Launch {
  args: string[];
  output: Output;
  timeLimitS?: number;
}

export const scratch = mkdtempSync(join(tmpdir(), "tasklight-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

/** The same for every contender, wherever the benchmark runs. */
export const environment = { PATH: process.env.PATH ?? "", TERM: "xterm-256color", LANG: "C.UTF-8" };

export function programPath(name: string): string {
  return fileURLToPath(new URL(`../${name}.js`, import.meta.url));
}

/** Runs one fresh process. Gives nothing if it ran into the time limit. */
export async function launch({
  args,
  output,
  timeLimitS = TIME_LIMIT_S,
}: Launch): Promise<Sample | undefined> {
  const env = { ...environment, BENCH_RESULT: join(scratch, "result.json"), BENCH_FILES: scratch };
  const written = { bytes: 0, lines: 0 };
  let last: Buffer = Buffer.alloc(0);
  const onData = (chunk: Buffer): void => {
    written.bytes += chunk.length;
    for (let at = chunk.indexOf(10); at !== -1; at = chunk.indexOf(10, at + 1)) written.lines++;
    last = chunk;
  };
  const child = (output === "terminal" ? inTerminal : inPipe)(args, env, onData);
  let isOverTime = false;
  const timer = setTimeout(() => {
    isOverTime = true;
    child.kill();
  }, timeLimitS * 1000);
  const hasSucceeded = await child.ended;
  clearTimeout(timer);
  if (isOverTime) return undefined;
  if (!hasSucceeded) throw new Error(`${args.join(" ")} failed:\n${last.subarray(-2000)}`);
  return { ...(JSON.parse(readFileSync(env.BENCH_RESULT, "utf8")) as Usage), ...written };
}

interface Child {
  ended: Promise<boolean>;
  kill(): void;
}

type Starter = (args: string[], env: Record<string, string>, onData: (chunk: Buffer) => void) => Child;

const inTerminal: Starter = (args, env, onData) => {
  const child = pty.spawn(process.execPath, args, { ...TERMINAL, name: env.TERM, env, encoding: null });
  child.onData((chunk) => onData(chunk as unknown as Buffer));
  return {
    ended: new Promise((resolve) =>
      child.onExit(({ exitCode, signal }) => resolve(exitCode === 0 && !signal)),
    ),
    kill: () => child.kill("SIGKILL"),
  };
};

const inPipe: Starter = (args, env, onData) => {
  const child = spawn(process.execPath, args, { env, stdio: ["ignore", "pipe", "pipe"] });
  child.stdout.on("data", onData);
  child.stderr.on("data", onData);
  return {
    ended: new Promise((resolve) => child.on("close", (code) => resolve(code === 0))),
    kill: () => child.kill("SIGKILL"),
  };
};
