export { taskChecks } from "../api/checks.js";
export { type Check, check, checkOptions, invalid, number as checkNumber, oneOf } from "../base/check.js";
export { supportsUnicode } from "../base/environment.js";
export { describeError, reviveError } from "../base/errors/describe.js";
export { beforeFatalSignal } from "../base/process/fatal-signals.js";
export { type ProcessStat, processStat } from "../base/process/stat.js";
export { LineSplitter, type LineSplitterOptions } from "../base/text/line-splitter.js";
export { mask as maskSecrets } from "../base/text/mask.js";
export { after } from "../base/time.js";
export { decodeEvent, type RecordedEvent } from "../events/decode.js";
export { encodeEvent, MAX_EVENT_LINE, NEST_VARIABLE } from "../events/encode.js";
export { eventLines } from "../events/event-lines.js";
export { showsLog, wentWrong } from "../events/outcome.js";
export { withoutSecrets } from "../events/text.js";
export { EventThinner, maskEventLine } from "../events/thinner.js";
export type { OutputOverride } from "../output/defaults.js";
export { sendToCi } from "../output/send-to-ci.js";
export { colorDepth } from "../output/style/color.js";
export { notice } from "../output/terminal/terminal.js";
export { modes } from "../types/options.js";
export type { OutsideWork as Work } from "../work/attach.js";
export { type Adoption, type AdoptOptions, adopt } from "./adopt.js";
export {
  addMeta,
  attach,
  isInService,
  isTask,
  liveTask,
  logPrinted,
  outcomeOf,
  pluginEnv,
  progressNote,
  type QueuedRow,
  queuedRow,
  runInTask,
} from "./context.js";
export { type JobFacts, jobWrapper, rootStarter, type WrapJob } from "./many-roots.js";
export { overrideOutput } from "./override.js";
