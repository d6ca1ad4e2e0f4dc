import type { Edit } from "../../../src/fixups/edits.js";
import type { Run } from "../../../src/fixups/splices.js";
import type { Unit } from "../../../src/project/types/project.js";
import type { Call } from "../../../src/syntax/ast.js";
import type { Journey } from "../../shared/journey.js";

/** A kind of code that compiles both before and after some Zig release, but behaves differently after it. */
export interface MeaningChange {
  /** A message that says what such code does now, and how to get the old behavior. */
  readonly advice: string;
  /**
   * Finds the code where the difference can matter. Each range of tokens gets a warning, which names the code by the
   * range's last token if that is a word or a number, and otherwise by its first token.
   */
  find(unit: Unit, journey: Journey): readonly Run[];
  /**
   * Returns edits that preserve the old behavior of one use. They are only suggested unless the code is known to be
   * older than the change, or `isKeptInAnyRelease` is set. `find` must not match the edited code again.
   */
  keep?(unit: Unit, use: Run): readonly Edit[] | undefined;
  /**
   * Set if the edits of `keep` also do no harm to code that was written for the new release. The edits are then made
   * even if the release that the code was written for is unknown.
   */
  readonly isKeptInAnyRelease?: boolean;
}

/** Returns the token that names the called function, such as `close` in `file.close()`, for a finding to point at. */
export function calledName({ callee: { last } }: Call): Run {
  return { first: last, last };
}
