import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

function licenseText(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const texts = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
  return [
    `${name} ${version} (${license})`,
    ...texts.map((file) => readFileSync(join(folder, file), "utf8").trim()),
  ].join("\n\n");
}

/** A bundler plugin that ships the licence of every library whose code ends up in a build, as the file `fileName`. */
export const bundledLicenses = (fileName) => ({
  name: "bundled-licenses",
  generateBundle(_options, bundle) {
    const modules = Object.values(bundle).flatMap((chunk) => (chunk.fileName.endsWith(".cjs") ? chunk.moduleIds : []));
    const folders = new Set(
      modules.flatMap((id) => /^[^\0].*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(id)?.[0] ?? []),
    );
    if (folders.size === 0) return;
    const source = [...folders]
      .map(licenseText)
      .sort()
      .join(`\n\n${"-".repeat(80)}\n\n`);
    this.emitFile({ type: "asset", fileName, source: `${source}\n` });
  },
});
