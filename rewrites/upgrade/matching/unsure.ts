import type { ZigVersion } from "../../../src/syntax/version.js";
import { leftToPerson } from "../../shared/held-fixes.js";
import type { Journey } from "../../shared/journey.js";
import type { Finding } from "../../shared/rule.js";
import { UNKNOWN_START } from "./row-findings.js";

/**
 * Turns the fix of a finding into a suggestion, which is not applied automatically, unless the code is known to be
 * older than the Zig release `step`. It is for fixes that would be wrong in code already written for that release.
 * `journey` holds what is known about the release that the code was written for.
 */
export function fromKnownStartOnly(finding: Finding, journey: Journey, step: ZigVersion): Finding {
  return finding.fix && !journey.takes(step) ? leftToPerson(finding, UNKNOWN_START) : finding;
}
