// Two hundred uploads to a real server, of which one fails. The run ends with that one, and never shows the token.
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { group, main, secret } from "tasklight";

const LIMIT = 5e6;
const token = secret(randomBytes(16).toString("hex"));

const server = createServer((req, res) => {
  res.statusCode = Number(req.headers["content-length"]) > LIMIT ? 413 : 201;
  req.resume().on("end", () => res.end());
});
await once(server.listen(0, "127.0.0.1"), "listening");
const { port } = server.address() as AddressInfo;

await main(() =>
  group({ title: "Upload", concurrency: 8 }).map(
    Array.from({ length: 200 }, (_, index) => index + 1),
    (number) => `photo-${`${number}`.padStart(3, "0")}.jpg`,
    async (t, number) => {
      t.hint("shrink it below 5 MB");
      t.log(`PUT /photos/${number} with token ${token}`);
      const response = await fetch(`http://127.0.0.1:${port}/photos/${number}`, {
        method: "PUT",
        headers: { authorization: `Bearer ${token}` },
        body: randomBytes(number === 7 ? LIMIT + 1 : 100_000),
        signal: t.signal,
      });
      if (!response.ok) throw new Error(`${response.status} ${response.statusText}`);
    },
  ),
);
server.close();
