import type { Rule } from "../shared/rule.js";
import { hideBuiltin } from "./hide-builtin.js";
import { invalidDiscard } from "./invalid-discard.js";
import { neverMutated } from "./never-mutated.js";
import { pointlessDiscard } from "./pointless-discard.js";
import { staleMarker } from "./stale-marker.js";
import { unreachableCode } from "./unreachable-code.js";
import { unusedCapture } from "./unused-capture.js";
import { unusedLabel } from "./unused-label.js";
import { unusedLocal } from "./unused-local.js";
import { unusedParameter } from "./unused-parameter.js";

/**
 * The rules of `--write`, apart from the optional `missing-import`, which reads other files. Their order matters to
 * `--undo`, which attributes each `// autofix` marker to the first rule whose `wrote` method returns true for it.
 */
export const FIX_RULES: readonly Rule[] = [
  staleMarker,
  unusedLocal,
  unusedParameter,
  unusedCapture,
  neverMutated,
  unusedLabel,
  unreachableCode,
  pointlessDiscard,
  invalidDiscard,
  hideBuiltin,
];
