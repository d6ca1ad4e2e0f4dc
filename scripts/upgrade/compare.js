// Compares the standard libraries of two releases. What their sources alone do not show comes from a review, which is a
// hand-written object of hints (see reviews.js).
import { parametersOf } from "./surface.js";

/**
 * Compares the public API of two releases, `older` and `newer`. An owner is a container such as `std.fs.Dir`. Returns:
 *
 * - `pairs`: the newer owner that each older one became.
 * - `required`: for each older struct, the fields that an initializer now has to give.
 * - `doubts`: guesses that someone should check.
 * - `changes`: how each member of the older release changed. Unchanged members are absent.
 *
 * A change is `{}` if the member was simply removed. Otherwise it has some of:
 *
 * - `successor`: the member to write in its place.
 * - `write`: other code to write in its place.
 * - `arity`: how many parameters the function had, if its calls have to change.
 * - `io`: the position of a new `Io` parameter.
 * - `advice`, `isOptional`, `needsKnownStart`: see `Row` in rewrites/upgrade/matching/row.ts.
 */
export function compare(older, newer, review) {
  const found = (surface, path) => surface.find(path) ?? fail(`0.${surface.minor} has no ${path}`);
  const ignored = new Set((review.ignored ?? []).map((path) => found(older, path)));
  const gone = new Set((review.gone ?? []).map((path) => found(older, path)));
  const pairs = new Map([[older.root, newer.root]]);
  for (const [from, to] of Object.entries(review.pairs ?? {})) {
    const member = found(older, from);
    if (member.inner?.home !== member) fail(`${from} is only an alias of ${member.inner?.path}`);
    pairs.set(member.inner, found(newer, to).inner);
  }
  const changes = new Map();
  const doubts = [];

  function successorOf(member, owner) {
    const own = owner.members.get(member.name);
    if (own || ignored.has(member) || gone.has(member)) return own;
    const alias = older.behind(member);
    const home = review.movedInto?.[member.owner.path];
    const sibling = alias?.owner === member.owner ? owner.members.get(alias.name) : undefined;
    const moved =
      sibling ?? (home && newer.find(`${home}.${member.name}`)) ?? (alias && reachable(newer.find(alias.path)));
    return moved?.deprecation ? (writable(newer.behind(moved), owner) ?? moved) : moved;
  }

  function removal(member, owner) {
    const write = review.rewritten?.(member, owner);
    return write ? { write } : {};
  }

  // The loop also visits the pairs that it adds, so nested containers are compared too.
  for (const [before, after] of pairs) {
    for (const member of before.members.values()) {
      const successor = successorOf(member, after);
      if (member.inner?.home === member && successor?.inner && !pairs.has(member.inner))
        pairs.set(member.inner, successor.inner);
      if (ignored.has(member)) continue;
      const change = successor ? derive(member, successor, after, newer, doubts) : removal(member, after);
      if (change) changes.set(member, change);
    }
  }
  const required = new Map([...pairs].flatMap(([before, after]) => newlyRequired(before, after, review)));
  return { pairs, changes, required, doubts };
}

/**
 * `before` and `after` are one struct in the older and the newer release. Finds the fields that have no default in
 * `after`, but had one or did not exist in `before`. Each comes with the value to give it, or "" if none is known.
 * Returns `[[before, details]]`, ready to go into a `Map`, or `[]` if there are none.
 */
function newlyRequired(before, after, review) {
  const fields = [...after.members.values()].flatMap(({ name, isField, declaration }) => {
    const earlier = before.members.get(name)?.declaration;
    const isNew = isField && after.isStruct && !declaration.node.value && (!earlier || earlier.node.value);
    if (!isNew) return [];
    const keepsType = earlier && partOf(earlier, "type") === partOf(declaration, "type");
    const value = keepsType ? partOf(earlier, "value") : "";
    return [[name, review.defaults?.[name] ?? (/^(?:&?\.\{\}|\d+|null|true|false)$/.test(value) ? value : "")]];
  });
  const hasEmpty = after.members.has("empty") && !after.members.get("empty").fn && !after.members.get("empty").isField;
  return fields.length > 0 && before.isStruct
    ? [[before, { fields: Object.fromEntries(fields), known: fieldNames(before), hasEmpty: hasEmpty || undefined }]]
    : [];
}

const fieldNames = ({ members }) =>
  [...members.values()].flatMap(({ name, isField }) => (isField ? name : [])).join(" ");

function partOf({ frame, node }, part) {
  return frame.unit.file.tokens.slice(node[part].first, node[part].last);
}

function fail(message) {
  throw new Error(message);
}

/** Returns `member`, unless its path goes through a generic function and so cannot be written without arguments. */
function reachable(member) {
  for (let step = member?.owner.home; step; step = step.owner.home) if (step.isGeneric) return undefined;
  return member;
}

/**
 * Returns `member` if code can name it in place of a member of the container `owner`. That is so if it belongs to
 * `owner` too, or if its path goes through no generic function.
 */
function writable(member, owner) {
  return member?.owner === owner ? member : reachable(member);
}

function derive(member, successor, owner, newer, doubts) {
  if (successor.owner === owner && successor.name === member.name) {
    const call = compareCalls(member, successor, doubts);
    const better = successor.deprecation && !member.deprecation ? newer.behind(successor) : undefined;
    if (call) return { ...call, successor };
    return writable(better, owner) && !better.deprecation ? { successor: better, isOptional: true } : undefined;
  }
  const call = compareCalls(member, successor, doubts);
  if (call?.advice) return { advice: `${successor.path} ${call.advice.replace("it now ", "")}` };
  doubts.push(`${member.path} became ${successor.path}`);
  return { successor, ...call };
}

/**
 * Returns how calls of the function `member` must change to call `successor`, or undefined if they need not. It is
 * undefined too if `successor` is not recognised as a function or a container.
 */
function compareCalls(member, successor, doubts) {
  if (!member.fn) return undefined;
  const before = parametersOf(member);
  if (!successor.fn)
    return successor.inner ? { arity: before.length, advice: "it is no function any more" } : undefined;
  const after = parametersOf(successor);
  const isAlike = (list) =>
    list.length === before.length &&
    list.every(
      ({ name, type }, at) =>
        (name === before[at].name && (type === "u8") === (before[at].type === "u8")) ||
        sameWord(type, before[at].type) ||
        (at === 0 && before[0].name === "self"),
    );
  if (before.length === after.length) {
    if (isAlike(after)) return undefined;
    doubts.push(`${member.path} has as many parameters as before, but others`);
    return { arity: before.length, advice: `it now takes (${namesOf(after)})`, needsKnownStart: true };
  }
  const io = after.findIndex(({ type }) => type === "Io");
  if (io < 0 || !isAlike(after.toSpliced(io, 1)) || !sameWord(resultWord(member), resultWord(successor))) {
    const result =
      io < 0 || sameWord(resultWord(member), resultWord(successor)) ? "" : ` and returns ${resultWord(successor)}`;
    return { arity: before.length, advice: `it now takes (${namesOf(after)})${result}` };
  }
  return { arity: before.length, io };
}

const namesOf = (parameters) => parameters.map(({ name }) => name).join(", ");

function sameWord(a, b) {
  return a === b || [a, b].every((word) => /(?:Flags|Options)$/.test(word));
}

function resultWord({ fn: { frame, fn } }) {
  return frame.unit.file.tokens.slice(fn.returnType.last);
}
