import { each } from "./each.js";

const DIR = "std.fs.Dir";
const FILE = "std.fs.File";
const COMPILE = "std.Build.Step.Compile";
const sentinelNote = (name) => ({ note: `use ${name}, whose result has a sentinel and must be freed with it` });

export default {
  movedInto: { "std.fs": "std.Io.Dir" },

  defaults: { items: "&.{}" },

  changes: {
    [DIR]: { to: "std.Io.Dir" },
    [FILE]: { to: "std.Io.File" },
    "std.net": { note: "use std.Io.net, whose calls take an Io" },
    "std.fs.rename": { to: "std.Io.Dir.rename", args: ["$0", "$1", "$2", "$3", "io"] },
    "std.fs.makeDirAbsolute": { to: "std.Io.Dir.createDirAbsolute", args: ["io", "$0", ".default_dir"] },
    "std.fs.realpath": { note: "use std.Io.Dir.cwd().realPathFile, which returns a length" },
    "std.fs.realpathAlloc": sentinelNote("std.Io.Dir.cwd().realPathFileAlloc"),
    "std.fs.selfExePathAlloc": sentinelNote("std.process.executablePathAlloc"),
    "std.fs.selfExeDirPathAlloc": { to: "std.process.executableDirPathAlloc", args: ["io", "$0"] },
    "std.fs.openSelfExe": { to: "std.process.openExecutable", args: ["io", "$0"] },
    "std.process.getCwdAlloc": sentinelNote("std.process.currentPathAlloc"),

    [`${DIR}.fd`]: { name: "handle" },
    [`${DIR}.makeDir`]: { name: "createDir", args: ["$0", "io", "$1", ".default_dir"] },
    [`${DIR}.makePath`]: { name: "createDirPath", args: ["$0", "io", "$1"] },
    [`${DIR}.makeOpenPath`]: { name: "createDirPathOpen", args: ["$0", "io", "$1", ".{ .open_options = $2 }"] },
    [`${DIR}.statFile`]: { args: ["$0", "io", "$1", ".{}"] },
    // A file of just the limit's size used to be read, and is now too long.
    [`${DIR}.readFileAlloc`]: { args: ["$0", "io", "$2", "$1", ".limited(@as(usize, $3) +| 1)"] },
    [`${DIR}.realpath`]: { note: "use realPathFile, which returns a length" },
    [`${DIR}.realpathAlloc`]: sentinelNote("realPathFileAlloc"),
    [`${FILE}.writeAll`]: { name: "writeStreamingAll", args: ["$0", "io", "$1"] },
    [`${FILE}.pwriteAll`]: { name: "writePositionalAll", args: ["$0", "io", "$1", "$2"] },
    [`${FILE}.preadAll`]: { name: "readPositionalAll", args: ["$0", "io", "$1", "$2"] },
    [`${FILE}.getEndPos`]: { name: "length", args: ["$0", "io"] },
    [`${FILE}.setEndPos`]: { name: "setLength", args: ["$0", "io", "$1"] },
    [`${FILE}.Mode`]: { note: "use std.Io.File.Permissions" },
    [`${FILE}.ReadError`]: { note: "use std.Io.File.Reader.Error" },

    ...each("std.process.Child.Term", "Exited Signal Stopped Unknown", (name) => ({ name: name.toLowerCase() })),
    "std.process.Child.run": { note: "use std.process.run(gpa, io, options)" },
    "std.process.Child.RunResult": { to: "std.process.RunResult" },
    "std.process.EnvMap": { to: "std.process.Environ.Map" },
    "std.process.ArgIterator": { to: "std.process.Args.Iterator" },
    "std.process.ArgIteratorGeneral": { to: "std.process.Args.IteratorGeneral" },
    "std.posix.exit": { to: "std.process.exit" },
    "std.posix.abort": { to: "std.process.abort" },
    "std.posix.GetRandomError": { note: "use io.randomSecure" },

    "std.array_hash_map.AutoArrayHashMapUnmanaged": { name: "Auto" },
    "std.array_hash_map.StringArrayHashMapUnmanaged": { name: "String" },
    "std.array_hash_map.ArrayHashMapUnmanaged": { name: "Custom" },
    "std.enums.EnumMultiset.initEmpty": { name: "empty", isValue: true },

    "std.Build.Graph.env_map": { name: "environ_map" },
    ...each("std.Build.Step.Run", "captureStdOut captureStdErr", () => ({ args: ["$0", ".{}"] })),
    [`${COMPILE}.linkLibC`]: { name: "root_module.link_libc", isValue: true, after: " = true" },
    [`${COMPILE}.linkLibCpp`]: { name: "root_module.link_libcpp", isValue: true, after: " = true" },
    [`${COMPILE}.linkSystemLibrary2`]: { name: "root_module.linkSystemLibrary" },
    ...each(COMPILE, "linkSystemLibrary linkFramework", (name) => ({
      name: `root_module.${name}`,
      args: ["$0", "$1", ".{}"],
    })),
    ...each(
      COMPILE,
      `addCSourceFiles addCSourceFile addWin32ResourceFile addAssemblyFile addObjectFile addObject linkLibrary
       addAfterIncludePath addSystemIncludePath addIncludePath addConfigHeader addEmbedPath addLibraryPath addRPath
       addSystemFrameworkPath addFrameworkPath`,
      (name) => ({ name: `root_module.${name}` }),
    ),
  },

  notes: [
    [
      "(?:Auto|String)?ArrayHashMap|array_hash_map",
      "use array_hash_map.Auto, String or Custom, and pass it the allocator",
    ],
    [
      "Priority(?:Queue|Dequeue)",
      "start from .empty, and use push and pop, which take the allocator and return an optional",
    ],
    ["heap.MemoryPool", "start from .empty, and pass it the allocator"],
    ["heap.ThreadSafeAllocator", "use an allocator that is thread-safe itself, as ArenaAllocator now is"],
    ["Thread.(?:Mutex|Condition|Semaphore|RwLock)", "use the one of std.Io, whose calls take an Io"],
    ["Thread.(?:Pool|WaitGroup)", "use std.Io.Group"],
    ["Thread.ResetEvent", "use std.Io.Event"],
    ["Thread.Futex", "use io.futexWait and io.futexWake"],
    ["Thread.sleep", "use io.sleep"],
    ["time", "use std.Io.Clock and std.Io.Timestamp"],
    ["crypto.random", "use io.random, or std.Random.IoSource"],
    ["process.(?:args\\w*|ArgIterator\\w+)", "let main take a std.process.Init, and use its minimal.args"],
    ["process.\\w*[Ee]nv\\w*", "let main take a std.process.Init, and use its environ_map"],
    ["process.Child", "use std.process.spawn(io, options)"],
    ["process.execve?", "use std.process.replace"],
    ["Io.(?:fixedBufferStream|FixedBufferStream)", "use std.Io.Reader.fixed or std.Io.Writer.fixed"],
    ["Io.tty", "use std.Io.Terminal"],
    ["Io|leb", "use std.Io.Reader and std.Io.Writer"],
    ["ArrayList|array_list|json.Array", "use its print, or a std.Io.Writer.Allocating"],
    ["debug.(?:un)?lockStd\\w+", "use lockStderr and unlockStderr"],
    ["fs.File", "use its reader(io, buffer) or writer(io, buffer)"],
    ["fs.selfExe\\w+", "use std.process.executablePath and its relatives"],
    ["fs", "use std.Io.Dir, which has no forms for particular systems"],
    ["posix", "use std.Io, or call std.posix.system yourself"],
    ["testing.refAllDeclsRecursive", "call refAllDecls on each container"],
    ["os", "declare what you need yourself, or use std.Io"],
  ],
};
