import { log } from "tasklight/log";
import { pair } from "../harness/pair.js";
import { figure, type Suite, times } from "../harness/report.js";

export const commands: Suite = async () => {
  const workload = "300 short commands in a row";
  log.title(workload);
  const { baseMs, otherMs, ratio } = await pair("commands", ["jobs", 300], ["tinyexec", "tasklight"], 9);
  log.table(["tinyexec, ms", "exec in a task, ms"], [[figure(baseMs), figure(otherMs)]]);
  return [{ workload, target: "at most 1.2× tinyexec's time", measured: times(ratio), isMet: ratio <= 1.2 }];
};
