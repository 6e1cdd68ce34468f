// Users do not install cli-spinners, so the build publishes the list of names in this file's place.
export type { SpinnerName } from "cli-spinners";
