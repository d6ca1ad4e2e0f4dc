import { adding } from "../matching/helpers.js";
import type { Row } from "../matching/row.js";

/** A function of `std.posix` that did no more than make one system call and turn its error number into an error. */
interface SystemCall {
  /** The doc comment of the function that replaces it. */
  readonly summary: string;
  readonly parameters: Readonly<Record<string, string>>;
  /** The arguments of the system call, if they are not simply the parameters. */
  readonly args?: string;
  readonly result: string;
  /**
   * Maps each Zig error to the `errno` names that produce it, separated by spaces. The key `retry` is not an error: on
   * its `errno` names the call is repeated.
   */
  readonly errors: Readonly<Record<string, string>>;
}

const HANDLE = "std.posix.fd_t";
const PAIR = `[2]${HANDLE}`;

const CALLS: Readonly<Record<string, SystemCall>> = {
  dup: {
    summary: "Makes a second handle for an open file.",
    parameters: { handle: HANDLE },
    result: HANDLE,
    errors: { ProcessFdQuotaExceeded: "MFILE" },
  },
  dup2: {
    summary: "Makes `target` a handle for the same file as `source`.",
    parameters: { source: HANDLE, target: HANDLE },
    result: "void",
    errors: { retry: "BUSY INTR", ProcessFdQuotaExceeded: "MFILE" },
  },
  fcntl: {
    summary: "Reads or changes the settings of an open file.",
    parameters: { handle: HANDLE, command: "i32", argument: "usize" },
    result: "usize",
    errors: {
      retry: "INTR",
      Locked: "AGAIN ACCES",
      FileBusy: "BUSY",
      PermissionDenied: "PERM",
      ProcessFdQuotaExceeded: "MFILE",
      DeadLock: "DEADLK",
      LockedRegionLimitExceeded: "NOLCK",
    },
  },
  flock: {
    summary: "Takes or releases the advisory lock of a file.",
    parameters: { handle: HANDLE, operation: "i32" },
    result: "void",
    errors: { retry: "INTR", WouldBlock: "AGAIN", SystemResources: "NOLCK", FileLocksUnsupported: "OPNOTSUPP" },
  },
  fork: {
    summary: "Starts a copy of this process. Returns its id, or 0 in the copy.",
    parameters: {},
    result: "std.posix.pid_t",
    errors: { SystemResources: "AGAIN NOMEM" },
  },
  mprotect: {
    summary: "Sets how some pages of memory may be used.",
    parameters: { memory: "[]align(std.heap.page_size_min) u8", protection: "std.posix.PROT" },
    args: "$memory.ptr, $memory.len, $protection",
    result: "void",
    errors: { AccessDenied: "ACCES", OutOfMemory: "NOMEM" },
  },
  pipe: {
    summary: "Opens a pipe, and returns its end for reading and its end for writing.",
    parameters: {},
    args: "&$pair",
    result: PAIR,
    errors: { SystemFdQuotaExceeded: "NFILE", ProcessFdQuotaExceeded: "MFILE" },
  },
};

/**
 * The migrations for the system calls that have no equivalent in `Io`. Each gets a small wrapper in the user's file.
 */
export function systemCallsRows(): Row[] {
  return Object.entries(CALLS).map(([name, call]) => ({
    match: `std.posix.${name}($args...)`,
    write: "$helper($args...)",
    computed: { helper: adding(wrapperOf(name, call)) },
  }));
}

function wrapperOf(name: string, { summary, parameters, args, result, errors }: SystemCall): string {
  const declared = Object.entries(parameters).map(([parameter, type]) => `$${parameter}: ${type}`);
  const passed =
    args ??
    Object.keys(parameters)
      .map((parameter) => `$${parameter}`)
      .join(", ");
  const returned = { void: "", [PAIR]: " $pair" }[result] ?? " @intCast($status)";
  const prongs = Object.entries(errors).map(
    ([error, numbers]) =>
      `            .${numbers.replaceAll(" ", ", .")} => ${error === "retry" ? "continue" : `return error.${error}`},`,
  );
  return `/// ${summary}
fn $posix${name[0].toUpperCase()}${name.slice(1)}(${declared.join(", ")}) !${result} {${result === PAIR ? `\n    var $pair: ${PAIR} = undefined;` : ""}
    while (true) {
        const $status = std.posix.system.${name}(${passed});
        switch (std.posix.errno($status)) {
            .SUCCESS => return${returned},
${prongs.join("\n")}
            else => |$number| return std.posix.unexpectedErrno($number),
        }
    }
}`;
}
