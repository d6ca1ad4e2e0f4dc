// What the command and the server use beyond the public library. None of it is promised to anyone else.

export { type ModuleSource, readBuildScript } from "./project/build-script.js";
export { readDependencies } from "./syntax/manifest.js";
