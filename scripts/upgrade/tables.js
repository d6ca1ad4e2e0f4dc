// Makes the tables of `--upgrade` from the standard libraries of the pinned Zig releases and the hand-written hints in
// reviews.js.
import { Library } from "../../src/project/types/library.ts";
import { installation, PINS } from "../../test/releases/pins.js";
import { compare } from "./compare.js";
import { addLinuxChanges, onLinux } from "./linux.js";
import { addLostFields } from "./replaced.js";
import { REVIEWS } from "./reviews.js";
import { changesByOwner } from "./rows.js";
import { describeMembers } from "./signatures.js";
import { Surface } from "./surface.js";

/**
 * Compares each release with the one before it, newest first. Each step has the `older` and `newer` API, the
 * hand-written hints in `review`, and the results of `compare`.
 */
export function readSteps() {
  const steps = [];
  for (const minor of Object.keys(REVIEWS).map(Number).reverse()) {
    const [older, newer, review] = [surfaceOf(minor - 1), steps.at(-1)?.older ?? surfaceOf(minor), REVIEWS[minor]];
    steps.push({ older, newer, review, ...compare(older, newer, review) });
  }
  return steps;
}

function surfaceOf(minor, adapt) {
  return new Surface(minor, installation(PINS.find((pin) => pin.startsWith(`0.${minor}.`))).lib, adapt);
}

/** The text of tables.json, with a line for each entry so that a change to it can be read. */
export function tablesText(steps) {
  const surfaces = [steps[0].newer, ...steps.map(({ older }) => older)];
  const names = lastingNames(steps);
  const members = describeMembers(surfaces, names);
  const library = new Library(members);
  const linux = surfaces.map(({ minor }) => surfaceOf(minor, onLinux));
  const changed = steps.map((step, index) => {
    const owners = changesByOwner(step, names, surfaces.slice(0, index));
    const apis = { older: linux[index + 1], newer: linux[index], later: linux.slice(0, index) };
    addLinuxChanges(owners, apis, (path) => library.canonical(path));
    addLostFields(owners, step, names);
    return [step.newer.minor, owners];
  });
  const section = (entries) =>
    `{\n${entries
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([key, value]) => `${JSON.stringify(key)}:${JSON.stringify(value)}`)
      .join(",\n")}\n}`;
  const stepTexts = changed.reverse().map(([minor, owners]) => `"${minor}":${section(Object.entries(owners))}`);
  return `{"library":${section(Object.entries(members))},\n"steps":{${stepTexts.join(",\n")}}}\n`;
}

/** Maps each container of any release to one lasting path: the one that it has in the newest release that has it. */
function lastingNames(steps) {
  const names = new Map([...steps[0].newer.owners.values()].map((owner) => [owner, owner.path]));
  for (const { older, pairs } of steps) {
    for (const owner of older.owners.values())
      names.set(owner, names.get(pairs.get(owner)) ?? `${names.get(owner.home.owner)}.${owner.home.name}`);
  }
  return names;
}
