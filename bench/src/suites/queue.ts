import { type ChildProcess, fork, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync } from "node:fs";
import { join } from "node:path";
import getPort from "get-port";
import { Redis } from "ioredis";
import { log } from "tasklight/log";
import { environment, programPath, scratch } from "../harness/launch.js";
import { median, medianRatio } from "../harness/race.js";
import { figure, type Suite, times, type Verdict } from "../harness/report.js";
import type { Order } from "../programs/queue.js";

const HOST = "127.0.0.1";
const JOBS = 10_000;
const WARM_UP_JOBS = 2000;
/** Few enough that their events fit in the stream, of which `waitUntilFinished` must miss none. */
const IN_FLIGHT = 500;
const ROUNDS = 3;
const LIBRARIES = ["bullmq", "tasklight", "tasklight, logging a line"];
const TARGET = "0.7× bare BullMQ's jobs a second, on one subscription";

/** One round. All but the first two are Redis's own counters, for each job. */
interface Round {
  jobsPerSecond: number;
  subscriptions: number;
  cpuUs: number;
  commands: number;
  bytesIn: number;
  bytesOut: number;
}

/** With BullMQ's default, a worker mostly waits for Redis. With 50 jobs at a time, processor time is the limit. */
export const queue: Suite = async () => [await compare(1), await compare(50)];

async function compare(concurrency: number): Promise<Verdict> {
  const workload = `${JOBS.toLocaleString("en")} jobs on two workers, each taking ${concurrency} at a time`;
  log.title(workload);
  if (spawnSync("redis-server", ["--version"]).error) {
    log.warn("redis-server is not installed. On Debian or Ubuntu: apt-get install redis-server");
    return { workload, target: TARGET, measured: "not run", isMet: false };
  }
  const rounds = LIBRARIES.map((): Round[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, library] of LIBRARIES.entries())
      rounds[index]?.push(await runRound(library, concurrency));
  }
  const columns = ["jobsPerSecond", "cpuUs", "commands", "bytesIn", "bytesOut"] as const;
  log.table(
    ["Library", "Jobs/s", "Redis CPU µs a job", "Commands", "Bytes in", "Bytes out"],
    rounds.map((taken, index) => [
      LIBRARIES[index],
      ...columns.map((key) => figure(median(taken.map((round) => round[key])))),
    ]),
  );
  const [bare, ours] = rounds.map((taken) => taken.map((round) => round.jobsPerSecond)) as [
    number[],
    number[],
  ];
  const ratio = medianRatio(ours, bare);
  log.info(`Round by round: ${ours.map((speed, round) => times(speed / (bare[round] as number))).join(" ")}`);
  const subscriptions = Math.max(...(rounds[1] ?? []).map((round) => round.subscriptions));
  const measured = `${times(ratio)}, on ${subscriptions}`;
  return { workload, target: TARGET, measured, isMet: ratio >= 0.7 && subscriptions === 1 };
}

/** A fresh Redis, two workers and a producer, each in a process of its own and printing to a file. */
async function runRound(library: string, concurrency: number): Promise<Round> {
  const port = await getPort({ host: HOST });
  const server = spawn("redis-server", ["--port", `${port}`, "--bind", HOST, "--save", "", "--dir", scratch]);
  const children: ChildProcess[] = [server];
  const client = new Redis({ host: HOST, port, lazyConnect: true });
  async function launch(role: string): Promise<ChildProcess> {
    const fd = openSync(join(scratch, `queue-${children.length}.log`), "w");
    const options = { env: environment, stdio: ["ignore" as const, fd, fd, "ipc" as const] };
    const child = fork(programPath("programs/queue"), [role, library, `${port}`, `${concurrency}`], options);
    closeSync(fd);
    children.push(child);
    await answerOf(child);
    return child;
  }
  try {
    await untilReady(server);
    const [producer] = await Promise.all([launch("producer"), launch("worker"), launch("worker")]);
    const produce = (order: Order): Promise<number> => answerOf(producer, order);
    await produce({ jobs: WARM_UP_JOBS, inFlight: IN_FLIGHT });
    const before = await client.info();
    const ms = await produce({ jobs: JOBS, inFlight: IN_FLIGHT });
    const after = await client.info();
    const each = (name: string): number => (counter(after, name) - counter(before, name)) / JOBS;
    return {
      jobsPerSecond: (JOBS * 1000) / ms,
      subscriptions: String(await client.client("LIST")).match(/cmd=xread/g)?.length ?? 0,
      cpuUs: (each("used_cpu_user") + each("used_cpu_sys")) * 1e6,
      commands: each("total_commands_processed"),
      bytesIn: each("total_net_input_bytes"),
      bytesOut: each("total_net_output_bytes"),
    };
  } finally {
    client.disconnect();
    await Promise.all(children.map((child) => child.kill("SIGKILL") && once(child, "exit")));
  }
}

function answerOf(child: ChildProcess, question?: Order): Promise<number> {
  if (question) child.send(question);
  return new Promise((resolve, reject) => {
    child.once("message", resolve);
    child.once("exit", () => reject(new Error(`${child.spawnargs.join(" ")} ended early`)));
  });
}

function untilReady(server: ChildProcess): Promise<void> {
  let output = "";
  return new Promise((resolve, reject) => {
    server.once("exit", () => reject(new Error(`redis-server ended:\n${output}`)));
    server.stdout?.on("data", (text) => {
      output += text;
      if (output.includes("Ready to accept connections")) resolve();
    });
  });
}

function counter(info: string, name: string): number {
  return Number(new RegExp(`^${name}:(.*)`, "m").exec(info)?.[1]);
}
