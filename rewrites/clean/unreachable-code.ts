import { markerSpan, readMarkers } from "../../src/markers/markers.js";
import { Kind } from "../../src/syntax/ast.js";
import { unreachableCode as guardEarlyExits } from "../fix/unreachable-code.js";
import type { Proposal, Rule } from "../shared/rule.js";
import { findStale } from "../shared/staleness.js";
import { isAccepted } from "./permanent.js";

/** Only a person knows whether the exit or the code after it should go. It stays guarded, so that the file compiles. */
export const unreachableCode: Rule<"unreachable-code"> = {
  name: "unreachable-code",

  check: (file, context) => [
    ...guardEarlyExits.check(file, context),
    ...file
      .once(readMarkers)
      .all.filter(
        (marker) => marker.kind === "guard" && !file.once(findStale).has(marker) && !isAccepted(file, [marker]),
      )
      .map(
        (marker): Proposal => ({
          severity: "warning",
          message:
            marker.kind === "guard" && file.locator.parentOf(marker.node)?.kind !== Kind.Block
              ? "a jump stands in for a value: write the value"
              : "early exit: remove either it or the code after it",
          span: markerSpan(file, marker),
        }),
      ),
  ],
};
