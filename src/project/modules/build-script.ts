// Finds the modules that a `build.zig` declares, by reading it and without running it.

import { addAllTo } from "../../base/collections.js";
import { BuildCalls } from "./build-calls.js";
import { BuildTracer, type ReadPackageFile } from "./build-tracer.js";
import type { BuildModule } from "./build-values.js";

export interface BuildScript {
  readonly modules: readonly BuildModule[];
  /**
   * The modules that other packages can import, by name. The key is `undefined` where the name could not be worked out.
   */
  readonly exports: ReadonlyMap<string | undefined, ReadonlySet<BuildModule>>;
  /**
   * Maps each import name that the script sets up, as in `addImport("name", module)`, to the modules it may stand for.
   */
  readonly imports: ReadonlyMap<string, ReadonlySet<BuildModule>>;
  /** False if the script is missing, or a part of it could not be read or followed. */
  readonly isComplete: boolean;
}

export function readBuildScript(read: ReadPackageFile): BuildScript {
  const calls = new BuildCalls();
  const tracer = new BuildTracer(read, calls);
  tracer.trace();
  const { modules, exports, untraced, importLiterals, strayImports } = calls;
  const { isComplete } = tracer;
  if (!isComplete || untraced.imports.size > 0 || untraced.hasUnknownImports)
    for (const module of modules) module.hasUnknownImports = true;
  // What was done to a module that could not be traced may have been done to any module. An import that could not be
  // traced may be any `.{ .name = …, .module = … }` of the script.
  for (const module of modules) {
    if (!isComplete || untraced.mayChangeRoot) module.mayChangeRoot = true;
    const untracedImports = [...strayImports, ...(module.hasUnknownImports ? importLiterals.imports : [])];
    for (const [name, imported] of untracedImports)
      if (module.imports.has(name)) addAllTo(module.imports, name, imported);
  }
  const imports = new Map<string, Set<BuildModule>>();
  for (const module of [...modules, untraced, importLiterals]) {
    for (const [name, imported] of module.imports) addAllTo(imports, name, imported);
  }
  return { modules, exports, imports, isComplete };
}
