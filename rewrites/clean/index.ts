import { autofixMarker } from "../audit/autofix-marker.js";
import { AUDIT_RULES } from "../audit/index.js";
import { redundantTupleDiscard } from "../audit/redundant-tuple-discard.js";
import { unusedDeclaration } from "../audit/unused-declaration.js";
import { hideBuiltin } from "../fix/hide-builtin.js";
import { invalidDiscard } from "../fix/invalid-discard.js";
import { pointlessDiscard } from "../fix/pointless-discard.js";
import { staleMarker } from "../fix/stale-marker.js";
import type { Rule } from "../shared/rule.js";
import { deadParameter } from "./dead-parameter.js";
import { neverMutated } from "./never-mutated.js";
import { unreachableCode } from "./unreachable-code.js";
import { unusedCapture } from "./unused-capture.js";
import { unusedLabel } from "./unused-label.js";
import { unusedLocal } from "./unused-local.js";
import { unusedParameter } from "./unused-parameter.js";

/**
 * `--clean` reports a finding of these rules only if it has a fix or a suggested fix. Only `--audit` reports their
 * other findings.
 */
const ADVISORY: readonly Rule[] = [unusedDeclaration, redundantTupleDiscard];

function fixesOnly(rule: Rule): Rule {
  return {
    ...rule,
    check: (file, context) => rule.check(file, context).filter(({ fix, suggestion }) => fix ?? suggestion),
  };
}

/**
 * The rules of `--clean`. Where `--write` hides an error with temporary code, such as `_ = x; // autofix`, `--clean`
 * has a rule of the same name that fixes the error permanently where it can. The list also has the other rules of
 * `--write` except `missing-import`, and those of `--audit` except `autofix-marker`.
 */
export const CLEAN_RULES: readonly Rule[] = [
  unusedLocal,
  unusedParameter,
  deadParameter,
  unusedCapture,
  neverMutated,
  unusedLabel,
  unreachableCode,
  staleMarker,
  pointlessDiscard,
  invalidDiscard,
  hideBuiltin,
  ...AUDIT_RULES.filter((rule) => rule !== autofixMarker).map((rule) =>
    ADVISORY.includes(rule) ? fixesOnly(rule) : rule,
  ),
];
