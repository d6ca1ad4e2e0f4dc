import type { Rule } from "../../shared/rule.js";
import { shownAsAdded } from "../matching/helpers.js";
import { addingStandIns, standInFor } from "../stand-ins/shared-stand-ins.js";

const LAYOUTS = {
  32: "type offset vaddr paddr filesz memsz flags align",
  64: "type flags offset vaddr paddr filesz memsz align",
};

function sourceOf(bits: 32 | 64): string {
  const fields = LAYOUTS[bits].split(" ").map((name) => `    p_${name}: u${/type|flags/.test(name) ? 32 : bits},\n`);
  return `/// A ${bits}-bit program header whose fields are plain integers, unlike those of the one in Zig 0.17.
pub const $Elf${bits}_Phdr = extern struct {\n${fields.join("")}};`;
}

const STAND_INS = ([32, 64] as const).map((bits) => standInFor(`std.elf.Elf${bits}_Phdr`, sourceOf(bits)));

export const programHeaders: Rule = {
  name: "program-headers",
  task: "upgrade",
  summary: "Adds `Elf32_Phdr` or `Elf64_Phdr` to the project",
  explanation:
    "Their successors in 0.17 have other field names, an enum for the type and a struct for the flags. So a " +
    "declaration with the old fields is added at the end of one file, and the other files import it from there.",
  example: `
-pub const Header = @import("std").elf.Elf64_Phdr;
+pub const Header = Elf64_Phdr;
${shownAsAdded(sourceOf(64))}
`,
  isPermanent: true,
  step: 17,

  check: addingStandIns(
    () => STAND_INS,
    (name) => `'elf.${name}' is gone in 0.17: the project needs one of its own`,
  ),
};
