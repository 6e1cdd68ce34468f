// Compiled, never run.
import { Command as TypedCommand } from "@commander-js/extra-typings";
import { action, addOutputOptions } from "@tasklight/adapter-commander";
import { Command } from "commander";
import { Command as Command12 } from "commander12";
import type { Task } from "tasklight";
import { expectTypeOf } from "vitest";

class Tool extends Command {
  region = "eu";
}

expectTypeOf(addOutputOptions(new Tool())).toEqualTypeOf<Tool>();
expectTypeOf(addOutputOptions(new Command12())).toEqualTypeOf<Command12>();
// @ts-expect-error: not a command
addOutputOptions({});

// Plain commander: `this` is the command, and the arguments are what they are annotated as.
new Tool().action(
  action(
    function (target) {
      expectTypeOf(this).toEqualTypeOf<Tool>();
      return `Deploy ${target}`;
    },
    function (t, target: string, options: { force?: boolean }) {
      expectTypeOf(this).toEqualTypeOf<Tool>();
      expectTypeOf(t).toEqualTypeOf<Task>();
      return [target, options];
    },
  ),
);

// A handler made apart from its command has the body's parameters, and the title may take fewer.
const handler = action(
  (target: string) => `Deploy ${target}`,
  (_t: Task, _target: string, _options: { force?: boolean }) => 1,
);
expectTypeOf(handler).parameters.toEqualTypeOf<[string, { force?: boolean }]>();
expectTypeOf(handler).returns.toEqualTypeOf<Promise<void>>();
new Command().action(handler);
const titleOnly = action(
  (target: string) => target,
  (t) => t.log("no arguments"),
);
expectTypeOf(titleOnly).parameters.toEqualTypeOf<[string]>();
new Command().action(
  action(
    (source, target) => `Copy ${source} to ${target}`,
    (t, source: string) => t.log(source),
  ),
);

// With extra-typings, everything is inferred.
const deploy = addOutputOptions(new TypedCommand())
  .argument("<target>")
  .argument("[count]", "how many", Number)
  .option("--force");
deploy.action(
  action(
    (target) => {
      expectTypeOf(target).toEqualTypeOf<string>();
      return target;
    },
    function (_t, target, count, options, command) {
      expectTypeOf(target).toEqualTypeOf<string>();
      expectTypeOf(count).toEqualTypeOf<number | undefined>();
      expectTypeOf(options.force).toEqualTypeOf<true | undefined>();
      expectTypeOf(command).toEqualTypeOf<typeof deploy>();
      expectTypeOf(this).toEqualTypeOf<typeof deploy>();
    },
  ),
);
deploy.action(action("Deploy", (_t, target) => expectTypeOf(target).toEqualTypeOf<string>()));
deploy.action(action("Deploy", () => {}));
deploy.action(
  action(
    (target) => target.toUpperCase(),
    (t) => t.log("the title may use more arguments than the body"),
  ),
);

// @ts-expect-error: the target is a string
deploy.action(action("Deploy", (_t, _target: number) => {}));
// @ts-expect-error: a title is a string
action(Math.random, () => {});
// @ts-expect-error: there is no such option
action("Deploy", () => {}, { retries: 1 });
