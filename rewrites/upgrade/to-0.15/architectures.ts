// Works out which CPU architecture a piece of inline assembly is for. Zig 0.15 writes the registers that the assembly
// overwrites (its clobbers) as a struct, such as `.{ .rax = true }`, whose field names depend on the architecture.

import { Tag } from "../../../lexer/tags.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { type Asm, Kind, type Node } from "../../../src/syntax/ast.js";
import { codeOf } from "../matching/source-text.js";

export interface Architecture {
  /** Matches this architecture's names in the enum `std.Target.Cpu.Arch`, such as `x86_64`. */
  readonly tags: RegExp;
  /** Matches a register or an instruction that no other architecture has. */
  readonly assembly?: RegExp;
  /** The fields of the clobber struct that replace the old clobber `"cc"`, which meant the CPU's condition flags. */
  readonly flags: readonly string[];
  /** Translates another name of a register to its field in the clobber struct, such as `fp` to `x29` on AArch64. */
  fieldFor?(register: string): string | undefined;
}

const RISCV_REGISTERS =
  "zero ra sp gp tp t0 t1 t2 s0 s1 a0 a1 a2 a3 a4 a5 a6 a7 s2 s3 s4 s5 s6 s7 s8 s9 s10 s11 t3 t4 t5 t6".split(" ");

const ARCHITECTURES: readonly Architecture[] = [
  {
    tags: /^x86(?:_64)?$/,
    assembly: /\b(?:[re](?:[a-d]x|[sd]i|[sb]p)|[xyz]mm\d+|cpuid|rdtscp?|[lms]fence|(?:add|sub|mov|xor|inc|dec|cmp)q)\b/,
    flags: ["cc"],
  },
  {
    tags: /^aarch64(?:_be)?$/,
    assembly: /\b(?:[xw]zr|nzcv|\w+_el[0-3]|csel|cset|ldp|stp)\b/,
    flags: ["nzcv"],
    fieldFor: (register) => (register === "fp" ? "x29" : register.replace(/^q(?=\d)/, "v")),
  },
  {
    tags: /^(?:arm|thumb)(?:eb)?$/,
    assembly: /\b(?:[ac]psr|cpsi[de]|primask|basepri)\b/,
    flags: ["cpsr"],
    fieldFor: (register) => ({ ip: "r12", sp: "r13", lr: "r14" })[register],
  },
  {
    tags: /^riscv(?:32|64)$/,
    assembly: /\b(?:ecall|csrr?[wsc]?i?)\b/,
    flags: [],
    fieldFor: (register) => (RISCV_REGISTERS.includes(register) ? `x${RISCV_REGISTERS.indexOf(register)}` : undefined),
  },
  { tags: /^(?:mips(?:64)?(?:el)?|loongarch(?:32|64))$/, flags: [] },
  { tags: /^powerpc(?:64)?(?:le)?$/, flags: ["cr0"] },
  { tags: /^sparc(?:64)?$/, flags: ["icc", "xcc"] },
  { tags: /^m68k$/, flags: ["ccr"] },
  { tags: /^avr$/, flags: ["flags"] },
];

/**
 * Returns the architecture that the assembly `node` is for. The nearest enclosing `switch` prong or `if` that selects a
 * single architecture decides. Without one, the registers and instructions in the assembly's text decide.
 */
export function architectureOf(file: SourceFile, node: Asm): Architecture | undefined {
  const { nodeIndex, tokens } = file;
  for (let inner: Node = node, outer = nodeIndex.parentOf(node); outer; outer = nodeIndex.parentOf(inner)) {
    const named = new Set(
      tagsSelecting(outer, inner).map(({ last }) => ARCHITECTURES.find(({ tags }) => tags.test(tokens.slice(last)))),
    );
    const [only] = named;
    if (named.size === 1 && only) return only;
    inner = outer;
  }
  const strings = codeOf(file, node).match(/"(?:\\.|[^"\\\n])*"|\\\\.*/g) ?? [];
  const shown = ARCHITECTURES.filter(({ assembly }) => strings.some((text) => assembly?.test(text)));
  return shown.length === 1 ? shown[0] : undefined;
}

/**
 * Returns the values that make `outer` run its child `inner`: the items of a `switch` prong, or the `.tag` of
 * `if (x == .tag)`.
 */
function tagsSelecting(outer: Node, inner: Node): readonly Node[] {
  if (outer.kind === Kind.Prong) return outer.items;
  if (outer.kind !== Kind.If || outer.branch.body !== inner) return [];
  const { condition } = outer;
  return condition.kind === Kind.Binary && condition.operator === Tag.EqualEqual ? [condition.right] : [];
}
