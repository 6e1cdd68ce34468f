import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { log } from "tasklight/log";
import { environment, scratch, TIME_LIMIT_S } from "../harness/launch.js";
import { median, medianRatio } from "../harness/race.js";
import { figure, type Suite, times, type Verdict } from "../harness/report.js";

const ITEMS = 10;
const BUN = "bun@1.5.0";
const bench = fileURLToPath(new URL("../..", import.meta.url));
const project = join(scratch, "cli");
const results = join(project, "results");
const node = process.execPath;

/** A program and its arguments, by the name of its row. */
type Contenders = Record<string, string[]>;

/** Gives Tasklight's time as a multiple of a contender's. */
type Ratios = (name: string) => number;

export const cli: Suite = async () => {
  mkdirSync(project);
  const verdicts = [...packageScripts(), commandLines()];
  startOfRun();
  for (const tasks of [10, 20_000]) recording(tasks);
  return verdicts;
};

/** Each leaves a file, which shows that it has run. */
const lines = Array.from({ length: ITEMS }, (_, index) => `echo done > results/${index}; echo ${index}`);

function packageScripts(): Verdict[] {
  const quoted = (command: string[]): string => command.map((word) => `"${word}"`).join(" ");
  const bun = execFileSync("npx", ["--yes", BUN, "--print", "process.execPath"], {
    cwd: project,
    encoding: "utf8",
  });
  const starters = {
    tasklight: quoted([...tasklight(), "all", "job:*"]),
    "npm-run-all2": quoted([...programOf("npm-run-all2", "run-p"), "job:*"]),
    "concurrently npm:": quoted([...programOf("concurrently"), "npm:job:*"]),
    "concurrently node:": quoted([...programOf("concurrently"), "node:job:*"]),
    "bun run --parallel": quoted([bun.trim(), "run", "--parallel", "job:*"]),
  };
  const scripts = { ...starters, ...Object.fromEntries(lines.map((line, index) => [`job:${index}`, line])) };
  writeFileSync(join(project, "package.json"), JSON.stringify({ scripts }));
  const workload = `${ITEMS} package scripts, started by npm run`;
  const contenders = Object.fromEntries(Object.keys(starters).map((name) => [name, ["npm", "run", name]]));
  const ratioTo = compare(workload, contenders, { rounds: 7, files: ITEMS });
  return ["npm-run-all2", "concurrently npm:"].map((peer) => {
    const speedUp = 1 / ratioTo(peer);
    return {
      workload,
      target: `at least 2.5× as fast as ${peer}`,
      measured: times(speedUp),
      isMet: speedUp >= 2.5,
    };
  });
}

function commandLines(): Verdict {
  const workload = `${ITEMS} short command lines`;
  const contenders = {
    tasklight: [...tasklight(), "all", ...lines],
    concurrently: [...programOf("concurrently"), ...lines],
  };
  const ratio = compare(workload, contenders, { rounds: 21, files: ITEMS })("concurrently");
  return {
    workload,
    target: "at most 1× the time of concurrently",
    measured: times(ratio),
    isMet: ratio <= 1,
  };
}

function startOfRun(): void {
  const contenders = {
    tasklight: [...tasklight(), "run", "--", "true"],
    "Node's spawn alone": [node, "-e", "child_process.spawn('true', { stdio: 'inherit' })"],
  };
  compare("run -- true", contenders, { rounds: 21 });
}

/** No other program reads a recording, so the yardstick only parses its lines. */
function recording(tasks: number): void {
  const file = join(project, `${tasks}.jsonl`);
  const record = `import { group } from "tasklight";
    import { eventFile } from "tasklight/report";
    await group({ title: "Jobs", concurrency: 8, mode: "quiet", plugins: [eventFile(process.argv[1])] })
      .map(Array(${tasks}).keys(), (t, job) => { for (const step of [1, 2, 3]) t.log(\`step \${step} of job \${job}\`) });`;
  execFileSync(node, ["--input-type=module", "-e", record, file], { cwd: bench });
  const parse =
    "for (const line of fs.readFileSync(process.argv[1], 'utf8').trim().split('\\n')) JSON.parse(line)";
  const commands = {
    replay: ["replay", file],
    report: ["report", file],
    "report --html": ["report", file, "--html", "run.html"],
  };
  for (const [name, args] of Object.entries(commands)) {
    const contenders = {
      tasklight: [...tasklight(), ...args],
      "JSON.parse alone": [node, "-e", parse, file],
    };
    compare(`${name}, ${tasks.toLocaleString("en")} tasks`, contenders, { rounds: 5 });
  }
}

/** The contenders alternate within each round. Each must leave that many `files` in the results. */
function compare(
  workload: string,
  contenders: Contenders,
  { rounds, files = 0 }: { rounds: number; files?: number },
): Ratios {
  log.title(`${workload}, pipe`);
  const samples = new Map(Object.keys(contenders).map((name): [string, number[]] => [name, []]));
  for (let round = 0; round < rounds; round++)
    for (const [name, command] of Object.entries(contenders))
      samples.get(name)?.push(millisecondsFor(command, files));
  const ratioTo: Ratios = (name) => medianRatio(samples.get("tasklight") ?? [], samples.get(name) ?? []);
  log.table(
    ["Program", "Time ms", "Tasklight takes"],
    [...samples].map(([name, ms]) => [
      name,
      figure(median(ms)),
      name === "tasklight" ? "" : times(ratioTo(name)),
    ]),
  );
  return ratioTo;
}

function tasklight(): string[] {
  return programOf("@tasklight/cli", "tasklight");
}

function programOf(packageName: string, program = packageName): string[] {
  const folder = join(bench, "node_modules", packageName);
  const { bin } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  return [node, join(folder, bin[program])];
}

/** From outside, since start-up is most of what a user of these programs waits for. */
function millisecondsFor([file = "", ...args]: string[], files: number): number {
  rmSync(results, { recursive: true, force: true });
  mkdirSync(results);
  const env = { ...environment, HOME: project, npm_config_update_notifier: "false" };
  const startedAt = performance.now();
  const { status, stderr } = spawnSync(file, args, {
    cwd: project,
    env,
    timeout: TIME_LIMIT_S * 1000,
    maxBuffer: Infinity,
  });
  const ms = performance.now() - startedAt;
  if (status !== 0 || readdirSync(results).length !== files)
    throw new Error(`${args.join(" ")} failed:\n${stderr}`);
  return ms;
}
