// A Fastify service that stores uploads compressed, under their hash, and shows each upload's progress.
import { createHash } from "node:crypto";
import type { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { promisify } from "node:util";
import { createGzip, gunzip } from "node:zlib";
import { fastifyPlugin } from "@tasklight/adapter-http";
import Fastify from "fastify";
import { wrap } from "tasklight";
import { formatSize } from "./support/files.js";
import { announce, HOST, port } from "./support/listen.js";

const blobs = new Map<string, Buffer>();

const app = Fastify();
await app.register(fastifyPlugin, { ignore: ["/health"] });
app.removeAllContentTypeParsers();
app.addContentTypeParser("*", (_request, body, done) => done(null, body));

app.get("/health", async () => "ok\n");

app.post<{ Body: Readable | undefined }>("/blobs", async ({ body, headers, task }, reply) => {
  if (!body) return reply.code(400).send({ error: "Send a body" });
  const hash = createHash("sha256");
  const packed = await wrap("Compress", (t) => {
    const total = Number(headers["content-length"]) || undefined;
    async function* hashed(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
      for await (const chunk of t.track(chunks, { total, unit: "bytes" })) {
        hash.update(chunk);
        yield chunk;
      }
    }
    return pipeline(body, hashed, createGzip(), buffer, { signal: t.signal });
  });
  const id = hash.digest("hex").slice(0, 12);
  blobs.set(id, packed);
  task.fields({ stored: formatSize(packed.length) });
  return reply.code(201).send({ id });
});

app.get<{ Params: { id: string } }>("/blobs/:id", async (request, reply) => {
  const packed = blobs.get(request.params.id);
  if (!packed) return reply.code(404).send({ error: "No such blob" });
  return wrap("Unpack", () => promisify(gunzip)(packed));
});

await app.listen({ port, host: HOST });
announce(app.server, (url) => [
  `curl ${url}/blobs --data-binary @${process.execPath}`,
  `curl ${url}/blobs/<id>`,
]);
