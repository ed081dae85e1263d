// Installs what tests and benchmarks need, once: Python and Node packages in the ignored .cache folder, and R packages
// from Debian. Run from the repository's root.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";

function installOnce(name, wanted, install) {
  const folder = resolve(".cache", name);
  const stamp = join(folder, "installed.txt");
  if (!existsSync(stamp) || readFileSync(stamp, "utf8") !== wanted) {
    mkdirSync(folder, { recursive: true });
    install(folder, (command, ...args) => execFileSync(command, args, { cwd: folder, stdio: ["ignore", 2, 2] }));
    writeFileSync(stamp, wanted);
  }
  return folder;
}

/** Returns the bin folder of a virtual environment with these packages. */
export function pythonWith(name, packages) {
  const folder = installOnce(name, packages.join(" "), (into, run) => {
    run("python3", "-m", "venv", into);
    run(join(into, "bin", "pip"), "install", "--quiet", "--disable-pip-version-check", ...packages);
  });
  return join(folder, "bin");
}

/** Returns a folder with the dependencies of this package.json. */
export function nodeWith(name, manifest) {
  const text = JSON.stringify({ private: true, ...manifest });
  return installOnce(name, text, (into, run) => {
    writeFileSync(join(into, "package.json"), text);
    run("npm", "install", "--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error");
  });
}

/** Makes sure that R has a package. `otherwise` ends the message for a user who has no right to install it. */
export function ensureRPackage(name, otherwise = "and run this again") {
  if (spawnSync("Rscript", ["-e", `library(${name})`]).status === 0) return;
  if (process.getuid?.() !== 0) throw new Error(`${name} is missing. Install Debian's r-cran-${name}, ${otherwise}.`);
  for (const args of [["update"], ["install", "-y", "--no-install-recommends", `r-cran-${name}`]])
    execFileSync("apt-get", args, { stdio: ["ignore", 2, 2] });
}
