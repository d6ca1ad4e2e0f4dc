// Learns the types of expressions from the compiler's error messages, so that the next rewrite can use them.

import { lex } from "../../../lexer/lex.js";
import { NO_TOKEN } from "../../../lexer/tokens.js";
import type { Evidence } from "../../project/types/evidence.js";
import { type Library, UNKNOWN_LENGTH, vectorOf } from "../../project/types/library.js";
import type { Unit } from "../../project/types/project.js";
import { isKnown, type Type, typeValue, UNKNOWN } from "../../project/types/types.js";
import { parsedIfValid, SourceFile } from "../../semantic/source-file.js";
import { type Field, Kind, type Node } from "../../syntax/ast.js";
import { isDotLiteral } from "../../syntax/queries.js";
import { NEWEST_ZIG } from "../../syntax/version.js";
import type { ProjectRun } from "../project-run.js";
import { offsetOf } from "./placed-errors.js";
import { libraryPathOf, typeSpelled } from "./type-names.js";
import type { BuildError, BuildPlace } from "./types.js";

/** An expression that an error or a note points at. */
interface Subject {
  readonly unit: Unit;
  readonly node: Node;
  readonly library: Library;
}

export class Learner {
  private readonly units: ReadonlyMap<string, Unit | undefined>;
  /** The names of the members of all the project's containers. */
  private ownMembers: ReadonlySet<string> | undefined;
  /** Caches, by path, the parsed files of the standard library that the compiler's notes have pointed into. */
  private readonly libraryFiles = new Map<string, SourceFile | undefined>();

  /** `run` holds the texts that were built, and `paths` are those of its files. */
  constructor(
    private readonly evidence: Evidence,
    run: ProjectRun,
    paths: readonly string[],
  ) {
    this.units = new Map(paths.map((path) => [path, run.unitOf(path)]));
  }

  learnFrom(error: BuildError): void {
    const subject = this.subjectAt(error.place);
    if (error.kind !== "compile" || !subject) return;
    const { message, notes } = error;
    const { unit, node, library } = subject;
    // A type of the project can have the same name as one in `std`. The "declared here" notes tell them apart.
    const declarations = notes.filter((note) => /(?:struct|enum|union|opaque) declared here/.test(note.message));
    const isOwn = declarations.length > 0 && !declarations.some(({ place }) => place?.inLibrary);
    const spelled = (name: string | undefined): Type => (name && !isOwn ? typeSpelled(name, library) : UNKNOWN);

    const valueOwner = /^no (?:field|field or member function) named '.*?' in (?:\w+ )?'(.*)'$/.exec(message)?.[1];
    const staticOwner = /'(.*)' has no member named '/.exec(message)?.[1];
    const owner = spelled(valueOwner ?? staticOwner);
    if (isKnown(owner)) {
      if (node.kind === Kind.Field) this.learnOwner(unit, node, staticOwner ? typeValue(owner) : owner);
      else if (node.kind === Kind.Init || isDotLiteral(unit.file.tokens, node))
        this.evidence.learnExpectedType(unit, node, owner);
    }

    const expected = spelled(/^expected type '(.*?)', found/.exec(message)?.[1]);
    if (isKnown(expected)) this.evidence.learnExpectedType(unit, node, expected);
    // The error may point at the `return` or `break`, while the type that it names is that of the operand.
    const value = node.kind === Kind.Jump ? node.value : node;
    const found = spelled(/, found '(.*)'$/.exec(message)?.[1]);
    if (value && isKnown(found)) this.evidence.learnType(unit, value, found);

    for (const note of notes) {
      const [operand, type] = [this.subjectAt(note.place), spelled(/^type '(.*)' here$/.exec(note.message)?.[1])];
      if (operand && isKnown(type)) this.evidence.learnType(operand.unit, operand.node, type);
    }
    if (message === "vector index not comptime known") this.learnVector(subject);
    this.learnFromDeclaration(error, subject);
    this.learnMissingErrors(error, subject);
  }

  /** Records that the `v` of `v[i]` is a vector. The error points into `i`, and names no length or element type. */
  private learnVector({ unit, node }: Subject): void {
    const element = unit.file.nodeIndex.closest(
      node,
      (outer) => outer.kind === Kind.Index && outer.index.first <= node.first,
    );
    if (element?.kind === Kind.Index)
      this.evidence.learnType(
        unit,
        element.object,
        vectorOf(UNKNOWN_LENGTH, () => UNKNOWN),
      );
  }

  /**
   * Records the errors that a `try` or a `return` may return but that the enclosing function's declared error set
   * lacks.
   */
  private learnMissingErrors({ notes }: BuildError, { unit, node }: Subject): void {
    const fn = unit.file.nodeIndex.enclosing(node, Kind.Function);
    if (!fn || !notes.some(({ message }) => message === "function return type declared here")) return;
    for (const { message } of notes) {
      const name = /^'error\.(\w+)' not a member of destination error set$/.exec(message)?.[1];
      if (name) this.evidence.learnMissingError(unit, fn, name);
    }
  }

  /**
   * Learns a type from an error about a wrong argument count or a missing struct field. Those messages name no type,
   * but their "declared here" note points at a declaration in the standard library. The type is the container of that
   * function, or the struct itself.
   */
  private learnFromDeclaration({ message, notes }: BuildError, { unit, node, library }: Subject): void {
    const countsArguments = /^(member function )?expected (?:at least )?\d+ argument/.exec(message);
    if (!countsArguments && !message.startsWith("missing struct field")) return;
    const place = notes.find((note) => note.message.endsWith(" declared here"))?.place;
    const file = place?.inLibrary ? this.libraryFile(unit, place.path) : undefined;
    const names = place && file && namesOfDeclaration(file, place);
    const path = names && libraryPathOf(countsArguments ? names.slice(0, -1) : names, library);
    if (!path) return;
    const owner: Type = { kind: "library", path };
    const callee = node.kind === Kind.Call ? node.callee : node;
    if (!countsArguments) this.evidence.learnExpectedType(unit, node, owner);
    else if (callee.kind === Kind.Field && unit.file.tokens.name(callee.last) === names.at(-1))
      this.learnOwner(unit, callee, countsArguments[1] ? owner : typeValue(owner));
  }

  /**
   * Records that in `x.name`, `x` has the standard library type `owner`. If the project declares no member called
   * `name`, a value of unknown type on which `.name` is used in the same way is assumed to have that type too.
   */
  private learnOwner(unit: Unit, member: Field, owner: Type): void {
    const name = unit.file.tokens.name(member.last);
    this.evidence.learnType(unit, member.object, owner);
    this.ownMembers ??= new Set([...this.units.values()].flatMap((one) => (one ? memberNames(one.file) : [])));
    if (!this.ownMembers.has(name)) this.evidence.learnOwner(unit, member, owner);
  }

  private libraryFile({ project }: Unit, path: string): SourceFile | undefined {
    const parse = (text: string): SourceFile => new SourceFile(lex(text), NEWEST_ZIG);
    if (!this.libraryFiles.has(path)) this.libraryFiles.set(path, parsedIfValid(project.host?.readFile(path), parse));
    return this.libraryFiles.get(path);
  }

  private subjectAt(place: BuildPlace | undefined): Subject | undefined {
    const unit = place && this.units.get(place.path);
    const library = unit?.project.library;
    return place && unit && library && { unit, library, node: nodeAtPlace(unit.file, place) };
  }
}

function nodeAtPlace({ text, tokens, nodeIndex }: SourceFile, place: BuildPlace): Node {
  return nodeIndex.nodeAt(Math.max(0, tokens.at(offsetOf(text, place, tokens.lines))));
}

function memberNames({ tokens, liveness }: SourceFile): string[] {
  return liveness.containers
    .flatMap(({ members }) => members)
    .flatMap((member) => ("name" in member && member.name !== NO_TOKEN ? tokens.name(member.name) : []));
}

/**
 * Returns the qualified name of the declaration at `place` in the standard library, as the compiler prints it:
 * `["fs", "File", "read"]` for `fn read` in `std/fs/File.zig`.
 */
function namesOfDeclaration(file: SourceFile, place: BuildPlace): string[] | undefined {
  const inFile = /^std\/(.*)\.zig$/.exec(place.inLibrary ?? "")?.[1].split("/");
  if (!inFile) return undefined;
  const { tokens, nodeIndex } = file;
  const names: string[] = [];
  // A note about a whole file points at its first line.
  let node: Node | undefined = place.line === 1 && place.column === 1 ? undefined : nodeAtPlace(file, place);
  for (; node; node = nodeIndex.parentOf(node)) {
    const isNamed = (node.kind === Kind.Function || node.kind === Kind.VarDecl) && node.name !== NO_TOKEN;
    if (isNamed && "name" in node) names.unshift(tokens.name(node.name));
  }
  return [...inFile, ...names];
}
