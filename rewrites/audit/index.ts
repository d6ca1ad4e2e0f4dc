import type { Rule } from "../shared/rule.js";
import { autofixMarker } from "./autofix-marker.js";
import { hiddenName } from "./hidden-name.js";
import { knockedOutCode } from "./knocked-out-code.js";
import { labelDiscard } from "./label-discard.js";
import { redundantAddressDiscard } from "./redundant-address-discard.js";
import { redundantTupleDiscard } from "./redundant-tuple-discard.js";
import { unusedDeclaration } from "./unused-declaration.js";
import { writeOnlyVariable } from "./write-only-variable.js";

/** The rules of `--audit`. That command changes no file. Only `--clean` applies the fixes that these rules propose. */
export const AUDIT_RULES: readonly Rule[] = [
  autofixMarker,
  redundantTupleDiscard,
  redundantAddressDiscard,
  labelDiscard,
  knockedOutCode,
  writeOnlyVariable,
  unusedDeclaration,
  hiddenName,
];
