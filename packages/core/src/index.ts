export { labels } from "./api/group.js";
export { main } from "./api/main.js";
export { type Configuration, configure, createRunner, group, start, wrap } from "./api/runner.js";
export { secret } from "./api/secret.js";
export { service } from "./api/service.js";
export { suspend } from "./api/suspend.js";
export { formatElapsed } from "./base/text/units.js";
export type * from "./events/types.js";
export { limit } from "./limit/limit.js";
export type { ThemeName } from "./themes/schemes.js";
export type { Group, GroupOptions, Job, JobOptions, Labels, MapOptions } from "./types/group.js";
export type { Limit, LimitOptions, Rate } from "./types/limit.js";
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
export type { Service, ServiceOptions } from "./types/service.js";
export type { SpinnerName } from "./types/spinners.js";
export type * from "./types/task.js";
export type { CustomTheme, Theme } from "./types/theme.js";
export { currentTask } from "./work/context.js";
export { GroupError } from "./work/group/failures.js";
