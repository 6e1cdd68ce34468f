// Users do not install cli-spinners, so the build publishes its declarations in this file's place.
export type { SpinnerName } from "cli-spinners";
