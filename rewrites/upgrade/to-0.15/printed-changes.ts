// Works out how the output of one placeholder in a format string, such as `{d}`, changes from Zig 0.14 to 0.15. That
// depends on the type of the value that it prints.

import { Tag } from "../../../lexer/tags.js";
import { type LibraryType, vectorLength } from "../../../src/project/types/library.js";
import type { Unit } from "../../../src/project/types/project.js";
import { behindPointer, isPrimitive, LITERAL, NULL, optionsOf, type Type } from "../../../src/project/types/types.js";
import { resultsOf } from "../../../src/semantic/results.js";
import { Kind, type Node } from "../../../src/syntax/ast.js";
import { constantText } from "../matching/constant-text.js";
import type { Placeholder } from "../matching/placeholders.js";
import { formatMethodOf, hasLibraryMethod, printedType, printsAsFloat, printsAsInteger } from "./printed-type.js";

export interface PrintedChange {
  /**
   * What happens to the placeholder from 0.15 on. `"fails"`: it does not compile. `"differs"`: it prints other text.
   * `"may differ"`: the outcome depends on a type or a string that could not be worked out.
   */
  readonly effect: "fails" | "differs" | "may differ";
  /** Says what changed and what to write. A message shows it after the text of the placeholder. */
  readonly advice: string;
  /** The specifier that gives the old output in 0.15, if there is one. */
  readonly specifier?: string;
  /**
   * Set if such a placeholder, like `{x}` for a slice of bytes, is far more common in code for 0.15 and later than in
   * older code. It is then reported only in code that is known to be older than 0.15.
   */
  readonly isUsuallyNew?: boolean;
  /** Set if nothing is known about the type of the value. */
  readonly isOfUnknownType?: boolean;
  /** Whether the placeholder's options (the part from `:` on, such as a width) have to be removed. */
  readonly dropsOptions?: boolean;
  /** For an array or slice, the specifier that prints one element as before. */
  readonly elementSpecifier?: string;
}

export function changeOf(unit: Unit, { value, specifier, options }: Placeholder): PrintedChange | undefined {
  if (/^:(?:[^ -~]|\\u\{\w*)/u.test(options)) return { effect: "fails", advice: "the fill must be one byte" };
  if (specifier === "*" || specifier.endsWith("f")) return undefined;
  if (/^[?!]/.test(specifier) && optionsOf(unit.typeOf(value)).every(isNeverWrapped)) {
    const bare = specifier.slice(1);
    const advice = `'${specifier[0]}' is refused for a value that is neither optional nor an error union`;
    // Only the `?` or `!` is removed here. If the rest of the specifier has to change too, that is found when the
    // rewritten file is checked again.
    return { effect: "fails", advice, specifier: bare };
  }
  const change = changeFor(printedType(unit, value), specifier, options);
  if (change || !hasWidth(options)) return change;
  if (specifier === "u") return { effect: "differs", advice: "it is no longer padded; encode it and use {s}" };
  if (!/^\??s$/.test(specifier) || isAscii(unit, value)) return undefined;
  return {
    effect: constantText(unit, value) === undefined ? "may differ" : "differs",
    advice: "the width counts bytes, not code points; pad text that is not ASCII yourself",
  };
}

function isNeverWrapped(type: Type): boolean {
  if (type.kind === "primitive") return type !== LITERAL && type !== NULL;
  // `{?}` and `{!}` are not refused for a pointer to a number, which they print as an address.
  if (type.kind === "pointer") return type.child.kind !== "primitive";
  return ["errorSet", "slice", "array", "container", "type"].includes(type.kind);
}

export function changeFor(type: Type, specifier: string, options: string): PrintedChange | undefined {
  // 0.14 had no `{t}`, so such a placeholder was written for a later release.
  if (/^[?!]*t$/.test(specifier)) return undefined;
  if (type.kind === "either") {
    const changes = optionsOf(type).map((option) => changeFor(option, specifier, options));
    const change = changes.find(Boolean);
    const allAgree = changes.every((other) => other?.advice === change?.advice);
    return allAgree || !change ? change : { effect: "may differ", advice: change.advice };
  }
  if (type.kind === "optional" || type.kind === "errorUnion") {
    const mark = type.kind === "optional" ? "?" : "!";
    const change = changeFor(type.child, specifier.startsWith(mark) ? specifier.slice(1) : specifier, options);
    // Options such as a width also pad a printed `null`, so removing them would change the output. No fix is given.
    if (change?.dropsOptions || change?.elementSpecifier) return { effect: change.effect, advice: change.advice };
    return change?.specifier === undefined ? change : { ...change, specifier: mark + change.specifier };
  }
  const method = formatMethodOf(type);
  if (method && type.kind === "library") return changeForLibraryMethod(type, specifier);
  if (method && behindPointer(type).kind === "library") return changeFor(behindPointer(type), specifier, options);
  if (method) return changeForMethod(method, specifier);
  const isDefault = /^[?!]*(?:any)?$/.test(specifier);
  if (isFloatVector(type) && (isDefault || specifier === "e"))
    return { effect: isDefault ? "differs" : "fails", advice: VECTOR_ADVICE };
  switch (type.kind) {
    case "primitive":
      return isDefault && printsAsFloat(type) ? { effect: "differs", advice: FLOAT_ADVICE, specifier: "e" } : undefined;
    case "errorSet":
      return options === ""
        ? undefined
        : { effect: "fails", advice: "an error takes no options", specifier, dropsOptions: true };
    case "pointer":
      return type.child.kind === "primitive" ? undefined : changeFor(type.child, specifier, options);
    case "array":
    case "slice":
      return changeForElements(type.child, specifier, options);
    case "container":
    case "anonymous": {
      if (!isDefault) return undefined;
      if (type.kind === "anonymous" || type.node.keyword !== Tag.Enum)
        return { effect: "differs", advice: FIELDS_ADVICE };
      return options === "" ? { effect: "differs", advice: ENUM_ADVICE } : { effect: "fails", advice: ENUM_ADVICE };
    }
    case "library":
    case "unknown":
      return isDefault
        ? { effect: "may differ", advice: UNKNOWN_ADVICE, isOfUnknownType: type.kind === "unknown" }
        : undefined;
    default:
      return undefined;
  }
}

const FLOAT_ADVICE = "a float is printed as 1.5, not 1.5e0";
const VECTOR_ADVICE = "a vector of floats is printed as { 1.5 }, not { 1.5e0 }, and takes no {e}; print it in a loop";
const FIELDS_ADVICE = "a struct, tuple or union is printed as .{ … }, without its type's name";
const ENUM_ADVICE =
  'an enum is printed as .tag, not Type.tag, and takes no options; "{s}.{t}" with @typeName gives the old text';
const UNKNOWN_ADVICE =
  "floats, enums, structs and values with a 'format' method print differently; the type here is not known";

function isFloatVector(type: Type): boolean {
  const element = type.kind === "library" && vectorLength(type) !== undefined && type.typeArgument?.(0);
  return element ? printsAsFloat(element) : false;
}

/** The change for a type of `std` that had a `format` method in 0.14. */
function changeForLibraryMethod(type: LibraryType, specifier: string): PrintedChange | undefined {
  if (hasLibraryMethod(type, "formatNumber", 3))
    return /^(?:any)?$/.test(specifier)
      ? { effect: "differs", advice: "a big integer takes {d}", specifier: "d" }
      : undefined;
  if (hasLibraryMethod(type, "format", 2)) return changeForMethod("either", specifier);
  return { effect: "differs", advice: "this type of std has no 'format' method any more" };
}

function changeForMethod(method: "old" | "new" | "either", specifier: string): PrintedChange {
  const isPlain = /^(?:s|any|)$/.test(specifier);
  // A method with the four parameters of 0.14, or `{s}`, counts as a compile error. Otherwise the code may compile and
  // print other text: from 0.16 on, `{}` prints the value's fields, and `{d}` or `{x}` may call its `formatNumber`.
  const effect = method === "old" || specifier === "s" ? "fails" : "differs";
  const advice = "only {f} calls a 'format' method";
  if (isPlain) return { effect, advice, specifier: "f" };
  if (/^[?!]/.test(specifier)) return { effect, advice };
  const isIgnored = method === "old";
  return {
    effect,
    advice: `a 'format' method is given no specifier${isIgnored ? "" : "; use {f} with std.fmt.alt and a method for each form"}`,
    specifier: isIgnored ? "f" : undefined,
  };
}

function changeForElements(element: Type, specifier: string, options: string): PrintedChange | undefined {
  if (specifier === "any") {
    const change = changeFor(element, specifier, options);
    if (!change || change.effect === "may differ") return change;
    const elementSpecifier = change.dropsOptions ? undefined : change.specifier;
    return { effect: "differs", advice: `${change.advice}; print the elements in a loop`, elementSpecifier };
  }
  if (element.kind === "unknown" || element.kind === "either" || element.kind === "library") return undefined;
  if (specifier === "d" && printsAsInteger(element))
    return { effect: "fails", advice: "a list of integers takes {any}", specifier: "any" };
  if (isPrimitive(element, "u8") && /^[xX]$/.test(specifier))
    return {
      effect: "differs",
      advice: "bytes are printed as 01ab, not { 1, ab }; print the elements in a loop",
      isUsuallyNew: true,
    };
  // 0.14 applied the specifier to each element, and these are the ones that `std.fmt` itself understood there. Any
  // other specifier suggests that the called function is not based on `std.fmt`, and has a format syntax of its own.
  const isApplied = /^[bcdeouxX]$/.test(specifier) || (specifier === "s" && !isPrimitive(element, "u8"));
  if (!isApplied) return undefined;
  const isPlain = element.kind === "primitive" || changeFor(element, specifier, options) === undefined;
  const elementSpecifier = isPlain ? specifier : undefined;
  return { effect: "fails", advice: "it is not applied to each element; print them in a loop", elementSpecifier };
}

function hasWidth(options: string): boolean {
  return /^:(?:.?[<^>])?(?:0*[1-9]|\[)/.test(options);
}

/**
 * Tells whether the string `value` is known to be all ASCII. The results of `@tagName`, `@errorName` and `@typeName`
 * are assumed to be.
 */
function isAscii(unit: Unit, value: Node): boolean {
  if (value.kind === Kind.BuiltinCall) return /^@\w+Name$/.test(unit.file.tokens.slice(value.first));
  if (value.kind === Kind.If || value.kind === Kind.Switch)
    return resultsOf(unit.file, value).every((result) => isAscii(unit, result));
  const text = constantText(unit, value);
  return text !== undefined && !/[\u0080-\uffff]/.test(text);
}
