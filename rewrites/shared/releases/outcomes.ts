// Evaluates a condition in every Zig release, to find out which releases pass it.

import type { Unit } from "../../../src/project/types/project.js";
import type { Node } from "../../../src/syntax/ast.js";
import type { ZigVersion } from "../../../src/syntax/version.js";
import { Evaluator } from "./evaluator.js";
import { bitsOf, RELEASES, type Reach } from "./reach.js";
import { eitherOf, UNSURE, type Value } from "./values.js";

/**
 * The first and the last patch number with which a release is evaluated, such as 0.14.0 and 0.14.1. A release that is
 * not listed is evaluated only as `.0`. No 0.15.0 was ever released.
 */
const PATCHES: Readonly<Record<ZigVersion, readonly number[]>> = { 12: [0, 1], 14: [0, 1], 15: [1, 2], 17: [0, 1] };

function answerIn(release: ZigVersion, question: (evaluator: Evaluator) => Value): Value {
  return eitherOf(
    (PATCHES[release] ?? [0]).map((patch) =>
      question(new Evaluator({ kind: "version", numbers: [0, release, patch], isPrerelease: false })),
    ),
  );
}

export function dependsOnRelease(unit: Unit, node: Node): boolean {
  return eitherOf(RELEASES.map((release) => answerIn(release, (one) => one.valueOf(unit, node)))) === UNSURE;
}

/**
 * The releases in which a condition has the value `gives`. The result is undefined if the condition does not depend on
 * the release.
 */
export function releasesWhere(condition: (evaluator: Evaluator) => Value, { gives = true } = {}): Reach | undefined {
  const answers = new Map(RELEASES.map((release) => [release, answerIn(release, condition)]));
  if (eitherOf([...answers.values()]) !== UNSURE) return undefined;
  const possible = bitsOf((release) => answers.get(release) !== !gives);
  return { possible, certain: possible & bitsOf((release) => answers.get(release) !== UNSURE) };
}
