// Finds the line of the project that each error of a build belongs to.

import { LineIndex } from "../../../lexer/lines.js";
import { stringLiteral } from "../../../lexer/quoting.js";
import { stemOf, withSlashes } from "../../project/modules/file-paths.js";
import type { Host } from "../../project/modules/host.js";
import { Kind } from "../../syntax/ast.js";
import { createLocator } from "../findings.js";
import type { ProjectRun } from "../project-run.js";
import type { ProjectFile } from "../types.js";
import type { BuildError, BuildPlace } from "./types.js";

/** A position in a file, with the text that the file had in the build. */
export interface Spot {
  readonly path: string;
  readonly text: string;
  readonly offset: number;
}

export interface PlacedError {
  readonly error: BuildError;
  /**
   * The first position in the project's own files among these, in order: the error's own place, its notes about
   * callers, its trace, and its other notes. If there is none, it is the declaration of the test that failed. It is
   * undefined if no such test is found either.
   */
  readonly spot: Spot | undefined;
  /**
   * Line numbers in the text before the rewrite: that of `spot`, and the last line of the function or test around it.
   * It is set only if `spot` is in a file that is being rewritten.
   */
  readonly inSource?: { readonly line: number; readonly lastLine: number };
}

/**
 * Matches the compiler's notes that point at a call or an import which led to the error. They are tried before the
 * other notes, which mostly point at declarations that are not at fault.
 */
const NAMES_CALLER = /called (?:from|inline|at comptime)? ?here|instantiated here|imported here/;

export function placeErrors(
  errors: readonly BuildError[],
  run: ProjectRun,
  files: readonly ProjectFile[],
  host: Host | undefined,
): PlacedError[] {
  const sources = new Map(files.map(({ path, text }) => [path, text]));
  const spotAt = (place: BuildPlace | undefined): Spot | undefined => {
    if (!place || place.inLibrary || place.inDependency) return undefined;
    const text = sources.has(place.path) ? run.textOf(place.path) : host?.readFile(place.path);
    return text === undefined ? undefined : { path: place.path, text, offset: offsetOf(text, place) };
  };
  const seen = new Set<string>();
  return errors.flatMap((error) => {
    const { place, notes, trace, test } = error;
    const callers = notes.filter(({ message }) => NAMES_CALLER.test(message));
    const places = [place, ...callers.map((note) => note.place), ...trace, ...notes.map((note) => note.place)];
    const spot = spotAt(places.find(spotAt)) ?? (test === undefined ? undefined : spotOfTest(test, run, files));
    // A file that is part of several programs gives its errors once for each.
    const key = [spot?.path, spot?.offset, error.message, test].join();
    if (seen.has(key)) return [];
    seen.add(key);
    const source = spot && sources.get(spot.path);
    return { error, spot, inSource: spot && source !== undefined ? linesInSource(run, spot, source) : undefined };
  });
}

/** The offset of a place in `text`. A place beyond the end of its line or of the text gives that end. */
export function offsetOf(text: string, { line, column }: BuildPlace, lines = new LineIndex(text)): number {
  if (line > lines.count) return text.length;
  let offset = lines.start(line - 1);
  while (offset < lines.end(line - 1) && lines.byteColumn(offset) < column - 1) offset++;
  return offset;
}

/**
 * Finds a test by the name that the test runner prints: `file.test.name`, or `file.decltest.name` for a test that is
 * named after a declaration, as in `test parse { … }`.
 */
function spotOfTest(test: string, run: ProjectRun, files: readonly ProjectFile[]): Spot | undefined {
  const [, container, kind, name] = /^(.*?)\.(test|decltest)\.(.*)$/s.exec(test) ?? [];
  const head = kind === "test" ? `test ${stringLiteral(name)}` : `test ${name} `;
  const spots = files.flatMap(({ path }) => {
    const text = run.textOf(path);
    return kind && text.includes(head) ? { path, text, offset: text.indexOf(head) } : [];
  });
  return spots.find(({ path }) => container.split(".").includes(stemOf(withSlashes(path)))) ?? spots[0];
}

function linesInSource(run: ProjectRun, { path, offset }: Spot, source: string): PlacedError["inSource"] {
  const locate = createLocator(source);
  const lineAt = (at: number): number => locate(run.offsetInSource(path, at)).line;
  const file = run.unitOf(path)?.file;
  const node = file?.nodeIndex.nodeAt(Math.max(0, file.tokens.at(offset)));
  const body = file?.nodeIndex.closest(node, ({ kind }) => kind === Kind.Function || kind === Kind.Test);
  const end = file && body ? file.tokens.ends[body.last] : offset;
  return { line: lineAt(offset), lastLine: lineAt(end) };
}
