// `follow-deploy [region to damage]`: a deploy runs on a server in another process, and is drawn here.
import { fork } from "node:child_process";
import { once } from "node:events";
import { follow } from "@tasklight/adapter-http";
import { main, type Task, wrap } from "tasklight";
import type { Order, Release } from "./support/deploy-server.js";
import { HOST } from "./support/listen.js";

const order: Order = { regions: ["eu-west", "us-east", "ap-south"], damage: process.argv[2] };

await main(() =>
  wrap("Release", async (t) => {
    const url = await startServer(t);
    const release = await follow<Release>(fetch(url, { method: "POST", body: JSON.stringify(order) }));
    t.succeed(`${release.pages} pages, signed ${release.signature}`);
  }),
);

function startServer(owner: Task): Promise<string> {
  const server = fork(new URL("./support/deploy-server.js", import.meta.url));
  owner.defer(() => server.connected && server.disconnect());
  return wrap("Start the server", async ({ signal }) => {
    const [port] = await once(server, "message", { signal });
    return `http://${HOST}:${port}`;
  });
}
