import { invalidDiscard } from "../fix/invalid-discard.js";
import type { Rule } from "../shared/rule.js";
import { changedMeaning } from "./every-step/changed-meaning.js";
import { initializers } from "./every-step/initializers.js";
import { layouts } from "./every-step/layouts.js";
import { changedMembers, deprecatedMembers, removedMembers } from "./every-step/library-rules.js";
import { lostMutation } from "./every-step/lost-mutation.js";
import { newTags } from "./every-step/new-tags.js";
import { orphanedAlias } from "./every-step/orphaned-alias.js";
import { releaseCheck } from "./every-step/release-check.js";
import { removedSyntax } from "./every-step/removed-syntax.js";
import { renamedErrors } from "./every-step/renamed-errors.js";
import { stricterChecks } from "./every-step/stricter-checks.js";
import { keepingMentions } from "./kept-mentions.js";
import { announcingHelpers } from "./matching/helpers.js";
import { keepingOtherReleases } from "./several-releases.js";
import { delimitedReads } from "./streams/delimited-reads.js";
import { genericStreams } from "./streams/generic-streams.js";
import { bufferedStreams, oldStreams } from "./streams/old-streams.js";
import { adaptedWriters } from "./to-0.15/adapted-writers.js";
import { asmClobbers } from "./to-0.15/asm-clobbers.js";
import { castOrder } from "./to-0.15/cast-order.js";
import { formatMethods } from "./to-0.15/format-methods.js";
import { formatStrings } from "./to-0.15/format-strings.js";
import { managedList } from "./to-0.15/managed-list.js";
import { ownContainers } from "./to-0.15/own-containers/own-containers.js";
import { rootModule } from "./to-0.15/root-module.js";
import { usingNamespace } from "./to-0.15/using-namespace.js";
import { argumentList } from "./to-0.16/argument-list.js";
import { backingIntegers } from "./to-0.16/backing-integers.js";
import { branchOperands } from "./to-0.16/branch-operands.js";
import { capturedVariables } from "./to-0.16/captured-variables.js";
import { childProcesses } from "./to-0.16/child-processes.js";
import { comptimeParameters } from "./to-0.16/comptime-parameters.js";
import { unmanagedContainers } from "./to-0.16/containers/unmanaged-containers.js";
import { durations } from "./to-0.16/durations.js";
import { globalStreams } from "./to-0.16/global-streams.js";
import { passedIo } from "./to-0.16/passing/passed-io.js";
import { reifiedType } from "./to-0.16/reified-type.js";
import { returnedErrors } from "./to-0.16/returned-errors.js";
import { secureRandom } from "./to-0.16/secure-random.js";
import { segmentedList } from "./to-0.16/segmented-list.js";
import { signalHandlers } from "./to-0.16/signals.js";
import { testRunner } from "./to-0.16/test-runner.js";
import { testsOfFieldTypes } from "./to-0.16/tests-of-field-types.js";
import { threadPools } from "./to-0.16/thread-pools.js";
import { vectorIndex } from "./to-0.16/vector-index.js";
import { widerErrors } from "./to-0.16/wider-errors.js";
import { windowsBooleans } from "./to-0.16/windows-booleans.js";
import { arrayRepeat } from "./to-0.17/array-repeat.js";
import { buildArguments } from "./to-0.17/build-arguments.js";
import { cImport } from "./to-0.17/c-import.js";
import { emptyVoid } from "./to-0.17/empty-void.js";
import { enumCasts } from "./to-0.17/enum-casts.js";
import { errdeferCapture } from "./to-0.17/errdefer-capture.js";
import { externCasts } from "./to-0.17/extern-casts.js";
import { formatStep } from "./to-0.17/format-step.js";
import { programHeaders } from "./to-0.17/program-headers.js";
import { stackFallback } from "./to-0.17/stack-fallback.js";
import { typeInfo } from "./to-0.17/type-info.js";
import { zonParsing } from "./to-0.17/zon-parsing.js";

/** The rules of `--upgrade`. They include `invalid-discard`, because newer releases refuse `|_|` in more places. */
export const UPGRADE_RULES: readonly Rule[] = [
  changedMembers,
  deprecatedMembers,
  removedMembers,
  initializers,
  layouts,
  stricterChecks,
  removedSyntax,
  changedMeaning,
  renamedErrors,
  newTags,
  arrayRepeat,
  typeInfo,
  emptyVoid,
  enumCasts,
  externCasts,
  errdeferCapture,
  cImport,
  stackFallback,
  zonParsing,
  programHeaders,
  buildArguments,
  formatStep,
  reifiedType,
  vectorIndex,
  comptimeParameters,
  branchOperands,
  widerErrors,
  signalHandlers,
  threadPools,
  segmentedList,
  durations,
  globalStreams,
  secureRandom,
  windowsBooleans,
  managedList,
  ownContainers,
  unmanagedContainers,
  childProcesses,
  argumentList,
  backingIntegers,
  returnedErrors,
  capturedVariables,
  testRunner,
  testsOfFieldTypes,
  rootModule,
  usingNamespace,
  formatStrings,
  formatMethods,
  bufferedStreams,
  oldStreams,
  delimitedReads,
  genericStreams,
  adaptedWriters,
  asmClobbers,
  castOrder,
  passedIo,
  orphanedAlias,
  lostMutation,
  invalidDiscard,
  releaseCheck,
]
  .map(announcingHelpers)
  .map(keepingOtherReleases)
  .map(keepingMentions);
