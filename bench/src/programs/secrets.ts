// `secrets.js empty|logs SIZE COUNT`: a workload with COUNT secrets in the environment.
// `secrets.js secrets SIZE PREFIX`: registers SIZE secrets of 200 characters that begin with PREFIX.
import { compete, logLine, repeat, trivial } from "../contenders/contender.js";

const { randomBytes } = process.getBuiltinModule("node:crypto");
for (let index = 0; index < Number(process.argv[4]); index++)
  process.env[`SERVICE_${index}_TOKEN`] = randomBytes(30).toString("base64url");

const load = () => import("tasklight");

await compete({
  async secrets(size) {
    const { secret, wrap } = await load();
    for (let index = 0; index < size; index++)
      secret((process.argv[4] + randomBytes(150).toString("base64url")).slice(0, 200));
    // The search for them is set up when there is first a text to mask.
    await wrap("Task", trivial);
  },
  empty: async () => (await load()).wrap("A title that could hold a secret", trivial),
  logs: async (size) => (await load()).wrap("Task", (t) => repeat(size, (index) => t.log(logLine(index)))),
});
