// A hello-world server that logs each request to stdout or stderr, and sends its port to the parent.
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";

const [framework, logger] = process.argv.slice(2);
const host = "127.0.0.1";

async function withFastify(): Promise<Server> {
  const app = (await import("fastify")).default({ logger: logger === "pino" });
  if (logger === "tasklight")
    await app.register((await import("@tasklight/adapter-http")).fastifyPlugin, { mode: "plain" });
  app.get("/", async () => "Hello");
  await app.listen({ host, port: 0 });
  return app.server;
}

async function withExpress(): Promise<Server> {
  const app = (await import("express")).default();
  if (logger === "pino") app.use((await import("pino-http")).pinoHttp());
  if (logger === "tasklight")
    app.use((await import("@tasklight/adapter-http")).middleware({ mode: "plain" }));
  app.get("/", (_request, response) => void response.send("Hello"));
  return new Promise((resolve) => {
    const server = app.listen(0, host, () => resolve(server));
  });
}

const server = await (framework === "fastify" ? withFastify() : withExpress());
process.on("disconnect", () => process.exit());
process.send?.((server.address() as AddressInfo).port);
