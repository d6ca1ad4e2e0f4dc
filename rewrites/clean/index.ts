import { autofixMarker } from "../audit/autofix-marker.js";
import { AUDIT_RULES } from "../audit/index.js";
import { hideBuiltin } from "../hide-builtin.js";
import { invalidDiscard } from "../invalid-discard.js";
import { pointlessDiscard } from "../pointless-discard.js";
import type { Rule } from "../rule.js";
import { staleMarker } from "../stale-marker.js";
import { neverMutated } from "./never-mutated.js";
import { unreachableCode } from "./unreachable-code.js";
import { unusedCapture } from "./unused-capture.js";
import { unusedLabel } from "./unused-label.js";
import { unusedLocal } from "./unused-local.js";
import { unusedParameter } from "./unused-parameter.js";

/** The rules of `--clean`: a permanent twin for each that writes markers, those that are permanent anyway, and the audit's. */
export const CLEAN_RULES: readonly Rule[] = [
  unusedLocal,
  unusedParameter,
  unusedCapture,
  neverMutated,
  unusedLabel,
  unreachableCode,
  staleMarker,
  pointlessDiscard,
  invalidDiscard,
  hideBuiltin,
  ...AUDIT_RULES.filter((rule) => rule !== autofixMarker),
];
