import type { Command, Option } from "commander";
import { type OutputOverride, overrideOutput } from "tasklight/adapter";
import { clashes, type Flag } from "./flags.js";

/** What the user chose with the output flags on the command line that was parsed last. */
export class Choices {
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

  /** Takes a flag that `command` has parsed. It holds at once, so that tasks in hooks follow it too. */
  take(command: Command, flag: Flag, option: Option, value = ""): void {
    const objection = flag.objection?.(value);
    if (objection) {
      command.error(`error: option '${option.flags}' argument '${value}' is invalid. ${objection}`, {
        code: "commander.invalidArgument",
      });
    }
    const meaning = flag.meaning(value);
    if (meaning.mode) {
      const earlier = this.#modeOption;
      if (earlier && !clashes(earlier, option) && meaning.mode !== this.#options.mode) {
        command.error(`error: option '${option.flags}' cannot be used with option '${earlier.flags}'`, {
          code: "commander.conflictingOption",
        });
      }
      this.#modeOption = option;
    }
    const stored = option.required ? value : !option.negate;
    this.#program.setOptionValueWithSource(option.attributeName(), stored, "cli");
    this.#set({ ...this.#options, ...meaning });
  }

  #set(options: OutputOverride): void {
    this.#options = options;
    overrideOutput(options);
  }
}
