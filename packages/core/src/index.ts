export { configure, createRunner, group, main, start, wrap } from "./api/runner.js";
export { formatElapsed } from "./base/text/units.js";
export type * from "./events/types.js";
export type { Group, GroupOptions, Job, JobOptions, Labels } from "./types/group.js";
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
} from "./types/options.js";
export type { Runner } from "./types/runner.js";
export type * from "./types/task.js";
export type { CustomTheme, Theme } from "./types/theme.js";
export { GroupError } from "./work/group/group-error.js";
export { labels } from "./work/group/labels.js";
export { currentTask } from "./work/task/context.js";
export { suspend } from "./work/task/suspend.js";
