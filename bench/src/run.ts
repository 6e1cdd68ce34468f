// `npm run bench [-- suite...]`: every suite, or the named ones.
import { cpus } from "node:os";
import { formatElapsed, main } from "tasklight";
import { log, style, symbols } from "tasklight/log";
import type { Suite, Verdict } from "./harness/report.js";
import { bundle } from "./suites/bundle.js";
import { cli } from "./suites/cli.js";
import { commands } from "./suites/commands.js";
import { concurrency } from "./suites/concurrency.js";
import { engine } from "./suites/engine.js";
import { http } from "./suites/http.js";
import { follow } from "./suites/http-follow.js";
import { install } from "./suites/install.js";
import { memory } from "./suites/memory.js";
import { messages } from "./suites/messages.js";
import { peerSuites } from "./suites/peers.js";
import { pipeline } from "./suites/pipeline.js";
import { queue } from "./suites/queue.js";
import { resume } from "./suites/resume.js";
import { scale } from "./suites/scale.js";
import { secrets } from "./suites/secrets.js";
import { threads } from "./suites/threads.js";
import { topLevel } from "./suites/top-level.js";
import { tracing } from "./suites/tracing.js";

const suites: Record<string, Suite> = {
  ...peerSuites,
  concurrency,
  scale,
  resume,
  secrets,
  pipeline,
  cli,
  http,
  follow,
  queue,
  messages,
  "top-level": topLevel,
  threads,
  tracing,
  commands,
  engine,
  memory,
  bundle,
  install,
};

await main(async () => {
  const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(suites);
  const unknown = names.find((name) => !Object.hasOwn(suites, name));
  if (unknown)
    throw new Error(`There is no suite "${unknown}". Choose from: ${Object.keys(suites).join(", ")}`);
  log.info(
    `Node ${process.versions.node}, ${process.platform} ${process.arch}, ${cpus().length} cores of ${cpus()[0]?.model}`,
  );
  if (Number.parseInt(process.versions.node, 10) < 22)
    log.warn("Several peers need Node 22 or later. Run: npm run on-node -- 24 bench");

  const verdicts: Verdict[] = [];
  for (const name of names) {
    const began = performance.now();
    verdicts.push(...(await (suites[name] as Suite)()));
    log.info(`The suite ${name} took ${formatElapsed(performance.now() - began)}`);
  }
  log.title("Targets");
  log.table(
    ["", "Workload", "Target", "Measured"],
    verdicts.map(({ workload, target, measured, isMet }) => [
      isMet ? style.success(symbols.success) : style.failure(symbols.error),
      workload,
      target,
      measured,
    ]),
  );
});
