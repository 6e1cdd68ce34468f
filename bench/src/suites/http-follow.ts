import { once } from "node:events";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { handler } from "@tasklight/adapter-http";
import { wrap } from "tasklight";
import { log } from "tasklight/log";
import { logLine, titles } from "../contenders/contender.js";
import { programPath } from "../harness/launch.js";
import { type Suite, times, type Verdict } from "../harness/report.js";
import { comparePrograms } from "./tracing.js";

/** What `follow` costs a client. The stream is recorded first, so that the server's work is not timed. */
export const follow: Suite = async () => [await compare(1), await compare(20_000)];

async function compare(size: number): Promise<Verdict> {
  const workload = `Following a stream of ${size === 1 ? "1 task" : `${size.toLocaleString("en")} tasks`}, pipe`;
  log.title(workload);
  const deploy = async (): Promise<void> => {
    for (const [index, title] of titles(size).entries()) {
      await wrap(title, (t) => t.log(logLine(index)));
      // Lets the reader keep up, or lines would be left out.
      if (index % 100 === 0) await new Promise(setImmediate);
    }
  };
  const recorded = await withServer(handler("Deploy", deploy, { mode: "quiet", stream: true }), async (url) =>
    (await fetch(url)).text(),
  );
  const replay: RequestListener = (_req, res) =>
    res.writeHead(200, { "tasklight-stream": "1" }).end(recorded);
  const args = [programPath("programs/server-follow"), "lines", String(size)];
  const ratio = await withServer(replay, (url) =>
    comparePrograms({ "By hand": [...args, "hand", url], follow: [...args, "follow", url] }),
  );
  return {
    workload,
    target: "at most 2× the time of printing by hand",
    measured: times(ratio),
    isMet: ratio <= 2,
  };
}

async function withServer<T>(listener: RequestListener, use: (url: string) => Promise<T>): Promise<T> {
  const server = createServer(listener).listen(0, "127.0.0.1");
  await once(server, "listening");
  try {
    return await use(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
  } finally {
    server.close().closeAllConnections();
  }
}
