// The inputs in snapshots/upgrade/. Each is named after the release that it is to reach, from the one before.
import { rewrite } from "../../src/index.ts";
import { snapshotCases } from "./snapshots.js";

export const UPGRADE_CASES = snapshotCases("upgrade").map((snapshot) => ({
  ...snapshot,
  to: Number(/\d+/.exec(snapshot.name)[0]),
}));

export function upgradeOptions(from, to) {
  return { task: "upgrade", zigVersion: from && `0.${from}`, upgradeTo: `0.${to}` };
}

export function upgraded(source, from, to) {
  return rewrite(source, upgradeOptions(from, to));
}
