// From Zig 0.16, many calls need an `Io`, the environment or the command-line arguments. Each of these three is called
// a resource here. When another rule cannot fix a place because a resource is not in scope there, it names the resource
// in the `wants` of its finding. This rule looks at the findings of all files together, and adds the parameters and
// fields that bring the resource to those places.

import { addTo, remembered } from "../../../../src/base/collections.js";
import { splices } from "../../../../src/fixups/table.js";
import type { Unit } from "../../../../src/project/types/project.js";
import type { SourceFile } from "../../../../src/semantic/source-file.js";
import type { Node } from "../../../../src/syntax/ast.js";
import type { Journey } from "../../../shared/journey.js";
import { type Finding, type FindingsByUnit, fixAcross, type Rule } from "../../../shared/rule.js";
import { addArgument, placeOf } from "../../../shared/signatures.js";
import { findResource, RESOURCES, type Resource } from "../../matching/resources.js";
import { PassingPlan } from "./plan.js";
import { type Route, Router } from "./route.js";
import { type ShortCall, shortCallsOf } from "./short-calls.js";

export const passedIo: Rule = {
  name: "passed-io",
  task: "upgrade",
  summary: "Passes an `Io`, the environment and the arguments down to the places that need them",
  explanation:
    "They come from a `std.process.Init` that `main` is given, from `std.testing` or from the build graph, and never " +
    "from a global. A struct that keeps its allocator gets a field beside it. Any other function gets a parameter, and " +
    "its callers in every file get the argument. Each change to a public function or type is reported.\n\n" +
    "A callback takes it from a new field of a struct that it has in reach. Failing that, a function type of the " +
    "project gets the parameter, with every function that is stored as that type. An `export`, and a callback of a " +
    "library, are listed.",
  example: `
 const std = @import("std");
 
-fn finish(file: std.Io.File) void {
-    file.close();
+fn finish(io: std.Io, file: std.Io.File) void {
+    file.close(io);
 }
 
-pub fn main() void {
-    finish(.stdout());
+pub fn main(init: std.process.Init) void {
+    finish(init.io, .stdout());
 }
`,
  isPermanent: true,
  step: 16,

  check(file, { journey }) {
    journeys.set(file, journey);
    return [];
  },

  review(found) {
    const all = new Map([...found].map(([unit, findings]) => [unit, [...findings]]));
    const doubted = new Set<Node>();
    for (const unit of found.keys()) {
      for (const call of shortCallsOf(unit)) {
        const { site, isSure } = call;
        if (!all.has(site.unit)) all.get(unit)?.push(...(isSure ? [describeStrayCall(unit, call)] : []));
        else if (isSure) all.get(site.unit)?.push(describeShortCall(call));
        else if (!isPorted(found) && isOlder(site.unit) && !doubted.has(site.list)) {
          doubted.add(site.list);
          all.get(site.unit)?.push(describeDoubtfulCall(unit, call));
        }
      }
    }
    return withRoutes(all);
  },
};

/**
 * For each file, its `Journey`, which says from which Zig release to which it is being upgraded. `check` stores it here
 * because `review` needs it and is not passed one.
 */
const journeys = new WeakMap<SourceFile, Journey>();

/**
 * Tells whether a file may have been written for a Zig before 0.16. A call on a value of unknown type is reported as
 * possibly lacking an argument only in such a file, since in a newer file the call is probably right.
 */
function isOlder({ file }: Unit): boolean {
  return journeys.get(file)?.mayPredate(16) === true;
}

/** Tells whether most files of a project were written for 0.16 or later. */
const isPorted = remembered((found: FindingsByUnit) => [...found.keys()].filter(isOlder).length * 2 < found.size);

/**
 * Makes a finding for a call that lacks an argument and is in a file that this run may not change. The finding is
 * placed at the called function, in the file `home`.
 */
function describeStrayCall(home: Unit, { site, fn, name, missing: [{ resource }] }: ShortCall): Finding {
  const place = placeOf(home, site.unit, site.list);
  const message = `'${name}' takes a ${resource.type} in 0.16: give it one ${place}, which this run cannot change`;
  return { severity: "warning", message, span: home.file.tokens.span(fn.name) };
}

function describeDoubtfulCall(home: Unit, { site, fn, name, missing: [{ resource }] }: ShortCall): Finding {
  const meant = `the '${name}' ${placeOf(site.unit, home, fn)}`;
  const message = `this call may lack an argument in 0.16: if it calls ${meant}, give it a ${resource.type}; the type here is not known`;
  return { severity: "warning", message, span: site.unit.file.tokens.span(site.list.open) };
}

function describeShortCall({ site, name, missing }: ShortCall): Finding {
  const { unit, list } = site;
  const [{ resource, index }] = missing;
  const message = `this call of '${name}' lacks an argument in 0.16: give it a ${resource.type}`;
  const finding = { severity: "warning", message, span: unit.file.tokens.span(list.open) } as const;
  const supplied = findResource(unit, list, resource);
  if (!supplied) return { ...finding, wants: [{ resource: resource.hole, place: list }] };
  const fixups = [...splices(addArgument(site, index, supplied.text)), ...supplied.fixups];
  return { ...finding, fix: { title: `Give it '${supplied.text}'`, fixups } };
}

/**
 * A finding whose fix needs a resource, such as an `Io`, that is not in scope. `route` says how to bring it there. If
 * the finding needs several resources, the route is for the first.
 */
interface ResourceNeed {
  readonly unit: Unit;
  readonly finding: Finding;
  readonly route: Route;
}

/**
 * Revises the findings whose fix needs a resource, such as an `Io`, that is not in scope. Each gets a fix that passes
 * the resource down to it, or else its message gets the reason why that cannot be done. In a project that is mostly
 * written for 0.16 already, a finding may get neither.
 */
function withRoutes(found: FindingsByUnit): FindingsByUnit {
  const router = new Router(new Set(found.keys()));
  const revised = new Map<Finding, Finding>();
  const needs = new Map<Resource, ResourceNeed[]>();
  for (const [unit, findings] of found) {
    for (const finding of findings) {
      const routes = (finding.wants ?? []).map(({ resource: hole, place }) => {
        const resource = RESOURCES.find((one) => one.hole === hole) as Resource;
        return { resource, route: router.routeTo(unit, place, resource) };
      });
      // If one of the resources that a finding needs cannot be passed down, the others are not passed down either. The
      // finding could not be fixed anyway, so the parameters for the others would be left unused.
      const { resource, route } = routes.find((one) => one.route.kind === "none") ?? routes[0] ?? {};
      if (!resource || !route || route.kind === "in reach") continue;
      if (route.kind !== "none") addTo(needs, resource, { unit, finding, route });
      else revised.set(finding, { ...finding, message: `${finding.message}, and ${route.reason}` });
    }
  }
  // Only one kind of resource is added at a time, and the next when the rewritten files are checked again. The edits
  // for two kinds could insert parameters at the same position.
  const first = RESOURCES.find((resource) => needs.has(resource));
  const plan = first && planFor(router, first, needs.get(first) ?? []);
  const [lead] = (first && needs.get(first)) ?? [];
  // If most of the project is already written for 0.16 or later, a function that still lacks a resource is probably
  // never called, so Zig never checks its body. A new parameter could then break working code that mentions the
  // function. So in such a project the fix is made only if every call gets its new argument, and only if 0.16 is the
  // release that the project is being upgraded to.
  const isWanted = lead && (!isPorted(found) || (plan?.isComplete && journeys.get(lead.unit.file)?.to === 16));
  const fix =
    plan && isWanted
      ? { ...fixAcross(lead.unit, `Pass the ${first.noun} down to here`, plan.changes), notices: plan.notices }
      : undefined;
  const preparation = fix && { title: fix.title, fixups: [], isMadeByAnother: true };
  for (const { finding } of [...needs.values()].flat())
    revised.set(finding, { ...finding, fix: finding === lead.finding ? fix : preparation });
  return new Map([...found].map(([unit, findings]) => [unit, findings.map((one) => revised.get(one) ?? one)]));
}

function planFor(router: Router, resource: Resource, needs: readonly ResourceNeed[]): PassingPlan {
  const plan = new PassingPlan(router, resource);
  for (const { unit, route } of needs) plan.follow(unit, route);
  plan.finish();
  return plan;
}
