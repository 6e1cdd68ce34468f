// What to tell a caller who got an option wrong. Nothing here runs, and no table is read, until a call is refused.

/**
 * Options of listr2, ora, tasuku, clack and p-queue, and our own in the wrong place.
 * Columns: their names | an option that the call must take for the advice to apply | the advice.
 */
const NAMES = `
concurrent | concurrency | use "concurrency", a number. Jobs all run at once without it, and in turn with 1
concurrent concurrency | grace | use group({ concurrency }). Tasks that are awaited one by one run in turn
exitOnError stopOnError | failFast | use "failFast". Without it a group goes on after a failure, and rejects at the end
exitOnError stopOnError | allowFailure | use "allowFailure" for a job that may fail, or "failFast" on its group
exitOnError stopOnError failFast allowFailure | grace | a group takes "failFast", and its jobs "allowFailure". To go on after a failed wrap, catch its error
intervalCap interval | rate | use rate: { count, per }
intervalCap | grace | use limit: limit({ rate: { count, per } })
carryoverConcurrencyCount carryoverIntervalCount strict | concurrency | leave it out, as a limit's "rate" is a sliding window
autoStart | concurrency | jobs start when they are added. To hold them back, use a limit's pause()
priority queueClass | grace | jobs start in the order in which they are added, or use "after"
throwOnTimeout | timeout | leave it out, as a "timeout" always fails the task
registerSignalListeners | signals | use "signals"
retries | retry | did you mean "retry"?
tries retries | times | use "times", the number of extra attempts
enabled | skip | use an if around the call, or "skip" to leave a row that says so
rollback exitAfterRollback | grace | call t.rollback(fn) in the task, which still fails afterwards
ctx | grace | use variables, and the values that tasks return
collectErrors | grace | use a group's results(), or the "errors" of its GroupError
text message | title | use "title"
text message title prefixText | grace | the title is the first argument, and t.title changes it
suffixText | grace | call t.status(text) in the task
successText | grace | call t.succeed(text) in the task
failText errorMessage | grace | call t.fail(text) or t.hint(text) in the task
isSilent silentRendererCondition | mode | use mode: "quiet"
isEnabled fallbackRenderer fallbackRendererCondition fallbackRendererOptions | mode | use mode: "plain". The default picks it off a terminal
forceTTY | mode | use mode: "tty"
rendererOptions | mode | use "collapse", "tail", "summary", "indent" or "theme", beside the other options
collapseSubtasks | grace | use "collapse" on the parent task or group
showTime timer indicator | summary | use "summary" for the times on results, which is on by default
outputBar previewLines | tail | use "tail", the number of live log lines
persistentOutput retainLog | mode | use mode: "verbose", or "logFile"
frames | spinner | use spinner: { frames }
onCancel | grace | use t.signal, or call t.rollback(fn) in the task
hideCursor discardStdin maxVisible | mode | leave it out, as there is nothing to set
output | stream | use "stream"
initialValue defaultValue | default | use "default"
active inactive | choices | use choices: [yes, no]
`;

/** Our names, with a type of value that another library takes there. Columns: name | types | the advice. */
const VALUES = `
skip | function | Call the function and pass its result, or call t.skip(reason) in the task
renderer | string function | For a built-in renderer use "mode", such as "plain", "verbose" or "quiet"
color | string | Colours come from "theme", such as { accent: "yellow" }
concurrency | boolean | Leave it out to run all jobs at once, or give 1 to run them in turn
title | object undefined | A title is required, and comes before any options
`;

/** What to do about an option that a call does not take. `known` are the ones that it does. */
export function adviceOnName(name: string, known: string[]): string {
  const row = rowsFor(name, NAMES).find(([, needed = ""]) => known.includes(needed));
  if (row?.[2]) return row[2];
  // Only a typo counts. A name that merely shares a word with ours, such as "abortSignal", may mean something else.
  for (let edits = 0; edits <= (name.length < 8 ? 1 : 2); edits++) {
    const meant = known.find((each) => isWithin(edits, name.toLowerCase(), each.toLowerCase()));
    if (meant) return `did you mean "${meant}"?`;
  }
  return `expected only the options ${known.join(", ")}`;
}

/** What to do about a value of the wrong type, if it is a known mistake. */
export function adviceOnValue(name: string, value: unknown): string | undefined {
  return rowsFor(name, VALUES).find(([, types]) => types?.includes(typeof value))?.[2];
}

function rowsFor(name: string, table: string): string[][] {
  const rows = table.split("\n").map((line) => line.split(" | "));
  return rows.filter(([names]) => names?.split(" ").includes(name));
}

/** Whether so many edits turn one name into the other. An edit changes, drops or adds a letter, or swaps two neighbours. */
function isWithin(edits: number, a: string, b: string): boolean {
  if (a === b || edits === 0) return a === b;
  if (a[0] === b[0]) return isWithin(edits, a.slice(1), b.slice(1));
  const skips = (inA: number, inB: number): boolean => isWithin(edits - 1, a.slice(inA), b.slice(inB));
  return skips(1, 1) || skips(1, 0) || skips(0, 1) || (a[0] === b[1] && a[1] === b[0] && skips(2, 2));
}
