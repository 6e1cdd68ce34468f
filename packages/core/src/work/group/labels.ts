import type { Labels } from "../../types/group.js";

/** Ready-made `labels` for a group. */
export const labels: Readonly<Record<"installing" | "validating", Readonly<Record<keyof Labels, string>>>> = {
  installing: { pending: "pending", running: "installing", completed: "installed" },
  validating: { pending: "pending", running: "validating", completed: "validated" },
};
