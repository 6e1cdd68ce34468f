import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import getPort from "get-port";
import { onTestFinished } from "vitest";
import { skipUnless } from "./missing-tool.ts";
import { tempFolder } from "./processes.ts";

const host = "127.0.0.1";

export function needRedis() {
  const isFound = !spawnSync("redis-server", ["--version"]).error;
  skipUnless(isFound, "redis-server is not installed. On Debian or Ubuntu: apt-get install redis-server");
}

/** A real Redis on loopback, until the test ends. With `persists`, its data survives `stop` and `start`. */
export async function redisServer({ persists = false, isCluster = false } = {}) {
  const port = await getPort({ host });
  const args = ["--port", port, "--bind", host, "--dir", tempFolder(), "--save", ""];
  if (isCluster) {
    const busPort = await getPort({ host });
    args.push("--cluster-enabled", "yes", "--cluster-port", busPort, "--cluster-announce-ip", host);
  }
  let child;

  function start() {
    child = spawn("redis-server", [...args, "--appendonly", persists ? "yes" : "no"]);
    let output = "";
    return new Promise((resolve, reject) => {
      child.on("exit", () => reject(new Error(`redis-server ended:\n${output}`)));
      child.stdout.on("data", (text) => {
        output += text;
        if (output.includes("Ready to accept connections")) resolve();
      });
    });
  }

  async function stop(signal = "SIGTERM") {
    if (child.kill(signal)) await once(child, "exit");
  }

  onTestFinished(() => stop("SIGKILL"));
  await start();
  return { connection: { host, port }, start, stop };
}
