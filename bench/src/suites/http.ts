import { fork } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync, statSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { log } from "tasklight/log";
import { environment, programPath, scratch } from "../harness/launch.js";
import { median, medianRatio } from "../harness/race.js";
import { figure, type Suite, times, type Verdict } from "../harness/report.js";

const CONNECTIONS = 32;
const WARM_UP_MS = 1500;
const TURN_MS = 300;
/** One server process differs from the next by a few percent, so each logger gets several. */
const PROCESSES = 3;
const ROUNDS = 7;
const LOGGERS = ["none", "tasklight", "pino"];
const REQUEST = Buffer.from("GET / HTTP/1.1\r\nHost: localhost\r\n\r\n");

interface Server {
  port: number;
  /** The requests answered in each turn. */
  counts: number[];
  /** Gives the bytes logged for each request. */
  stop(): Promise<number>;
}

interface Result {
  logger: string;
  counts: number[];
  bytes: number;
}

export const http: Suite = async () => [await compare("fastify"), await compare("express")];

async function compare(framework: string): Promise<Verdict> {
  const workload = `Hello-world on ${framework}, logging to a file`;
  log.title(workload);
  const results = LOGGERS.map((logger): Result => ({ logger, counts: [], bytes: 0 }));
  for (let count = 0; count < PROCESSES; count++) await measureFreshServers(framework, results);
  log.table(
    ["Logger", "Requests/s", "Log bytes a request"],
    results.map(({ logger, counts, bytes }) => [logger, figure((median(counts) * 1000) / TURN_MS), bytes]),
  );
  const [, ours, pino] = results as [Result, Result, Result];
  const ratio = medianRatio(ours.counts, pino.counts);
  return { workload, target: "pino's requests a second", measured: times(ratio), isMet: ratio >= 1 };
}

async function measureFreshServers(framework: string, results: Result[]): Promise<void> {
  const servers = new Map<Result, Server>();
  for (const result of results) servers.set(result, await serve(framework, result.logger));
  // Many short turns, so that a drift in the machine's speed hits all alike.
  for (let round = 0; round < ROUNDS; round++) {
    for (const server of servers.values()) server.counts.push(await load(server.port, TURN_MS));
  }
  for (const [result, server] of servers) {
    result.counts.push(...server.counts);
    result.bytes = await server.stop();
  }
}

async function serve(framework: string, logger: string): Promise<Server> {
  const path = join(scratch, `${logger}.log`);
  const fd = openSync(path, "w");
  const child = fork(programPath("programs/server"), [framework, logger], {
    env: environment,
    stdio: ["ignore", fd, fd, "ipc"],
  });
  closeSync(fd);
  const [port] = await once(child, "message");
  const warmUp = await load(port, WARM_UP_MS);
  const counts: number[] = [];
  async function stop(): Promise<number> {
    child.disconnect();
    await once(child, "exit");
    return Math.round(statSync(path).size / counts.reduce((sum, count) => sum + count, warmUp));
  }
  return { port, counts, stop };
}

/** Keeps one request in flight on each connection for `ms`, and counts the answers. */
async function load(port: number, ms: number): Promise<number> {
  const end = Date.now() + ms;
  let answered = 0;
  const client = (): Promise<unknown> => {
    const socket = connect({ host: "127.0.0.1", port, noDelay: true });
    socket.on("data", (chunk) => {
      if (!chunk.includes("Hello", -5)) return;
      answered++;
      if (Date.now() < end) socket.write(REQUEST);
      else socket.end();
    });
    socket.setTimeout(5000, () => socket.destroy(new Error("The server stopped answering")));
    socket.write(REQUEST);
    return once(socket, "close");
  };
  await Promise.all(Array.from({ length: CONNECTIONS }, client));
  return answered;
}
