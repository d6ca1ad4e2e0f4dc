// Finds programs whose writes to a pipe, a socket or a similar handle fail in another way in Zig 0.16.

import type { Run } from "../../../src/fixups/splices.js";
import type { Unit } from "../../../src/project/types/project.js";
import { projectAround } from "../../../src/project/workspace.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { type Call, Kind, type Node } from "../../../src/syntax/ast.js";
import { fieldOf } from "../../../src/syntax/queries.js";
import { mentionsOfError, testOf } from "../matching/error-tests.js";
import { filesReachedFrom } from "../matching/file-reach.js";
import { callsNamed, libraryCalls } from "../matching/library-calls.js";
import { calledName, type MeaningChange } from "../matching/meaning-change.js";
import { codeOf } from "../matching/source-text.js";
import { fileUses, isOfSystem, projectUses } from "./system-uses.js";

export const RAW_WRITES: readonly MeaningChange[] = [
  {
    advice:
      "a write to a closed pipe or socket now kills the program with SIGPIPE; let main take a std.process.Init, or handle the signal with sigaction",
    find: mainsKilledByPipe,
  },
  {
    advice:
      "it has no ConnectionResetByPeer or MessageTooBig, and may panic instead of failing with InvalidArgument; if the handle is not a file or a pipe, call std.posix.system.write",
    find: (unit) =>
      libraryCalls(unit, /^std\.Io\.File$/, "writeStreaming writeStreamingAll")
        .filter((call) => testsLostError(unit.file, call) || mayWriteToSpecialHandle(unit, call))
        .map(calledName),
  },
];

/**
 * Finds the name of a `main` that is likely to meet SIGPIPE. Zig 0.15 ignored that signal from the start. In 0.16 that
 * is done by `Io.Threaded.init`, which runs before `main` only if `main` takes a `std.process.Init`.
 */
function mainsKilledByPipe(unit: Unit): Run[] {
  const { file } = unit;
  return file.tokens.occurrences.of("main").flatMap((name) => {
    const main = file.nodeIndex.nodeAt(name);
    if (main.kind !== Kind.Function || main.name !== name || file.tokens.slice(name - 2) !== "pub") return [];
    if (main.params.some(({ type }) => !type || !file.tokens.spells(type.last, "Minimal"))) return [];
    const program = withImports(unit);
    return program.some(mayMeetClosedPipe) && !program.some(decidesOnSignal) ? { first: name, last: name } : [];
  });
}

/** Returns `root` and the files of its project that it imports, directly or not. */
function withImports(root: Unit): Unit[] {
  const project = projectAround(root);
  const reached = filesReachedFrom(project, root.path);
  return [root, ...project.units.filter(({ path }) => path !== root.path && reached.has(path))];
}

/** Tells whether a file opens a pipe, calls the system to write to a handle of its own, or expects a broken pipe. */
function mayMeetClosedPipe(unit: Unit): boolean {
  const { file } = unit;
  return (
    fileUses(unit, "pipe pipe2 socketpair") ||
    callsNamed(file, "write writev send sendto sendmsg").some(
      ({ callee, args }) => args.length > 1 && !isStandardStream(file, args[0]) && isOfSystem(unit, callee.last),
    ) ||
    mentionsOfError(file, "BrokenPipe").some((error) => testOf(file, error)) ||
    file.tokens.occurrences.has("EPIPE") ||
    (file.tokens.occurrences.has("PIPE") && file.tokens.occurrences.has("errno"))
  );
}

/** Tells whether a file sets what SIGPIPE does, or at least names the signal. */
function decidesOnSignal(unit: Unit): boolean {
  return (
    /\bSIG\.?PIPE\b|sigaction\(\s*\.PIPE\b|\.keep_sigpipe = true/.test(unit.file.text.replace(/\/\/.*/g, "")) ||
    (unit.file.tokens.occurrences.has("Threaded") && /\bThreaded(?: = )?\.init\(/.test(unit.file.text))
  );
}

function isStandardStream(file: SourceFile, handle: Node): boolean {
  return /^[12]$|std(?:out|err)/i.test(codeOf(file, handle));
}

/** Tells whether the error of `call` is compared with one that the old `write` had and `writeStreaming` lacks. */
function testsLostError(file: SourceFile, call: Call): boolean {
  return ["ConnectionResetByPeer", "InvalidArgument", "MessageTooBig"]
    .flatMap((name) => mentionsOfError(file, name))
    .some((error) => testOf(file, error)?.source === call);
}

/**
 * Tells whether `call` writes to a `File` that is made from a bare handle, as in `File{ .handle = fd }`, in a project
 * that opens sockets or event counters. The upgrade writes such a call for `std.posix.write`.
 */
function mayWriteToSpecialHandle(unit: Unit, { callee, args }: Call): boolean {
  const { file } = unit;
  const declared = callee.kind === Kind.Field ? file.references.namedBy(callee.object)?.node : undefined;
  const made = declared?.kind === Kind.VarDecl && declared.value?.kind === Kind.Init ? declared.value : args[0];
  const handle = made?.kind === Kind.Init ? fieldOf(file.tokens, made, "handle") : undefined;
  return (
    handle !== undefined &&
    !isStandardStream(file, handle) &&
    projectUses(unit, "socket socketpair accept accept4 eventfd")
  );
}
