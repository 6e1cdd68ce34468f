import { log } from "tasklight/log";
import { pair } from "../harness/pair.js";
import { figure, type Suite, times } from "../harness/report.js";

const COUNT = 4000;
/** That of every JWT which is signed with HS256. */
const JWT_HEADER = "eyJhbGciOiJIUzI1NiIsInR5cCI6IkpXVCJ9.";

export const secrets: Suite = async () => [...(await inEnvironment()), ...(await registered())];

const inEnvironment: Suite = async () => {
  log.title("20 secrets in the environment");
  const logs = await pair("secrets", ["logs", 200_000], [0, 20], 9);
  const start = await pair("secrets", ["empty", 1], [0, 20], 61);
  log.table(
    ["Workload", "With none, ms", "With 20, ms"],
    [
      ["200,000 log lines", figure(logs.baseMs), figure(logs.otherMs)],
      ["One task", figure(start.baseMs), figure(start.otherMs)],
    ],
  );
  const { moreMs } = start;
  return [
    {
      workload: "200,000 log lines with 20 secrets",
      target: "at most 1.25× the time with none",
      measured: times(logs.ratio),
      isMet: logs.ratio <= 1.25,
    },
    {
      workload: "Starting with 20 secrets",
      target: "at most 2 ms more than with none",
      measured: `${figure(moreMs)} ms more`,
      isMet: moreMs <= 2,
    },
  ];
};

const registered: Suite = async () => {
  const workload = `Registering ${COUNT.toLocaleString("en")} secrets`;
  log.title(workload);
  const { baseMs, otherMs, ratio } = await pair("secrets", ["secrets", COUNT], ["", JWT_HEADER], 5);
  log.table(["Random, ms", "With a common prefix, ms"], [[figure(baseMs), figure(otherMs)]]);
  const target = "with a common prefix, at most 1.5× the time";
  return [{ workload, target, measured: times(ratio), isMet: ratio <= 1.5 }];
};
