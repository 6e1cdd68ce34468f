// Starts a server, waits until it listens, runs a client against it, and leaves neither running.
// `--fail` breaks the server's answer. `--hang` withholds it, until `--timeout` (milliseconds) or Ctrl-C.
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { exec } from "@tasklight/adapter-exec";
import { main, service, wrap } from "tasklight";

const { values } = parseArgs({
  options: {
    fail: { type: "boolean" },
    hang: { type: "boolean" },
    timeout: { type: "string", default: "5000" },
  },
});
const fault = values.fail ? "fail" : values.hang ? "hang" : "none";
const program = (name: string): string => fileURLToPath(new URL(`service/${name}.js`, import.meta.url));

await main(() =>
  wrap("End-to-end tests", async () => {
    const api = await service("API", () => exec(process.execPath, [program("server"), fault]), {
      ready: /listening on port (\d+)/,
    });
    await wrap("Client", () =>
      exec(process.execPath, [program("client")], {
        env: { PORT: api.match?.[1] },
        timeout: Number(values.timeout),
      }),
    );
  }),
);
