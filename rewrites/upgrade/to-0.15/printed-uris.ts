// Rewrites the format placeholders that print a `std.Uri` or one of its components. Before 0.15, the specifier chose
// which parts to print, as `{/?}` chose the path and the query, or how to escape a component. Now only `{f}` works, and
// a call around the value makes that choice.

import { insertAfter, insertBefore } from "../../../src/fixups/splices.js";
import type { Unit } from "../../../src/project/types/project.js";
import { behindPointer } from "../../../src/project/types/types.js";
import type { Finding } from "../../shared/rule.js";
import { changed } from "../matching/findings.js";
import type { Placeholder } from "../matching/placeholders.js";
import { isPrimary } from "../matching/precedence.js";
import { spellAt } from "../matching/spelling.js";

const PARTS = { ";": "scheme", "@": "authentication", "+": "authority", "/": "path", "?": "query", "#": "fragment" };

const COMPONENT_METHODS: ReadonlyMap<string, string> = new Map([
  ["%", "formatEscaped"],
  ...["Raw", "User", "Password", "Host", "Path", "Query", "Fragment"].map(
    (name) => [name.toLowerCase(), `format${name}`] as const,
  ),
]);

/** The code to put before and after a value, so that `{f}` prints what `specifier` did. */
function wrappingFor(unit: Unit, { value, specifier }: Placeholder): readonly [string, string] | undefined {
  const whole = unit.typeOf(value);
  const type = behindPointer(whole);
  if (type.kind !== "library") return undefined;
  const needsSuffix = type.path === "std.Uri" || whole !== type;
  if (needsSuffix && !isPrimary(value)) return undefined;
  if (type.path === "std.Uri" && /^[;@+/?#]+$/.test(specifier)) {
    const flags = Object.entries(PARTS).flatMap(([mark, part]) => (specifier.includes(mark) ? `.${part} = true` : []));
    return ["", `.fmt(.{ ${flags.join(", ")} })`];
  }
  const method = type.path === "std.Uri.Component" ? COMPONENT_METHODS.get(specifier) : undefined;
  return method ? [`${spellAt(unit, value, "std.fmt.alt")}(`, `${whole === type ? "" : ".*"}, .${method})`] : undefined;
}

export function uriFinding(unit: Unit, placeholder: Placeholder): Finding | undefined {
  const { file } = unit;
  const { value, place, text, specifierSpan, ownsValue } = placeholder;
  const [before, after] = wrappingFor(unit, placeholder) ?? [];
  if (before === undefined || after === undefined) return undefined;
  const edits = [
    { ...specifierSpan, text: "f" },
    insertBefore(file, value.first, before),
    insertAfter(file, value.last, after),
  ];
  const message = `'${text}' changed in 0.15: a URI takes no specifier; print ${before}value${after} with {f}`;
  return changed(file, place, message, ownsValue ? edits : undefined);
}
