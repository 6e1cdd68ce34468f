import { main, type Task, type TaskOptions, wrap } from "tasklight";
import { checkOptions, invalid, taskChecks } from "tasklight/adapter";
import { chosenOutput } from "./output-options.js";

type Title<This, Args extends unknown[]> = string | ((this: This, ...args: Args) => string);
type Body<This, Args extends unknown[]> = (this: This, task: Task, ...args: Args) => unknown;
type Handler<This, Args extends unknown[]> = (this: This, ...args: Args) => Promise<void>;

/**
 * Makes a handler for `.action(…)` that runs `body` as a task, with commander's arguments and `this`.
 * A failure is printed once and sets `process.exitCode`; the handler's promise resolves.
 */
export function action<This, Args extends unknown[]>(
  title: NoInfer<Title<This, Args>>,
  body: NoInfer<Body<This, Args>>,
  options?: TaskOptions,
): Handler<This, Args>;
/** Away from `.action(…)`, the handler's parameters come from those of `body`. */
export function action<This, Args extends unknown[]>(
  title: NoInfer<Title<This, Args>>,
  body: Body<This, Args>,
  options?: TaskOptions,
): Handler<This, Args>;
/** Or from those of `title`, if it has more. */
export function action<This, Args extends unknown[]>(
  title: Title<This, Args>,
  body: NoInfer<Body<This, Args>>,
  options?: TaskOptions,
): Handler<This, Args>;
export function action<This, Args extends unknown[]>(
  title: Title<This, Args>,
  body: Body<This, Args>,
  options?: TaskOptions,
): Handler<This, Args> {
  if (typeof title !== "string" && typeof title !== "function")
    invalid("title", title, "a string or a function");
  if (typeof body !== "function") invalid("action function", body, "a function");
  checkOptions(options, taskChecks);

  return async function (...args) {
    // Commander passes the command last, which holds even if a wrapper has dropped `this`.
    const merged = withFlags(options, args.at(-1));
    const { mode, stream, color, theme } = merged;
    let exit: CommanderExit | undefined;
    const run = async (task: Task): Promise<void> => {
      try {
        await body.call(this, task, ...args);
      } catch (error) {
        if (!isCommanderExit(error)) throw error;
        exit = error;
        if (error.exitCode !== 0) task.cancel();
      }
    };
    await main(
      () =>
        wrap(typeof title === "string" ? title : title.apply(this, args), run, merged).catch((error) => {
          if (!exit) throw error;
        }),
      { mode, stream, color, theme },
    );
    if (exit) throw exit;
  };
}

function withFlags(options: TaskOptions | undefined, command: unknown): TaskOptions {
  // The log file is left to core, which writes it beside the one in `options`.
  const { mode, color } = chosenOutput(command);
  return { ...options, ...(mode && { mode, renderer: undefined }), ...(color === false && { color }) };
}

interface CommanderExit extends Error {
  code: string;
  exitCode: number;
}

/**
 * Under `exitOverride`, `command.error()` and `command.help()` print and then throw this where they would exit.
 * It ends the task as the exit would have, and goes on to the program that asked for it.
 */
function isCommanderExit(error: unknown): error is CommanderExit {
  return (
    error instanceof Error &&
    error.name === "CommanderError" &&
    String((error as CommanderExit).code).startsWith("commander.")
  );
}
