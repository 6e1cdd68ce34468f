import spinners, { type SpinnerName } from "cli-spinners";
import {
  boolean,
  type Check,
  callable,
  check,
  checkOptions,
  countOrInfinity,
  hasMethod,
  invalid,
  number,
  oneOf,
  stream,
} from "../base/check.js";
import { modes, type RunnerOptions, type Spinner } from "../types/options.js";
import { checkTheme } from "./style/catalogue.js";

const PLUGIN_METHODS = ["handle", "around", "env", "flush"];

const interval = number("milliseconds, from 1 to 60,000", (value) => value >= 1 && value <= 60_000);
const count = (most: number): Check =>
  number(
    `a whole number from 0 to ${most}`,
    (value) => Number.isInteger(value) && value >= 0 && value <= most,
  );

const spinner: Check = (value, name) => {
  if (typeof value === "string") {
    if (!spinners[value as SpinnerName]?.frames)
      invalid(name, value, 'a cli-spinners name, such as "dots"', RangeError);
    return;
  }
  checkOptions(value, { frames: () => {}, interval }, name);
  const { frames } = value as Spinner;
  if (!Array.isArray(frames) || frames.length === 0 || frames.some((frame) => typeof frame !== "string")) {
    invalid(`${name}.frames`, frames, "a list of one or more strings");
  }
};

const plugins: Check = (value, name) => {
  if (!Array.isArray(value)) invalid(name, value, "an array");
  for (const [index, plugin] of value.entries()) {
    if (typeof plugin === "object" && PLUGIN_METHODS.some((method) => hasMethod(plugin, method))) continue;
    invalid(`${name}[${index}]`, plugin, `an object with any of the methods ${PLUGIN_METHODS.join(", ")}`);
  }
};

export const runnerChecks: Record<keyof RunnerOptions, Check> = {
  mode: oneOf(modes),
  stream,
  renderer: check("an object with a handle method", (value) => hasMethod(value, "handle")),
  plugins,
  onLog: callable,
  onWarn: callable,
  onFinish: callable,
  logFile: check(
    "a path or a writable stream",
    (value) => (typeof value === "string" && value !== "") || hasMethod(value, "write"),
  ),
  spinner,
  interval,
  color: boolean,
  theme: checkTheme,
  tail: count(1000),
  indent: count(16),
  summary: boolean,
  timestamps: boolean,
  ci: oneOf(["auto", "github", "gitlab", "azure", false]),
  recap: oneOf(["auto", true, false]),
  failureLines: countOrInfinity,
  console: oneOf(["pass", "task"]),
  overflow: oneOf(["wait", "drop"]),
  signals: boolean,
};

/** Options that add to what is inherited. Every other runner option replaces it. */
const ADDITIVE = new Set(["plugins", "logFile", "onLog", "onWarn", "onFinish"]);
/** Of those others, the ones that do not shape the renderer. */
const UNDRAWN = new Set(["signals", "console"]);

/** A parent's options under `layers`, of which later ones win. `isRestyled`: the parent's renderer will not do. */
export function inheritOptions(
  inherited: RunnerOptions | undefined,
  layers: RunnerOptions[],
): { options: RunnerOptions; isRestyled: boolean } {
  const options: Record<string, unknown> = { ...inherited };
  let isRestyled = false;
  for (const layer of layers) {
    if (layer.stream) options.renderer = undefined;
    for (const [key, value] of Object.entries(layer)) {
      if (value === undefined || !(key in runnerChecks) || ADDITIVE.has(key)) continue;
      options[key] = value;
      isRestyled ||= !UNDRAWN.has(key);
    }
  }
  return { options, isRestyled };
}

export function hasRunnerOptions(options: object | undefined): boolean {
  for (const key in options) if (key in runnerChecks) return true;
  return false;
}
