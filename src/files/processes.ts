import { errorCode } from "./file-error.js";

/** Tells whether a process with this id exists. `EPERM` means that it does, and belongs to another user. */
export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === "EPERM";
  }
}
