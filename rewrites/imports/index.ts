import type { Rule } from "../shared/rule.js";
import { importOrder } from "./import-order.js";
import { missingImport } from "./missing-import.js";
import { unusedImport } from "./unused-import.js";

/** The rules of `--imports`. */
export const IMPORTS_RULES: readonly Rule[] = [missingImport, unusedImport, importOrder];

/**
 * The variant of `missing-import` that `--write` runs if the user enables it. It keeps only the findings that have a
 * fix. A name that gets no import stays an error, and still keeps `--write` from changing the file.
 */
export const importOnWrite: Rule = {
  ...missingImport,
  optIn: true,
  check: (file, context) => missingImport.check(file, context).filter(({ fix }) => fix),
};
