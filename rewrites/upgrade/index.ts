import { invalidDiscard } from "../fix/invalid-discard.js";
import type { Rule } from "../shared/rule.js";
import { arrayRepeat } from "./array-repeat.js";
import { asmClobbers } from "./asm-clobbers.js";
import { buildArguments } from "./build-arguments.js";
import { changedMeaning } from "./changed-meaning.js";
import { enumCasts } from "./enum-casts.js";
import { errdeferCapture } from "./errdefer-capture.js";
import { externCasts } from "./extern-casts.js";
import { formatStep } from "./format-step.js";
import { formatStrings } from "./format-strings.js";
import { initializers } from "./initializers.js";
import { language } from "./language.js";
import { layouts } from "./layouts.js";
import { managedList } from "./managed-list.js";
import { orphanedAlias } from "./orphaned-alias.js";
import { reifiedType } from "./reified-type.js";
import { removed } from "./removed.js";
import { renamed } from "./renamed.js";
import { rootModule } from "./root-module.js";
import { stackFallback } from "./stack-fallback.js";
import { superseded } from "./superseded.js";
import { typeInfo } from "./type-info.js";

/** The rules of `--upgrade`. Each release refuses some more `_` captures. */
export const UPGRADE_RULES: readonly Rule[] = [
  renamed,
  superseded,
  removed,
  initializers,
  layouts,
  language,
  changedMeaning,
  arrayRepeat,
  typeInfo,
  enumCasts,
  externCasts,
  errdeferCapture,
  stackFallback,
  buildArguments,
  formatStep,
  reifiedType,
  managedList,
  rootModule,
  formatStrings,
  asmClobbers,
  orphanedAlias,
  invalidDiscard,
];
