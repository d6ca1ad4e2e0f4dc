import { hasBranchesBetween } from "../../rewrites/upgrade/several-releases.js";
import { minimumVersionEntry } from "../syntax/manifest.js";
import { parseZigVersion } from "../syntax/version.js";
import { toPublic } from "./findings.js";
import { readTarget } from "./settings.js";
import type { Finding, Options } from "./types.js";

/**
 * Returns a finding, with edits, if the `minimum_zig_version` in `manifest` (a `build.zig.zon`) is below the release
 * being upgraded to, or is a development build of that release. `path` names any source file of the package. Returns
 * undefined if `host` and `path` are given and the package's code has a test of the Zig version whose result may change
 * between the two releases, since the package then means to support the older one too.
 */
export function raiseMinimumVersion(manifest: string, { upgradeTo, host, path }: Options): Finding | undefined {
  const entry = minimumVersionEntry(manifest);
  const target = readTarget(upgradeTo);
  if (!entry) return undefined;
  const isDevelopmentBuild = entry.value.startsWith(`0.${target}.0-`);
  const minimum = parseZigVersion(entry.value);
  if ((minimum ?? 0) >= target && !isDevelopmentBuild) return undefined;
  if (host && path !== undefined && hasBranchesBetween(host, path, minimum, target)) return undefined;
  // Zig 0.15.0 was never released, so 0.15 is written as 0.15.1.
  const version = upgradeTo?.split(".").length === 3 ? upgradeTo : `0.${target}.${target === 15 ? 1 : 0}`;
  const message = `minimum_zig_version is below 0.${target}: raise it to ${version}`;
  const [finding] = toPublic(manifest, [{ rule: "minimum-version", severity: "warning", message, span: entry.span }]);
  return { ...finding, action: `Raise it to ${version}`, edits: [{ ...entry.span, text: `"${version}"` }] };
}
