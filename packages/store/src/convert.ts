// A model to and from its files, in memory.
import { emitWarnings, quote, TildemlError, type Warning } from "@tildeml/core";
import { MllibModel, revive, type Savable, Stage, within } from "@tildeml/ml";
import { Folder, type ModelFiles } from "./folder";
import { readLayout, writeLayout } from "./layout";
import { readSidecar, SIDECAR, writeSidecar } from "./sidecar";
import { StageWriter } from "./stage-writer";

export function checkSavable(caller: string, given: unknown): void {
  if (given instanceof Stage || given instanceof MllibModel) return;
  const isPromise = typeof (given as PromiseLike<unknown> | null)?.then === "function";
  const fault = isPromise ? "a promise. Did you forget to await it?" : `${quote(given)}.`;
  throw new TildemlError("INVALID_MODEL", `${caller} takes a model, a pipeline or a stage first, not ${fault}`);
}

/** The files that `writeMl` writes. The warnings, not yet emitted, say what Spark cannot load as it is. */
export async function toFiles(saved: Savable): Promise<{ files: ModelFiles; warnings: Warning[] }> {
  const root = new StageWriter(Folder.of());
  await writeLayout(root, saved.stored);
  return { files: root.folder.toFiles().set(SIDECAR, writeSidecar(root, saved)), warnings: root.warnings };
}

/** Loads a model from its files, as `readMl` does. `place` is the path that messages show. */
export async function fromFiles(files: ModelFiles, place: string): Promise<Savable> {
  const root = Folder.of(files);
  const sidecar = files.get(SIDECAR);
  try {
    const fromSidecar = sidecar && (await readSidecar(root, sidecar));
    const loaded = revive(fromSidecar ?? (await readLayout(root)));
    if (fromSidecar === null) {
      const message = `${place}: some files have changed since ${SIDECAR} was written, so only Spark's were read. Label types, warnings and standard errors may be lost.`;
      emitWarnings([{ code: "SIDECAR_IGNORED", message }]);
    }
    return loaded;
  } catch (cause) {
    return within(place, () => {
      throw cause;
    });
  }
}
