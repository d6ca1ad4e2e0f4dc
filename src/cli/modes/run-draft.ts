import { type Ending, endLike, type LineSink, runChild } from "../../compiler/child.js";
import { type Command, readCommand } from "../../compiler/command.js";
import { cannotRun } from "../../compiler/release.js";
import { follow } from "../../draft/follow.js";
import { withGitStandIn } from "../../draft/git-stand-in.js";
import { explained } from "../../draft/mirror.js";
import { RealNames } from "../../draft/real-names.js";
import { Session } from "../../draft/session.js";
import type { Writer } from "../../draft/strays.js";
import { causeOf } from "../../files/file-error.js";
import type { Invocation } from "../flags/invocation.js";
import { stderr, stdout } from "../output.js";
import { formatStrays, formatWarnings } from "../reports/draft.js";
import { painter, printable } from "../reports/terminal.js";

/**
 * Runs `--draft`: runs the compiler on a mirror, which is a copy of the project with its sources fixed. If no source
 * needs a fix and the command does not watch for changes, it runs on the real files. This process then ends with the
 * compiler's exit code, or by the signal that killed the compiler.
 */
export async function runDraft(invocation: Invocation): Promise<number> {
  const [compiler, ...args] = invocation.command;
  const command = readCommand(args);
  if (!command) return endLike(await start(compiler, args));
  const session = explained(() => new Session(command, invocation, compiler));
  let ending: Ending;
  try {
    const refresh = refresher(session);
    explained(() => refresh("unknown"));
    ending = session.needsMirror ? await runOnMirror(compiler, command, session, refresh) : await start(compiler, args);
  } finally {
    session.mirror.slot.release();
  }
  return endLike(ending);
}

/**
 * Returns a function that brings the mirror up to date with the real files, and reports the files that something else
 * (such as a build step) has changed in the mirror. It also prints the errors that were fixed there as warnings, unless
 * they are the same as at its last call.
 */
function refresher(session: Session): (writer: Writer) => void {
  let shown = "";
  return (writer) => {
    stderr.write(formatStrays(session.update(writer)));
    const warnings = formatWarnings(session.drafts, painter(stderr.hasColor));
    if (warnings !== shown) stderr.write(warnings);
    shown = warnings;
  };
}

async function runOnMirror(
  compiler: string,
  command: Command,
  session: Session,
  refresh: (writer: Writer) => void,
): Promise<Ending> {
  const { mirror } = session;
  const names = new RealNames(mirror);
  const stopFollowing = command.rebuilds
    ? follow(session.plan, () => {
        try {
          explained(() => refresh("our-command"));
        } catch (error) {
          stderr.write(`zig-autofix: error: ${printable(causeOf(error))}\n`);
        }
        return session.plan;
      })
    : undefined;
  // The command's standard error is a pipe to us, so it has to be told to use colour. `--color on` does that for
  // compile errors, but stack traces obey only `CLICOLOR_FORCE`.
  const args = explained(() => command.redirect(mirror, { forcesColor: stderr.hasColor }));
  const forcesAll = stderr.hasColor && stdout.isTerminal && !/ --color[ =]off/.test(args.join(" "));
  const env = {
    ...(forcesAll && { CLICOLOR_FORCE: "1" }),
    ...explained(() => withGitStandIn(mirror.slot, process.env)),
  };
  try {
    return await start(compiler, args, env, {
      write: (lines) => stderr.write(Buffer.from(lines.map((line) => names.translate(line)).join(""), "latin1")),
      awaitsMore: (partial) => names.awaitsMore(partial),
    });
  } finally {
    stopFollowing?.();
    stderr.write(formatStrays(explained(() => session.finish())));
  }
}

async function start(
  compiler: string,
  args: readonly string[],
  env = process.env,
  errorLines?: LineSink,
): Promise<Ending> {
  try {
    return await runChild(compiler, args, env, errorLines);
  } catch (error) {
    throw cannotRun(compiler, error, ". The first word after --draft is the compiler, as in --draft zig build");
  }
}
