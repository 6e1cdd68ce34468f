import { afterAll } from "vitest";

// Tests and the programs that they start behave the same on a laptop in any CI system, and under turbo or a coding agent.
const AMBIENT =
  /^(CI|CLI_.*|GITHUB_.*|GITLAB_CI|TF_BUILD|TEAMCITY_VERSION|SSH_TTY|SUDO_USER|TERMINAL_EMULATOR|VTE_VERSION|TASKLIGHT_(?!TEST_).*|NO_COLOR|FORCE_COLOR|COLORTERM|ACCESSIBLE|TERM_PROGRAM.*|TMUX|STY|XTERM_VERSION|WT_SESSION|ConEmu.*|LC_.*|TRACEPARENT|TRACESTATE|BAGGAGE|OTEL_.*|INIT_CWD)$/;
const HOSTS =
  /^(TURBO_.*|AI_AGENT|CLAUDECODE|CLAUDE_CODE|CODEX_.*|COPILOT_.*|CURSOR_AGENT|GEMINI_CLI|OPENCODE|AUGMENT_AGENT|GOOSE_.*|JUNIE_.*)$/;

for (const name of Object.keys(process.env))
  if (AMBIENT.test(name) || HOSTS.test(name)) delete process.env[name];
process.env.TERM = "xterm-256color";
process.env.LANG = "C.UTF-8";

// Many tests look at tasks and leave them running. Between a file's end and the kill of its worker, the event loop can run
// empty, and Tasklight would then rightly fail those tasks as stalled.
afterAll(() => void process.removeAllListeners("beforeExit"));
