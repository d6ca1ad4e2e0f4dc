import { minimumVersionEntry } from "../syntax/manifest.js";
import { parseZigVersion } from "../syntax/version.js";
import { toPublic } from "./findings.js";
import { readTarget } from "./settings.js";
import type { Finding } from "./types.js";

/** The finding, with its edits, for a `build.zig.zon` that asks for less than the release of an upgrade. */
export function raiseMinimumVersion(manifest: string, upgradeTo: string | undefined): Finding | undefined {
  const entry = minimumVersionEntry(manifest);
  const target = readTarget(upgradeTo);
  if (!entry || (parseZigVersion(entry.value) ?? 0) >= target + (entry.value.startsWith(`0.${target}.0-`) ? 1 : 0))
    return undefined;
  // No 0.15.0 was ever released.
  const version = upgradeTo?.split(".").length === 3 ? upgradeTo : `0.${target}.${target === 15 ? 1 : 0}`;
  const message = `minimum_zig_version is below 0.${target}: raise it to ${version}`;
  const [finding] = toPublic(manifest, [{ rule: "minimum-version", severity: "warning", message, span: entry.span }]);
  return { ...finding, action: `Raise it to ${version}`, edits: [{ ...entry.span, text: `"${version}"` }] };
}
