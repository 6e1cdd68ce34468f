export { configure, createRunner, group, main, start, wrap } from "./api.js";
export { GroupError } from "./group/group-error.js";
export { labels } from "./group/labels.js";
export type * from "./model/events.js";
export type { Group, GroupOptions, Job, JobOptions, Labels } from "./model/group.js";
export type {
  Context,
  Defaults,
  Mode,
  OutputStream,
  RetryOptions,
  RunnerOptions,
  Spinner,
  StartOptions,
  TaskOptions,
} from "./model/options.js";
export type { Runner } from "./model/runner.js";
export type * from "./model/task.js";
export type { CustomTheme, Theme } from "./model/theme.js";
export { currentTask } from "./task/context.js";
export { suspend } from "./task/suspend.js";
export { formatElapsed } from "./text/units.js";
