import type { Rule } from "../shared/rule.js";
import { importOrder } from "./import-order.js";
import { missingImport } from "./missing-import.js";
import { unusedImport } from "./unused-import.js";

/** The rules of `--imports`. */
export const IMPORTS_RULES: readonly Rule[] = [missingImport, unusedImport, importOrder];

/** `missing-import` as `--write` has it: when enabled, and leaving what it cannot add to block the file. */
export const importOnWrite: Rule = {
  ...missingImport,
  optIn: true,
  check: (file, context) => missingImport.check(file, context).filter(({ fix }) => fix),
};
