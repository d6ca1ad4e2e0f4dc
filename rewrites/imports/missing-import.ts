import { groupBy, remembered } from "../../src/base/collections.js";
import { readMarkers } from "../../src/markers/markers.js";
import type { Unit } from "../../src/project/types/project.js";
import { unresolvedMessage } from "../../src/semantic/model.js";
import type { SourceFile } from "../../src/semantic/source-file.js";
import { MAX_SUGGESTIONS, suggestName } from "../../src/semantic/suggestions.js";
import type { Finding, Fix, Note, Rule } from "../shared/rule.js";
import type { Meanings, Missing } from "./candidates.js";
import { declareImport } from "./import-block.js";
import { Importer } from "./importer.js";
import { meaningOfStd, meaningsOf, nearMissOf } from "./meanings.js";
import { clashingName, likelyMeant } from "./slips.js";
import { MOST_CHOICES, StdSearch } from "./std-search.js";

export const missingImport: Rule = {
  name: "missing-import",
  task: "imports",
  summary: "Adds the import or alias that an undeclared name plainly means",
  explanation:
    "That is `std`, `builtin` or `root`, a usual alias into `std`, a module, or a file or public declaration of the " +
    "project. The members that the code uses have to exist there, and `build.zig` has to allow the import.\n\n" +
    "With two candidates, or a declared name that differs by one letter, it lists the choices and adds none. `--write` " +
    "and `--draft` run the rule only if it is enabled.",
  example: `
+const std = @import("std");
+const assert = std.debug.assert;
+
 pub fn half(n: u32) u32 {
     assert(n % 2 == 0);
     return n / 2;
 }
`,
  isPermanent: true,

  check(file, context) {
    const names = missingNames(file);
    if (names.length === 0) return [];
    const unit = context.unitOf(file);
    const meanings = new Map(
      names.map((missing) => [
        missing,
        missing.name === "std" ? meaningOfStd(unit, missing) : meaningsOf(importerOf(unit), missing),
      ]),
    );
    searchStd(unit, meanings);
    return [...meanings].map(([missing, found], index) => describe(unit, missing, found, index));
  },
};

const importerOf = remembered((unit: Unit) => new Importer(unit));

/**
 * Searches all of `std` for the names that nothing in the project clearly supplies, and updates `meanings`. A match
 * counts for more in a part of `std` that the file already uses. Each import that is chosen adds a part that the file
 * uses, which may make the match for another name certain. So the search repeats until no part is added.
 */
function searchStd(unit: Unit, meanings: Map<Missing, Meanings>): void {
  const open = [...meanings].flatMap(([missing, found]) => (found.isOpen ? missing : []));
  if (open.length === 0) return;
  const search = new StdSearch(importerOf(unit));
  const learn = (): boolean =>
    [...meanings.values()].filter(({ isPlain, candidates: [only] }) => isPlain && search.learn(only.path)).length > 0;
  const inProject = new Map(meanings);
  learn();
  do for (const missing of open) meanings.set(missing, search.meaningsOf(missing, inProject.get(missing)));
  while (learn());
}

/**
 * Returns the undeclared names of a file. A name that occurs only in a line `_ = x; // autofix` is left out: this tool
 * added that line for a variable that is now gone, and `--write` removes it.
 */
function missingNames(file: SourceFile): Missing[] {
  const { tokens, liveness } = file;
  const uses = liveness.undeclared
    .filter((token) => !file.once(readMarkers).byMention.has(token))
    .sort((a, b) => a - b);
  return Array.from(
    groupBy(uses, (token) => tokens.name(token)),
    ([name, some]) => ({ name, uses: some }),
  );
}

function describe(unit: Unit, missing: Missing, { candidates, isPlain }: Meanings, index: number): Finding {
  const { file } = unit;
  const { tokens } = file;
  const [first] = missing.uses;
  const note = (message: string, token = first): Note => ({ message, span: tokens.span(token) });
  const finding = {
    severity: "error",
    message: unresolvedMessage(tokens, first),
    span: tokens.span(first),
    cures: missing.uses,
  } as const;
  if (candidates.length === 0) {
    const guess = index < MAX_SUGGESTIONS ? suggestName(tokens, file.liveness, first) : undefined;
    const miss = nearMissOf(importerOf(unit), missing);
    const notes = [
      guess && note(guess.message, guess.token),
      miss && note(`${miss.path.join(".")} does not fit this use`, miss.use),
    ];
    return { ...finding, notes: notes.filter((one) => one !== undefined) };
  }
  const clash = clashingName(unit, missing.name);
  if (clash !== undefined) return { ...finding, notes: [note("an import would clash with this name", clash)] };
  const mayAddStd = !file.references.lookUp("std", 0) && clashingName(unit, "std") === undefined;
  const choices = (isPlain ? candidates.slice(0, 1) : candidates.slice(0, MOST_CHOICES)).map(({ path }): Fix => {
    const fixups = declareImport(file, tokens.slice(first), path, { mayAddStd });
    const line = fixups.at(-1);
    return { title: `Add '${line?.kind === "declare" ? line.text : missing.name}'`, fixups };
  });
  const meant = likelyMeant(unit, missing, candidates[0]);
  const listed = choices.map(({ title }) => note(title.replace("Add", isPlain && !meant ? "add" : "could add")));
  if (isPlain && !meant) return { ...finding, notes: listed, fix: choices[0] };
  const slip = meant ? [note(`did you mean '${tokens.name(meant.name)}'?`, meant.name)] : [];
  return { ...finding, notes: [...slip, ...listed], choices };
}
