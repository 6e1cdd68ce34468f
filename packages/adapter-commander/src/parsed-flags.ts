import type { Command, Option } from "commander";
import { type OutputOverride, overrideOutput } from "tasklight/adapter";
import { clashes, type Flag } from "./flags.js";

/** What the user chose with the output flags on the command line that was parsed last. */
export class ParsedFlags {
  readonly #program: Command;
  #options: OutputOverride = {};
  /** The flag that chose the mode. */
  #modeOption: Option | undefined;

  constructor(program: Command) {
    this.#program = program;
  }

  get options(): OutputOverride {
    return this.#options;
  }

  reset(): void {
    this.#modeOption = undefined;
    this.#set({});
  }

  /** Applies a flag as soon as `command` has parsed it, so that tasks in commander's hooks follow it too. */
  apply(command: Command, flag: Flag, option: Option, value = ""): void {
    const problem = flag.problemWith?.(value);
    if (problem) {
      command.error(`error: option '${option.flags}' argument '${value}' is invalid. ${problem}`, {
        code: "commander.invalidArgument",
      });
    }
    const options = flag.toOptions(value);
    if (options.mode) {
      const earlier = this.#modeOption;
      if (earlier && !clashes(earlier, option) && options.mode !== this.#options.mode) {
        command.error(`error: option '${option.flags}' cannot be used with option '${earlier.flags}'`, {
          code: "commander.conflictingOption",
        });
      }
      this.#modeOption = option;
    }
    const stored = option.required ? value : !option.negate;
    this.#program.setOptionValueWithSource(option.attributeName(), stored, "cli");
    this.#set({ ...this.#options, ...options });
  }

  #set(options: OutputOverride): void {
    this.#options = options;
    overrideOutput(options);
  }
}
