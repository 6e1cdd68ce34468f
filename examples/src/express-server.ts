// An Express service that derives keys. Each request is a task, and the work inside it is a tree.
import { once } from "node:events";
import { handler, middleware } from "@tasklight/adapter-http";
import express, { type Request, type Response } from "express";
import { group, type Task } from "tasklight";
import { announce, HOST, port } from "./support/listen.js";
import { deriveKey } from "./support/work.js";

const app = express();
app.use(middleware({ ignore: ["/health"] }), express.json());

app.get("/health", (_req, res) => res.send("ok\n"));

app.get("/keys/:name", async (req, res) => {
  req.task.stage("Derive");
  res.json({ key: await deriveKey(req.params.name) });
});

app.post("/keys", handler("Derive a batch", deriveBatch, { timeout: 10_000 }));

async function deriveBatch(t: Task, req: Request, res: Response): Promise<void> {
  const names: unknown = req.body?.names;
  if (!Array.isArray(names)) {
    t.skip("no names");
    res.status(400).json({ error: 'Send { "names": [...] }' });
    return;
  }
  // A time-out or a client that leaves cancels the jobs that are still waiting.
  const keys = await group({ concurrency: 2 }).map(
    names,
    (_name, index) => `Key ${index + 1}`,
    (_job, name) => deriveKey(String(name), 600_000),
  );
  res.json({ keys });
}

const server = app.listen(port, HOST);
await once(server, "listening");
announce(server, (url) => [
  `curl ${url}/keys/ada`,
  `curl ${url}/keys -H 'content-type: application/json' -d '{"names":["ada","bob","cy"]}'`,
]);
