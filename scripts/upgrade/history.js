// `npm run derive:history`: writes the table of the standard library's members that only some releases have.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { derived } from "../../rewrites/upgrade/matching/derived.ts";
import { addTo } from "../../src/base/collections.ts";
import { installation, PINS } from "../../test/releases/pins.js";
import { Surface } from "./surface.js";

/**
 * These namespaces are left out, because they are large and either differ by target or are internal to the compiler.
 */
const LEFT_OUT = /^std\.(?:os|c|zig\.(?:Zir|llvm|AstGen|c_translation)|Target\.[a-z]\w*)\b/;

/**
 * Maps each container's path, as the newest release spells it, to its members' names. A field's name starts with a dot.
 */
function membersByOwner(surface) {
  const owners = new Map();
  for (const owner of surface.owners.values()) {
    const path = derived().library.canonical(owner.path);
    // If two containers of a release map to the same path, the members are taken from the container that this release
    // itself has at that path.
    const { members } = surface.find(path)?.inner ?? owner;
    if (!LEFT_OUT.test(path))
      owners.set(
        path,
        [...members.values()].map(({ name, isField }) => (isField ? `.${name}` : name)),
      );
  }
  return owners;
}

/** Returns the members of `@import("builtin")`. The compiler generates that module, so it has to be asked for them. */
function builtinMembers(executable) {
  const source = execFileSync(executable, ["build-obj", "--show-builtin", "-target", "x86_64-linux"], {
    encoding: "utf8",
  });
  return Array.from(source.matchAll(/^pub const (\w+)/gm), ([, name]) => name);
}

const releases = PINS.map((pin) => {
  const minor = Number(pin.split(".")[1]);
  const { lib, executable } = installation(pin);
  return { minor, owners: membersByOwner(new Surface(minor, lib)).set("builtin", builtinMembers(executable)) };
});
const lines = [...new Set(releases.flatMap(({ owners }) => [...owners.keys()]))].sort().flatMap((path) => {
  const having = releases.filter(({ owners }) => owners.has(path));
  const releasesByMember = new Map();
  for (const { minor, owners } of having) for (const member of owners.get(path)) addTo(releasesByMember, member, minor);
  const groups = new Map();
  for (const [member, minors] of releasesByMember)
    if (minors.length < having.length && !member.includes(" ")) addTo(groups, minors.join(" "), member);
  const table = Object.fromEntries([...groups].map(([minors, members]) => [minors, members.join(" ")]));
  return groups.size > 0 ? `${JSON.stringify(path)}:${JSON.stringify(table)}` : [];
});
writeFileSync("rewrites/shared/releases/history.json", `{\n${lines.join(",\n")}\n}\n`);
