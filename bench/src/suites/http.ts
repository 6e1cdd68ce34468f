import { fork } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync, statSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { log } from "tasklight/log";
import { environment, programPath, scratch } from "../harness/launch.js";
import { median } from "../harness/race.js";
import { figure, type Suite, times, type Verdict } from "../harness/report.js";

const CONNECTIONS = 32;
const WARM_UP_MS = 1500;
const MEASURE_MS = 2000;
const ROUNDS = 5;
const LOGGERS = ["none", "tasklight", "pino"];
const REQUEST = Buffer.from("GET / HTTP/1.1\r\nHost: localhost\r\n\r\n");

export const http: Suite = async () => [await compare("fastify"), await compare("express")];

async function compare(framework: string): Promise<Verdict> {
  const workload = `Hello-world on ${framework}, logging to a file`;
  log.title(workload);
  const runs = LOGGERS.map((logger) => ({ logger, rates: [] as number[], bytes: 0 }));
  for (let round = 0; round < ROUNDS; round++) {
    for (const run of runs) {
      const { rate, bytes } = await serve(framework, run.logger);
      run.rates.push(rate);
      run.bytes = bytes;
    }
  }
  log.table(
    ["Logger", "Requests/s", "Log bytes a request"],
    runs.map(({ logger, rates, bytes }) => [logger, figure(median(rates)), Math.round(bytes)]),
  );
  const [, ours = 0, pino = 0] = runs.map(({ rates }) => median(rates));
  return { workload, target: "pino's requests a second", measured: times(ours / pino), isMet: ours >= pino };
}

async function serve(framework: string, logger: string): Promise<{ rate: number; bytes: number }> {
  const path = join(scratch, "requests.log");
  const fd = openSync(path, "w");
  const server = fork(programPath("programs/server"), [framework, logger], {
    env: environment,
    stdio: ["ignore", fd, fd, "ipc"],
  });
  closeSync(fd);
  const [port] = await once(server, "message");
  const warmUp = await load(port, WARM_UP_MS);
  const answered = await load(port, MEASURE_MS);
  server.disconnect();
  await once(server, "exit");
  return { rate: (answered * 1000) / MEASURE_MS, bytes: statSync(path).size / (warmUp + answered) };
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
