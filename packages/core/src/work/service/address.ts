import type { LookupFunction } from "node:net";
import { builtin } from "../../base/builtin.js";

/** A server that listens on "localhost" may have got either. */
const LOOPBACK = ["127.0.0.1", "::1"];

/** A port or a URL at which a service answers once it is ready. */
export type Address = number | URL;

/** Leaves out a URL's password and query, which may be secret. */
export function describeAddress(address: Address): string {
  return typeof address === "number" ? `port ${address}` : `${address.origin}${address.pathname}`;
}

/** Resolves if a server is ready at `address`, and otherwise rejects with what it got. */
export async function checkAddress(address: Address, signal: AbortSignal): Promise<void> {
  const checks =
    typeof address === "number"
      ? LOOPBACK.map((host) => connect(address, host, signal))
      : (address.hostname === "localhost" ? LOOPBACK : [undefined]).map((host) => get(address, host, signal));
  await Promise.any(checks).catch(({ errors }: AggregateError) => {
    // A bad status or certificate on one address says more than that the other refused the connection.
    throw errors.find(({ syscall }) => syscall !== "connect") ?? errors[0];
  });
}

function connect(port: number, host: string, signal: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    const socket = builtin("node:net").connect({ port, host, signal }).on("error", reject);
    socket.on("connect", () => {
      // With nothing listening, Linux can give the client that very port, and so connect it to itself.
      if (socket.localPort === port) reject(new Error(`connect ECONNREFUSED ${host}:${port}`));
      else resolve();
      socket.destroy();
    });
  });
}

/** Not `fetch`, which refuses some ports and keeps its connection open. With a `host`, the name is not looked up. */
function get(url: URL, host: string | undefined, signal: AbortSignal): Promise<void> {
  const client = url.protocol === "https:" ? builtin("node:https") : builtin("node:http");
  const family = host?.includes(":") ? 6 : 4;
  const lookup: LookupFunction = (_name, _options, done) => process.nextTick(done, null, host, family);
  return new Promise((resolve, reject) => {
    const request = client.get(
      url,
      { agent: false, signal, ...(host && { family, lookup }) },
      ({ statusCode = 0 }) => {
        if (statusCode >= 200 && statusCode <= 403) resolve();
        else reject(new Error(`status ${statusCode}`));
        request.destroy();
      },
    );
    request.on("error", reject);
  });
}
