// After SIGKILL, or in a worker thread that is terminated, none of our code runs. But our pipes close, so a shell that
// reads one can end the commands instead. Windows has no such shell.
import { spawn } from "node:child_process";
import type { Socket } from "node:net";
import { ignore } from "../system.js";
import { toolEnvironment } from "./environment.js";

/**
 * It reads `pid signal` for a command that starts, and `pid` for one that has ended. At the end of its input it sends
 * those that are left their signal, with all that they have started, and SIGKILL half a second later.
 * Waking it for each line would slow short commands, so before each batch it waits for a line on descriptor 4, or its end.
 * It runs in the background, because nothing would collect a child that outlives its worker thread.
 */
const SCRIPT = `
read -r self rest < /proc/self/stat

# Prints the pid, parent, group and session of each process. Another namespace's /proc means nothing here.
processes() {
  if [ -z "$self" ]; then ps -A -o pid= -o ppid= -o pgid=
  elif [ "$self" = $$ ]; then
    for file in /proc/[0-9]*/stat; do
      read -r line < "$file" && set -- \${line##*) } && echo "\${line%% *} $2 $3 $4"
    done
  fi
}

# Prints the given pids, and those of their descendants, groups and sessions.
tree() {
  found=" $* "
  more=$(echo "$table" | while read -r pid parent group session; do
    case $found in *" $pid "*) ;; *" $parent "* | *" $group "* | *" $session "*) echo "$pid" ;; esac
  done)
  if [ "$more" ]; then tree "$@" $more; else echo "$@"; fi
}

end() {
  pids=$(tree "$1")
  if [ "$table" ]; then kill -s "$2" $pids; else kill -s "$2" -- "-$1"; fi
  sleep 0.5
  table=$(processes)
  kill -s KILL -- "-$1" $(tree $pids)
}

{
  read -r bell <&4
  while read -r pid signal; do
    if [ "$signal" ]; then eval "running_$pid=$signal"
    elif [ "$pid" ]; then unset "running_$pid"
    else read -r bell <&4; fi
  done
  for pid in $(set | sed -n 's/^running_\\([0-9]*\\)=.*/\\1/p'); do
    table=\${table-$(processes)}
    eval "end $pid \\$running_$pid &"
  done
} <&3 &
`;

/** An empty line ends a batch. A socket holds several batches, so Node need not keep a line in memory. */
const BATCH_LINES = 32;

let pipe: Socket | undefined;
let bell: Socket | undefined;
let lineCount = 0;

/** Call it before a command starts, so that there is no wait between that and `watchCommand`. */
export function startWatchdog(): void {
  if (pipe?.writable || process.platform === "win32") return;
  const shell = spawn("/bin/sh", ["-c", SCRIPT, "tasklight-watchdog"], {
    stdio: ["ignore", "ignore", "ignore", "pipe", "pipe"],
    // In a session of its own, so that it outlives a signal to our group.
    detached: true,
    cwd: "/",
    env: toolEnvironment(),
  });
  // Where it cannot start, as in a container with no shell, commands run without it.
  if (shell.on("error", ignore).pid === undefined) return;
  [pipe, bell] = (shell.stdio.slice(3) as Socket[]).map((socket) => socket.on("error", ignore).unref());
}

/** Returns the function to call once the command has ended. */
export function watchCommand(pid: number, killSignal: NodeJS.Signals): () => void {
  tell(`${pid} ${killSignal.slice("SIG".length)}\n`);
  return () => tell(`${pid}\n`);
}

function tell(line: string): void {
  pipe?.write(line);
  if (++lineCount % BATCH_LINES === 0) for (const socket of [pipe, bell]) socket?.write("\n");
}
