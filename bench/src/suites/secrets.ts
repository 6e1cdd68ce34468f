import { log } from "tasklight/log";
import { measure } from "../harness/race.js";
import { figure, type Suite, times } from "../harness/report.js";

const COUNT = 4000;

export const secrets: Suite = async () => {
  const workload = `Registering ${COUNT.toLocaleString("en")} secrets`;
  log.title(workload);
  const random = await measure("secrets", COUNT, "terminal", 5);
  const prefixed = await measure("tokens", COUNT, "terminal", 5);
  log.table(
    ["Secrets", "Time ms", "Peak MiB"],
    [
      ["Random", figure(random.ms), figure(random.peakMb)],
      ["With a common prefix", figure(prefixed.ms), figure(prefixed.peakMb)],
    ],
  );
  const ratio = prefixed.ms / random.ms;
  const target = "with a common prefix, at most 1.5× the time";
  return [{ workload, target, measured: times(ratio), isMet: ratio <= 1.5 }];
};
