// `messages logs COUNT WORKLOAD LIBRARY`: prints messages, updates a live line, or prints a table.
import { compete, logLine, repeat } from "../contenders/contender.js";

type Libraries = Record<string, (count: number) => Promise<unknown>>;

const HEADER = ["File", "State", "Bytes", "Time"];
const rows = (count: number): string[][] =>
  Array.from({ length: count }, (_, index) => [`src/module${index}.ts`, "built", `${index * 37}`, "12ms"]);
const tasklight = async () => (await import("tasklight/log")).log;

const workloads: Record<string, Libraries> = {
  messages: {
    async tasklight(count) {
      const log = await tasklight();
      await repeat(count, (index) => log.info(logLine(index)));
    },
    "console.log": (count) => repeat(count, (index) => console.log(logLine(index))),
    async consola(count) {
      const { consola } = await import("consola");
      await repeat(count, (index) => consola.info(logLine(index)));
    },
    async pino(count) {
      const log = (await import("pino")).default();
      await repeat(count, (index) => log.info(logLine(index)));
    },
  },
  live: {
    async tasklight(count) {
      const line = (await tasklight()).live("Starting");
      await repeat(count, (index) => line.update({ message: logLine(index) }));
      line.success();
    },
    async ora(count) {
      const spinner = (await import("ora")).default("Starting").start();
      await repeat(count, (index) => {
        spinner.text = logLine(index);
      });
      spinner.succeed();
    },
    async "log-update"(count) {
      const update = (await import("log-update")).default;
      await repeat(count, (index) => update(logLine(index)));
      update.done();
    },
  },
  table: {
    tasklight: async (count) => (await tasklight()).table(HEADER, rows(count)),
    "console.table": async (count) => console.table(rows(count)),
    async "text-table"(count) {
      const table = (await import("text-table")).default;
      console.log(table([HEADER, ...rows(count)], { align: ["l", "l", "r", "r"] }));
    },
  },
};

const [workload = "", library = ""] = process.argv.slice(4);
await compete({ logs: workloads[workload]?.[library] as Libraries[string] });
