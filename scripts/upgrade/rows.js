// Turns the changes that compare.js finds into rows: migrations with a `match` pattern for the old code, and the new
// code to `write` or some `advice`. The format is that of rewrites/upgrade/matching/tables.ts.
import { holesFor, quotePath } from "../../rewrites/upgrade/matching/pattern.ts";
import { showsOldCalls, typeChanges } from "./retyped.js";
import { parametersOf } from "./surface.js";

/**
 * Returns all changes from one release to the next, by the path of each container. `step` is the comparison of the two,
 * and `names` maps each container to its path. `laterSurfaces` holds the APIs of the releases after both of them,
 * newest first.
 */
export function changesByOwner(step, names, laterSurfaces) {
  const { changes, required, pairs } = step;
  const later = laterSurfaces.map(
    (surface) => new Map([...surface.owners.values()].map((owner) => [names.get(owner), owner])),
  );
  const owners = {};
  const add = (owner, facts) => {
    if (Object.values(facts).some(Boolean)) owners[names.get(owner)] = { ...owners[names.get(owner)], ...facts };
  };
  for (const [before, after] of pairs) add(before, typeChanges(before, after, step, names));
  for (const [member, change] of changes) {
    const name = names.get(member.owner);
    // With `needsKnownStart`, the member is a function that has as many parameters as before, so a row would match
    // every call, old or new. If `retyped` records a parameter that changed in more than its width, no row is made,
    // since the upgrade then finds the old calls by their arguments' types.
    if (change.needsKnownStart && owners[name]?.retyped?.[member.name]?.some(showsOldCalls)) continue;
    const { gone = [], rows } = owners[name] ?? {};
    const namesakes = later.flatMap((byName) => byName.get(name)?.members.get(member.name) ?? []);
    const isPlain = Object.keys(change).length === 0 && !hintIn(member.deprecation) && namesakes.length === 0;
    if (isPlain) add(member.owner, { gone: [gone, member.name].flat().join(" ") });
    else
      add(member.owner, {
        rows: { ...rows, [member.name]: rowsFor(member, change, name, pairs.get(member.owner), namesakes) },
      });
  }
  for (const [owner, facts] of required) {
    const until = {};
    // Finds the first later release in which each field stops being required. The releases come newest first, so the
    // earliest one overwrites the others.
    for (const [index, byName] of later.entries()) {
      const members = byName.get(names.get(owner))?.members;
      for (const name of members ? Object.keys(facts.fields) : [])
        if (!members.get(name)?.isField || members.get(name).declaration.node.value)
          until[name] = laterSurfaces[index].minor;
    }
    add(owner, { required: { ...facts, until: Object.keys(until).length > 0 ? until : undefined } });
  }
  return owners;
}

/**
 * Returns the rows for one member's change. `namesakes` are the members of the same name in later releases. If there
 * are any, new code can look like old code, so the row applies only if the project is known to be written for a release
 * from before the change. That restriction is left off an `isOptional` row, and off a row for a call unless a namesake
 * has as many parameters as that call.
 */
function rowsFor(member, change, owner, newOwner, namesakes) {
  const { successor, arity, io, advice, isOptional } = change;
  const match = quotePath(`${owner}.${member.name}`);
  const path = change.write ?? (successor && quotePath(successor.path));
  const needsKnownStart = (namesakes.length > 0 && !isOptional) || undefined;
  if (arity === undefined)
    return [
      {
        match,
        write: path,
        advice: advice ?? (path ? undefined : hintIn(member.deprecation)),
        isOptional,
        needsKnownStart,
      },
    ];
  const holes = holesFor(arity);
  const args = io === undefined ? holes : holes.toSpliced(io, 0, "$io");
  const comesBack = namesakes.some((namesake) => namesake.fn && parametersOf(namesake).length === arity);
  const call = {
    match: `${match}(${holes.join(", ")})`,
    write: io === undefined ? undefined : `${path}(${args.join(", ")})`,
    advice,
    needsKnownStart: change.needsKnownStart || comesBack || undefined,
  };
  const stays = successor.owner === newOwner && successor.name === member.name;
  return stays
    ? [call]
    : [call, { match, advice: `call ${successor.path}, which takes other arguments`, needsKnownStart }];
}

function hintIn(deprecation) {
  const code = /`([^`]+)`|@\w+/.exec(deprecation ?? "");
  return code ? `use ${code[1] ?? code[0]}` : undefined;
}
