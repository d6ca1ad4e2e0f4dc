// Makes the tables of `--upgrade` from the libraries of the pinned releases and the reviews beside this file.
import { installation, PINS } from "../../test/releases/pins.js";
import { compare } from "./compare.js";
import { REVIEWS } from "./reviews.js";
import { signatures } from "./signatures.js";
import { parametersOf, Surface } from "./surface.js";

/** `@import("builtin")` is made by the compiler, so no library shows it. */
const BUILTIN = {
  "builtin.mode": "std.lang.Optimize",
  "builtin.optimize": "std.lang.Optimize",
  "builtin.target": "std.Target",
  "builtin.os": "std.Target.Os",
  "builtin.cpu": "std.Target.Cpu",
  "builtin.abi": "std.Target.Abi",
  "builtin.zig_backend": "std.lang.CompilerBackend",
};

/** Types that no row changes, but that a rule has to know. */
const ASKED_BY_RULES = ["std.Io", "std.lang.Type.ErrorSet"];

/** Newest first: each with its `older` and `newer` surface, its `review`, and what `compare` finds. */
export function readSteps() {
  const surfaceOf = (minor) => new Surface(minor, installation(PINS.find((pin) => pin.startsWith(`0.${minor}.`))).lib);
  const steps = [];
  for (const minor of Object.keys(REVIEWS).map(Number).reverse()) {
    const [older, newer, review] = [surfaceOf(minor - 1), steps.at(-1)?.older ?? surfaceOf(minor), REVIEWS[minor]];
    steps.push({ older, newer, review, ...compare(older, newer, review) });
  }
  return steps;
}

/** The text of tables.json, with a line for each entry so that a change to it can be read. */
export function tablesText(steps) {
  const surfaces = [steps[0].newer, ...steps.map(({ older }) => older)];
  const names = lastingNames(steps);
  const aliases = {};
  for (const owner of surfaces.flatMap((surface) => [...surface.owners.values()]))
    for (const { name, inner } of owner.members.values())
      if (inner) aliases[`${names.get(owner)}.${name}`] ??= names.get(inner);
  const changed = steps.map((step, index) => [step.newer.minor, changesByOwner(step, names, surfaces.slice(0, index))]);
  const changing = changed.flatMap(([, owners]) => Object.keys(owners));
  const { values, calls } = signatures(surfaces, names, [...ASKED_BY_RULES, ...changing]);
  const typed = new Set([
    ...changing,
    ...Object.keys({ ...values, ...calls }).map((key) => key.replace(/\.[^.]*$/, "")),
  ]);
  const matters = (path) => [...typed].some((owner) => owner === path || owner.startsWith(`${path}.`));
  const section = (entries) =>
    `{\n${entries
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([key, value]) => `${JSON.stringify(key)}:${JSON.stringify(value)}`)
      .join(",\n")}\n}`;
  const library = [
    `"aliases":${section(Object.entries(aliases).filter(([path, name]) => path !== name && matters(name)))}`,
    `"values":${section(Object.entries({ ...values, ...BUILTIN }))}`,
    `"calls":${section(Object.entries(calls))}`,
  ];
  const stepTexts = changed.reverse().map(([minor, owners]) => `"${minor}":${section(Object.entries(owners))}`);
  return `{"library":{${library.join(",\n")}},\n"steps":{${stepTexts.join(",\n")}}}\n`;
}

/** An owner goes by its path in the newest release that has it. */
function lastingNames(steps) {
  const names = new Map([...steps[0].newer.owners.values()].map((owner) => [owner, owner.path]));
  for (const { older, pairs } of steps) {
    for (const owner of older.owners.values())
      names.set(owner, names.get(pairs.get(owner)) ?? `${names.get(owner.home.owner)}.${owner.home.name}`);
  }
  return names;
}

function changesByOwner({ changes, required, review }, names, laterSurfaces) {
  const later = laterSurfaces.map(
    (surface) => new Map([...surface.owners.values()].map((owner) => [names.get(owner), owner])),
  );
  const owners = { ...(review.builtin && { builtin: { changes: review.builtin } }) };
  for (const [member, found] of changes) {
    const name = names.get(member.owner);
    const note = noteFor(member.owner.path, review);
    owners[name] ??= { note };
    const change = { ...found };
    const isPlain = Object.keys(found).length === 0;
    if (isPlain && noteFor(member.path, review) !== note) change.note = noteFor(member.path, review);
    else if (isPlain && hintIn(member.deprecation)) change.note = hintIn(member.deprecation);
    const comesBack = later.some((byName) => {
      const namesake = byName.get(name)?.members.get(member.name);
      return (
        namesake && (change.arity === undefined || (namesake.fn && parametersOf(namesake).length === change.arity))
      );
    });
    if (comesBack && !change.isOptional) change.needsKnownStart = true;
    if (Object.keys(change).length === 0) owners[name].gone = [owners[name].gone ?? [], member.name].flat().join(" ");
    else owners[name].changes = { ...owners[name].changes, [member.name]: change };
  }
  for (const [owner, fields] of required) owners[names.get(owner)] = { ...owners[names.get(owner)], required: fields };
  return owners;
}

/** That of the review's first pattern which matches the whole path. */
function noteFor(path, { notes = [] }) {
  return notes.find(([pattern]) => new RegExp(`^std\\.(?:${pattern})(?:\\.|$)`).test(path))?.[1];
}

function hintIn(deprecation) {
  const code = /`([^`]+)`|@\w+/.exec(deprecation ?? "");
  return code ? `use ${code[1] ?? code[0]}` : undefined;
}
