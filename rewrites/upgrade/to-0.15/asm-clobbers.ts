import { Tag } from "../../../lexer/tags.js";
import { layoutOf } from "../../../src/fixups/layout.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { type Asm, Kind, type Node } from "../../../src/syntax/ast.js";
import { stringOf } from "../../../src/syntax/queries.js";
import type { Finding, Rule } from "../../shared/rule.js";
import { changed } from "../matching/findings.js";
import { nodesAt } from "../matching/source-text.js";
import { type Architecture, architectureOf } from "./architectures.js";

export const asmClobbers: Rule = {
  name: "asm-clobbers",
  task: "upgrade",
  summary: "Turns the clobbers of `asm` into a struct",
  explanation:
    'Each string becomes a field that is `true`. Only x86 has a field `cc`, so `"cc"` becomes the flags register of ' +
    "the architecture that the code around it or the assembly itself shows. If nothing shows one, it is listed.",
  example: `
 pub fn clear() void {
-    asm volatile ("xorl %%eax, %%eax" ::: "eax", "cc");
+    asm volatile ("xorl %%eax, %%eax" ::: .{ .eax = true, .cc = true });
 }
`,
  isPermanent: true,
  step: 15,

  check: (file) => nodesAt(file, Tag.Asm).flatMap((node) => (node.kind === Kind.Asm ? toStruct(file, node) : [])),
};

const GONE = "clobbers as strings are gone in 0.15: write .{ .memory = true }";

function toStruct(file: SourceFile, node: Asm): Finding[] {
  const { tokens } = file;
  // A clobber is a string that does not follow a `(`. That rules out the assembly text and a string in `"r" ("x")`.
  const isClobber = ({ first }: Node): boolean =>
    tokens.tags[first] === Tag.String && tokens.tags[first - 1] !== Tag.LParen;
  const clobbers = node.operands.filter(isClobber);
  if (clobbers.length === 0) return [];
  const place = { first: clobbers[0].first, last: node.last - 1 };
  const architecture = architectureOf(file, node);
  const names = clobbers.map((clobber) => registerName(stringOf(tokens, clobber) ?? "", architecture));
  // If the assembly text is empty, no instruction can change the CPU's flags, so `"cc"` needs no field.
  const flags = stringOf(tokens, node.operands[0]) === "" ? [] : architecture?.flags;
  if (!flags && names.includes("cc"))
    return [changed(file, place, `${GONE}; "cc" is .cc on x86, .nzcv on AArch64 and .cpsr on Arm`)];
  const registers = new Set(names.flatMap((name) => (name === "cc" ? (flags ?? []) : name)));
  const fields = [...registers].map((name) => `.${/^(?![iuf]\d+$)[a-z_]\w*$/.test(name) ? name : `@"${name}"`} = true`);
  const isOneLine = tokens.line(node.first) === tokens.line(node.last) || !tokens.endsLine(place.last);
  const end = isOneLine ? tokens.ends[place.last] : tokens.starts[node.last];
  const text = fields.length > 0 ? `.{ ${fields.join(", ")} }` : ".{}";
  const hasComment = layoutOf(file).hasComment(place.first, node.last);
  return [changed(file, place, GONE, hasComment ? undefined : [{ start: tokens.starts[place.first], end, text }])];
}

/** Returns the field name for a clobber string, which had many spellings: `"%RAX"` and `"{rax}"` both give `rax`. */
function registerName(clobber: string, architecture: Architecture | undefined): string {
  const name = clobber
    .toLowerCase()
    .replace(/^~?\{(.*)\}$/, "$1")
    .replace(/^[%$]/, "")
    .replace(/^\d+$/, "r$&")
    .replace(/^st(?:\((\d)\))?$/, (_, index = "0") => `st${index}`);
  return architecture?.fieldFor?.(name) ?? name;
}
