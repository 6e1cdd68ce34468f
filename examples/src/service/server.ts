// An ordinary server, which knows nothing of Tasklight. It listens on `PORT`, and adds the numbers
// in `/sum?n=1&n=2`.
import { createServer } from "node:http";

const [fault] = process.argv.slice(2);

const server = createServer((request, response) => {
  if (request.url === "/health") {
    response.end("ok");
    return;
  }
  console.log(`${request.method} ${request.url}`);
  if (fault === "hang") return;
  const numbers = new URL(request.url ?? "/", "http://localhost").searchParams.getAll("n").map(Number);
  const sum = numbers.reduce((total, number) => total + number, fault === "fail" ? 1 : 0);
  response.end(String(sum));
});

server.listen(Number(process.env.PORT), "127.0.0.1", () => {
  console.log(`pid ${process.pid} is listening on port ${process.env.PORT}`);
});

process.once("SIGTERM", () => {
  server.close(() => console.log("closed"));
  server.closeAllConnections();
});
