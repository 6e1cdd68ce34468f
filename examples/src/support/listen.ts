import { once } from "node:events";
import { type AddressInfo, createServer, type Server } from "node:net";

export const HOST = "127.0.0.1";

/** `PORT`, or any free one. */
export const port = Number(process.env.PORT ?? 0);

/** A port that nothing listens on, for a program that has to be given one. */
export async function freePort(): Promise<number> {
  const server = createServer().listen(0, HOST);
  await once(server, "listening");
  const address = server.address() as AddressInfo;
  await once(server.close(), "close");
  return address.port;
}

/** Says where a server listens and what to try, and lets requests in flight finish on Ctrl-C or SIGTERM. */
export function announce(server: Server, commands: (url: string) => string[]): void {
  const url = `http://${HOST}:${(server.address() as AddressInfo).port}`;
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => server.close());
  console.log([`Listening on ${url}. Try:`, ...commands(url)].join("\n  "));
}
