import type { Row } from "../matching/row.js";
import { streamMakersRows } from "../streams/old-streams.js";
import { streamMethodsRows } from "../streams/stream-methods.js";
import { newWriterRows } from "./adapted-writers.js";
import { alignedContainersRows } from "./aligned-containers.js";
import { configHeaderRows } from "./config-header.js";
import { filesRows } from "./files.js";
import { hashesRows } from "./hashes.js";
import { printingRows } from "./printing.js";
import { reflectionRows } from "./reflection.js";
import { standardStreamsRows } from "./standard-streams.js";
import { systemRows } from "./system.js";
import { zigEscapeRows } from "./zig-escapes.js";

/**
 * Returns the migrations from Zig 0.14 to 0.15 that are not generated from a comparison of their standard libraries.
 */
export function rowsTo15(): Row[] {
  // biome-ignore format: a line for each subject keeps additions apart
  return [
    ...alignedContainersRows(),
    ...configHeaderRows(),
    ...filesRows(),
    ...hashesRows(),
    ...newWriterRows(),
    ...printingRows(),
    ...reflectionRows(),
    ...standardStreamsRows(),
    ...streamMakersRows(15),
    ...streamMethodsRows(),
    ...systemRows(),
    ...zigEscapeRows(),
  ];
}
