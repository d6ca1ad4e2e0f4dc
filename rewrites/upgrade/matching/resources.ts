// From Zig 0.16 on, a program gets its `Io`, its environment and its command-line arguments from the parameter of
// `main`, and passes them to the functions that need them. This file calls these three values resources, and finds one
// that is in scope at a given place.

import { remembered } from "../../../src/base/collections.js";
import { namedPath } from "../../../src/project/types/library.js";
import type { Unit } from "../../../src/project/types/project.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { type Fn, Kind, type Node, type Test } from "../../../src/syntax/ast.js";
import { isMarkedComptime } from "../../../src/syntax/queries.js";
import { libraryTypeOf } from "../../shared/receivers.js";
import type { Want } from "../../shared/rule.js";
import { bodyAround, holdersAt, suppliedBy } from "./holders.js";
import type { Supplied } from "./row.js";
import { spellAt } from "./spelling.js";

export interface Resource {
  /**
   * The name by which migrations refer to the resource: with `io`, the template of their new code says `$io`. A `Want`,
   * which asks for the resource to be passed down from `main`, uses this name too.
   */
  readonly hole: string;
  /** What a message calls the resource. */
  readonly noun: string;
  readonly type: string;
  /** The names to try for a new parameter that holds the resource, best first. A new struct field gets the first. */
  readonly names: readonly string[];
  /**
   * `inInit` is the path of fields from a `std.process.Init` to the resource. `inOthers` are the paths to try on other
   * values, such as `graph.io` on a `*std.Build`.
   */
  readonly inInit: string;
  readonly inOthers: readonly string[];
  /** The path of the value that tests can use, such as `std.testing.io`, if there is one. */
  readonly ofTests?: string;
  /** The path of the value that `std` itself uses to log and to panic, if there is one. */
  readonly ofDebugging?: string;
}

export const IO: Resource = {
  hole: "io",
  noun: "Io",
  type: "std.Io",
  names: ["io", "io_interface"],
  inInit: "io",
  inOthers: ["graph.io", "owner.graph.io"],
  ofTests: "std.testing.io",
  ofDebugging: "std.Options.debug_io",
};

export const ENVIRON: Resource = {
  hole: "environ",
  noun: "environment",
  type: "std.process.Environ",
  names: ["environ", "process_environ"],
  inInit: "minimal.environ",
  inOthers: ["environ"],
  ofTests: "std.testing.environ",
};

export const ARGUMENTS: Resource = {
  hole: "arguments",
  noun: "list of arguments",
  type: "std.process.Args",
  names: ["process_args", "command_line"],
  inInit: "minimal.args",
  inOthers: ["args", "process_args"],
};

export const RESOURCES: readonly Resource[] = [IO, ENVIRON, ARGUMENTS];

/**
 * Finds code that gives the resource at `place`. It prefers a local or parameter of the resource's type, then a
 * declaration of the file, then a field of a local or parameter. Code that runs only in tests falls back on `ofTests`.
 */
export function findResource(unit: Unit, place: Node, resource: Resource): Supplied | undefined {
  const { type, inInit, inOthers, ofTests } = resource;
  const body = runtimeBodyAround(unit.file, place);
  if (!body) return undefined;
  const holder =
    holdersAt(unit, place, body, type, [""])[0] ??
    holdersAt(unit, place, undefined, type, [""])[0] ??
    holdersAt(unit, place, body, type, [inInit, ...inOthers]).find(
      // A `std.Io.File.Reader` or `Writer` and a `std.Random.IoSource` have an `Io` in a field too. They are skipped,
      // since `reader.io` is not what a programmer would write to get an `Io`.
      ({ binding }) => !/^std\.(?:Io\.File|Random)\./.test(libraryTypeOf(unit, binding) ?? ""),
    );
  if (holder) return suppliedBy(unit.file, holder);
  return ofTests && runsOnlyInTests(unit)(body) ? { text: spellAt(unit, place, ofTests), fixups: [] } : undefined;
}

/**
 * Returns the function or test around `place`, or undefined if the syntax shows that `place` runs at compile time,
 * where no resource exists: outside any function or test, under `comptime`, or in an array type.
 */
export function runtimeBodyAround(file: SourceFile, place: Node): Fn | Test | undefined {
  const body = bodyAround(file, place);
  const isComptime = (node: Node): boolean => node.kind === Kind.ArrayType || isMarkedComptime(file.tokens, node);
  return file.nodeIndex.closest(place, (node) => node === body || isComptime(node)) === body ? body : undefined;
}

export function findIo(unit: Unit, place: Node): Supplied | undefined {
  return findResource(unit, place, IO);
}

/**
 * Returns the `wants` of a finding that could be fixed if an `Io` were in scope at `place`. They ask another rule to
 * pass an `Io` down to that place.
 */
export function wantingIo(place: Node): Want[] {
  return [{ resource: IO.hole, place }];
}

/** Returns the clause of a message that tells the user which resource is missing. */
export function wantedText([{ resource }]: readonly Want[]): string {
  return `the ${RESOURCES.find(({ hole }) => hole === resource)?.noun} has to be passed here, which --write does where it can`;
}

/** Matches three common names that the compiler refuses outside a test build. */
const TESTS_ONLY = /^std\.testing\.(?:allocator|tmpDir|io)$/;

const BRANCHING_KINDS: readonly Kind[] = [Kind.If, Kind.Switch, Kind.While, Kind.For];

/**
 * Tells whether the part of `node` at `token` may go uncompiled, as a branch does if its condition is known at compile
 * time. To be safe, this is assumed of every part of an `if`, `switch` or loop, and of the right side of `catch` and of
 * any binary operator.
 */
function maySkip(node: Node, token: number): boolean {
  const isOperator = node.kind === Kind.Binary || node.kind === Kind.Catch;
  return isOperator ? token > node.left.last : BRANCHING_KINDS.includes(node.kind);
}

/**
 * Tells whether a function or test can only run in a test build: it is a test, lies inside one, or unconditionally uses
 * something like `std.testing.allocator`.
 */
const runsOnlyInTests = remembered((unit: Unit) =>
  remembered((body: Node): boolean => {
    const { tokens, nodeIndex } = unit.file;
    if (nodeIndex.enclosing(body, Kind.Test)) return true;
    for (let token = body.first; token <= body.last; token++) {
      // After `if (!builtin.is_test) return;`, a function can use `std.testing.allocator` and still be called outside
      // tests.
      if (tokens.spells(token, "is_test")) return false;
      if (!["allocator", "tmpDir", "io"].some((name) => tokens.spells(token, name))) continue;
      const node = nodeIndex.nodeAt(token);
      const path = node.kind === Kind.Field ? `${namedPath(unit.typeOf(node.object))}.${tokens.slice(token)}` : "";
      const around = nodeIndex.closest(node, (outer) => outer.kind === Kind.Function || maySkip(outer, token));
      if (TESTS_ONLY.test(path) && around === body) return true;
    }
    return false;
  }),
);
