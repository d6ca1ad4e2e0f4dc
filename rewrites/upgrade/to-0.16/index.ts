import type { Row } from "../matching/row.js";
import { streamMakersRows } from "../streams/old-streams.js";
import { addressesRows } from "./addresses.js";
import { atomicFilesRows } from "./atomic-files.js";
import { base64Rows } from "./base64.js";
import { buildStepsRows } from "./build-steps.js";
import { clocksRows } from "./clocks.js";
import { containerNamesRows } from "./container-names.js";
import { debuggingRows } from "./debugging.js";
import { fileContentsRows } from "./file-contents.js";
import { fileNamesRows } from "./file-names.js";
import { filePathsRows } from "./file-paths.js";
import { filePermissionsRows } from "./file-permissions.js";
import { locksRows } from "./locks.js";
import { posixCallsRows } from "./posix-calls.js";
import { processRows } from "./process.js";
import { processNamesRows } from "./process-names.js";
import { protectionFlagsRows } from "./protection-flags.js";
import { randomBytesRows } from "./random-bytes.js";
import { reflectionRows } from "./reflection.js";
import { signalsRows } from "./signals.js";
import { smallNamesRows } from "./small-names.js";
import { streamTypesRows } from "./stream-types.js";
import { systemCallsRows } from "./system-calls.js";
import { terminalsRows } from "./terminals.js";
import { onceRows } from "./thread-pools.js";
import { windowsBooleansRows } from "./windows-booleans.js";

/** The hand-written migrations from Zig 0.15 to 0.16, with one line for each subject. */
export function rowsTo16(): Row[] {
  // biome-ignore format: a line for each subject keeps additions apart
  return [
    ...addressesRows(),
    ...atomicFilesRows(),
    ...base64Rows(),
    ...buildStepsRows(),
    ...clocksRows(),
    ...containerNamesRows(),
    ...debuggingRows(),
    ...fileContentsRows(),
    ...fileNamesRows(),
    ...filePathsRows(),
    ...filePermissionsRows(),
    ...locksRows(),
    ...posixCallsRows(),
    ...processNamesRows(),
    ...processRows(),
    ...protectionFlagsRows(),
    ...randomBytesRows(),
    ...reflectionRows(),
    ...signalsRows(),
    ...smallNamesRows(),
    ...streamMakersRows(16),
    ...streamTypesRows(),
    ...systemCallsRows(),
    ...terminalsRows(),
    ...onceRows(),
    ...windowsBooleansRows(),
  ];
}
