// `secrets.js WORKLOAD SIZE COUNT`: a workload with COUNT secrets in the environment.
import { compete, logLine, repeat, trivial } from "../contenders/contender.js";

const { randomBytes } = process.getBuiltinModule("node:crypto");
for (let index = 0; index < Number(process.argv[4]); index++)
  process.env[`SERVICE_${index}_TOKEN`] = randomBytes(30).toString("base64url");

const load = () => import("tasklight");

await compete({
  empty: async () => (await load()).wrap("A title that could hold a secret", trivial),
  logs: async (size) => (await load()).wrap("Task", (t) => repeat(size, (index) => t.log(logLine(index)))),
});
