// Installs the Zig releases that `npm run test:releases` compares against, if they are missing.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { installation, PINS, RELEASES_DIR } from "../test/releases/pins.js";

const PYTHONS = ["python3", "python", "py"];
const PIP_INSTALL = "-m pip install --quiet --disable-pip-version-check --no-deps --no-compile --only-binary :all:";

function fail(message) {
  console.error(`error: ${message}`);
  process.exit(1);
}

function findPython() {
  const python = PYTHONS.find((name) => spawnSync(name, ["-m", "pip", "--version"]).status === 0);
  if (python) return python;
  return fail(
    `the Zig releases come from PyPI, which takes Python 3 with pip; none of ${PYTHONS.join(", ")} runs '-m pip'.\n` +
      "Install both, or run 'npm test', which needs only Node.",
  );
}

function isRunning(pid) {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return error.code === "EPERM";
  }
}

/** Deletes the partial installs of interrupted runs, but not those of runs that are still going. */
function removeLeftovers() {
  for (const name of readdirSync(RELEASES_DIR)) {
    const pid = Number(/^partial-(\d+)$/.exec(name)?.[1]);
    if (pid && (pid === process.pid || !isRunning(pid))) remove(join(RELEASES_DIR, name));
  }
}

const remove = (folder) => rmSync(folder, { recursive: true, force: true });
const isInstalled = (pin) => existsSync(installation(pin).executable);

/** Installs a release into `folder`. Returns an error message, or `undefined` if the compiler there works. */
function unpack(python, pin, folder) {
  const pip = spawnSync(python, [...PIP_INSTALL.split(" "), "--target", folder, `ziglang==${pin}`], {
    stdio: "inherit",
    env: { PIP_ROOT_USER_ACTION: "ignore", ...process.env },
  });
  if (pip.status !== 0) return `pip could not install ziglang ${pin}`;
  const { executable, version } = installation(pin, folder);
  const answer = spawnSync(executable, ["version"], { encoding: "utf8" }).stdout?.trim();
  return answer === version ? undefined : `the compiler in ziglang ${pin} does not run, or is not Zig ${version}`;
}

/**
 * Installs a release under a temporary name and then renames it, so that an interrupted install never looks finished.
 */
function install(python, pin) {
  console.error(`Installing ziglang ${pin}`);
  const partial = join(RELEASES_DIR, `partial-${process.pid}`);
  const fault = unpack(python, pin, partial);
  // A concurrent run may have installed the same release in the meantime.
  if (!fault && !isInstalled(pin)) {
    remove(join(RELEASES_DIR, pin));
    renameSync(partial, join(RELEASES_DIR, pin));
  }
  remove(partial);
  if (fault) fail(fault);
}

mkdirSync(RELEASES_DIR, { recursive: true });
removeLeftovers();
const missing = PINS.filter((pin) => !isInstalled(pin));
const python = missing.length > 0 ? findPython() : undefined;
for (const pin of missing) install(python, pin);
