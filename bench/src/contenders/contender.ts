import type { Usage } from "../harness/launch.js";

export const CONCURRENCY = 16;
export const FILES = 4000;
const SPIN_MS = 2000;

export type Workload =
  | "empty"
  | "jobs"
  | "map"
  | "hash"
  | "progress"
  | "logs"
  | "spin"
  | "lines"
  | "compute"
  | "wait"
  | "limited"
  | "locked"
  | "secrets";

/** How one library does each workload. It imports the library itself, so that the import is timed. */
type Contender = Partial<Record<Workload, (size: number) => Promise<unknown>>>;

export const titles = (count: number): string[] =>
  Array.from({ length: count }, (_, index) => `Job ${index + 1}`);
export const logLine = (index: number): string => `line ${index}: compiled src/components/module.ts`;
export const trivial = async (): Promise<void> => {};
const sleep = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));
export const spin = (): Promise<void> => sleep(SPIN_MS);
export const wait = (): Promise<void> => sleep(10);

/** As a job does that fetches something and then parses it. */
export async function waitThenCompute(): Promise<void> {
  await sleep(200);
  const end = process.hrtime.bigint() + 15_000_000n;
  while (process.hrtime.bigint() < end);
}

/** The files that the benchmark has written for `hash`, over again if `count` is more. */
export const files = (count: number): string[] =>
  Array.from({ length: count }, (_, index) => `${process.env.BENCH_FILES}/${index % FILES}`);

export async function hash(path: string): Promise<string> {
  const bytes = await process.getBuiltinModule("node:fs").promises.readFile(path);
  return process.getBuiltinModule("node:crypto").createHash("sha256").update(bytes).digest("hex");
}

/** Calls `step` `count` times, letting the event loop turn after each thousand so that timers can draw. */
export async function repeat(count: number, step: (index: number) => void): Promise<void> {
  for (let index = 1; index <= count; index++) {
    step(index);
    if (index % 1000 === 0) await new Promise((resolve) => setImmediate(resolve));
  }
}

/** A pool for libraries that have none. */
export async function inPool(items: string[], run: (item: string) => Promise<unknown>): Promise<void> {
  const queue = items.values();
  const worker = async (): Promise<void> => {
    for (const item of queue) await run(item);
  };
  await Promise.all(Array.from({ length: CONCURRENCY }, worker));
}

/** Runs the workload that the arguments name, and reports what it took from here until the process exits. */
export async function compete(contender: Contender): Promise<void> {
  const [workload, size] = process.argv.slice(2) as [Workload, string];
  const { writeFileSync } = process.getBuiltinModule("node:fs");
  const cpuBefore = process.cpuUsage();
  const before = process.hrtime.bigint();
  // Only Tasklight has two ways to run jobs.
  const run = contender[workload] ?? (workload === "map" ? contender.jobs : undefined);
  if (!run) throw new Error(`This contender has no "${workload}" workload`);
  await run(Number(size));
  process.on("exit", () => {
    const { user, system } = process.cpuUsage(cpuBefore);
    const usage: Usage = {
      ms: Number(process.hrtime.bigint() - before) / 1e6,
      cpuMs: (user + system) / 1000,
      peakMb: peakKb() / 1024,
    };
    writeFileSync(process.env.BENCH_RESULT as string, JSON.stringify(usage));
  });
}

/** On Linux `maxRSS` begins at the size of the process that started this one, and `VmHWM` does not. */
function peakKb(): number {
  if (process.platform !== "linux") return process.resourceUsage().maxRSS;
  const status = process.getBuiltinModule("node:fs").readFileSync("/proc/self/status", "utf8");
  return Number(/VmHWM:\s*(\d+)/.exec(status)?.[1]);
}

/** Arguments for a Node child that prints `count` lines as fast as it can. */
export function printerArgs(count: number): string[] {
  const source = `for (let i = 0; i < ${count}; i += 1000) {
    let text = "";
    for (let j = i; j < i + 1000; j++) text += "line " + j + ": compiled src/components/module.ts\\n";
    fs.writeFileSync(1, text);
  }`;
  return ["-e", source];
}

export function expectCount(actual: number, expected: number): void {
  if (actual !== expected) throw new Error(`Got ${actual} lines, not ${expected}`);
}
