// Starts a server, waits until its health check answers, runs a client against it, and leaves neither running.
// `--fail` breaks the server's answer. `--hang` withholds it, until `--timeout` (milliseconds) or Ctrl-C.
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { exec } from "@tasklight/adapter-exec";
import { main, service, wrap } from "tasklight";
import { freePort, HOST } from "./support/listen.js";

const { values } = parseArgs({
  options: {
    fail: { type: "boolean" },
    hang: { type: "boolean" },
    timeout: { type: "string", default: "5000" },
  },
});
const fault = values.fail ? "fail" : values.hang ? "hang" : "none";
const program = (name: string): string => fileURLToPath(new URL(`service/${name}.js`, import.meta.url));
const env = { PORT: `${await freePort()}` };

await main(() =>
  wrap("End-to-end tests", async () => {
    await service("API", () => exec(process.execPath, [program("server"), fault], { env }), {
      ready: `http://${HOST}:${env.PORT}/health`,
    });
    await wrap("Client", () =>
      exec(process.execPath, [program("client")], { env, timeout: Number(values.timeout) }),
    );
  }),
);
