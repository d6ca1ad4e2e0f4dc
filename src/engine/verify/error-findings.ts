// Turns the errors of a build into findings in the user's own files.

import { createLocator } from "../findings.js";
import type { Finding, Note, Range } from "../types.js";
import { offsetOf, type PlacedError, type Spot } from "./placed-errors.js";
import type { BuildError, BuildPlace } from "./types.js";

/** The rule names under which build errors are reported, each with a description. No real rule has these names. */
export const BUILD_FAILURES: Readonly<Record<string, string>> = {
  "compile-error": "The compiler refuses the result",
  "dependency-error": "The compiler refuses the code of a dependency",
  "failed-test": "A test or a program failed when it ran",
  "failed-command": "The command of --verify failed without naming a place in the project",
};

const MOST_NOTES = 4;

/**
 * Returns the finding for a build error, placed at `spot` in one of the user's files. `target` is the Zig release being
 * upgraded to, if any. `advice` holds what this tool's rules found on the same line, and is attached as notes.
 */
export function findingFor(
  { error }: PlacedError,
  spot: Spot,
  advice: readonly Finding[],
  target: string | undefined,
): Finding {
  const range = rangeAt(spot);
  const here = (message: string): Note => ({ message, range });
  const there = (message: string, place: BuildPlace | undefined): Note[] =>
    place && place.path !== spot.path ? [{ message, path: place.path, range: rangeOfPlace(place) }] : [here(message)];
  const { rule, message, nextStep } = describe(error, target);
  const isElsewhere = error.place !== undefined && error.place.path !== spot.path;
  const notes = [
    ...advice.map((finding) => ({ message: `${finding.message} [${finding.rule}]`, range: finding.range })),
    ...(isElsewhere ? there("the compiler reports it here", error.place) : []),
    ...error.notes
      .filter((note) => !/^(?:called|generic function instantiated) .*here$/.test(note.message))
      .slice(0, MOST_NOTES)
      .flatMap((note) =>
        note.place?.path === spot.path
          ? { message: note.message, range: rangeAt({ ...spot, offset: offsetOf(spot.text, note.place) }) }
          : there(note.message, note.place),
      ),
    ...(nextStep ? [here(nextStep)] : []),
  ];
  return { rule, severity: "error", message, range, notes };
}

function describe(
  { kind, message, place, test }: BuildError,
  target: string | undefined,
): { rule: string; message: string; nextStep?: string } {
  if (kind === "other") return { rule: "failed-command", message };
  if (kind === "test") {
    const subject = test === undefined ? "the program" : `the test '${test}'`;
    const nextStep = target
      ? `it builds with Zig ${target}; run it on the old code with the old release to see whether the upgrade changed its result`
      : "it builds; run it by itself to see all of its output";
    return { rule: "failed-test", message: `${subject} failed${message && `: ${message}`}`, nextStep };
  }
  const name = place?.inDependency;
  if (!name) return { rule: "compile-error", message };
  if (!target) return { rule: "dependency-error", message: `the dependency '${name}' does not build: ${message}` };
  const ownCopy = Number(target.split(".")[1]) >= 16 ? "`zig build --fork=PATH`" : "a `.path` in build.zig.zon";
  return {
    rule: "dependency-error",
    message: `the dependency '${name}' does not build with Zig ${target}: ${message}`,
    nextStep: `if it has not been ported, fetch a newer version with \`zig fetch --save URL\`, or upgrade a copy and use that through ${ownCopy}`,
  };
}

/** The range of the identifier that starts at a spot, or else of the one character there. */
function rangeAt({ text, offset }: Spot): Range {
  const locate = createLocator(text);
  const length = /^(?:@?\w+|[^\r\n]?)/u.exec(text.slice(offset, offset + 100))?.[0].length ?? 0;
  return { start: locate(offset), end: locate(offset + length) };
}

/** The range for a note in another file. That file is not read, so the offset is left at 0. */
function rangeOfPlace({ line, column }: BuildPlace): Range {
  const position = { line, column, character: column - 1, offset: 0 };
  return { start: position, end: position };
}
