// An ordinary server, which knows nothing of Tasklight. It adds the numbers in `/sum?n=1&n=2`.
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";

const [fault] = process.argv.slice(2);

const server = createServer((request, response) => {
  console.log(`${request.method} ${request.url}`);
  if (fault === "hang") return;
  const numbers = new URL(request.url ?? "/", "http://localhost").searchParams.getAll("n").map(Number);
  const sum = numbers.reduce((total, number) => total + number, fault === "fail" ? 1 : 0);
  response.end(String(sum));
});

server.listen(0, "127.0.0.1", () => {
  console.log(`pid ${process.pid} is listening on port ${(server.address() as AddressInfo).port}`);
});

process.once("SIGTERM", () => {
  server.close(() => console.log("closed"));
  server.closeAllConnections();
});
