import { isUtf8 } from "node:buffer";
import { compareText, messageOf, TildemlError } from "@tildeml/core";
import { damaged, parseJson, within } from "@tildeml/ml";

/** A saved model in memory: each file's bytes by its path from the root, with `/` between names. */
export type ModelFiles = Map<string, Uint8Array>;

/** As in Hadoop: checksums, `_SUCCESS` and the like. */
export const isSideFile = (name: string): boolean => /^[._]/.test(name);

export const textOf = (bytes: Uint8Array): string => new TextDecoder().decode(bytes);

/** One folder among a model's files. It lives in memory, so a path in a file can never reach the disk. */
export class Folder {
  private constructor(
    readonly path: string,
    /** A dataset is a folder of part files, such as `data`. This lists each one's parts, sorted by name. */
    readonly datasets: Map<string, [name: string, bytes: Uint8Array][]>,
  ) {}

  static of(files: ModelFiles = new Map()): Folder {
    const root = new Folder("", new Map());
    for (const [path, bytes] of [...files].sort(([a], [b]) => compareText(a, b))) {
      const names = path.split("/");
      if (names.length > 1 && !names.some(isSideFile))
        root.add(names.slice(0, -1).join("/"), names[names.length - 1], bytes);
    }
    return root;
  }

  toFiles(): ModelFiles {
    return new Map(
      [...this.datasets].flatMap(([path, parts]) => parts.map(([name, bytes]) => [`${path}/${name}`, bytes])),
    );
  }

  private pathOf(name: string): string {
    return [this.path, name].filter(Boolean).join("/");
  }

  at(name: string): Folder {
    return new Folder(this.pathOf(name), this.datasets);
  }

  has(dataset: string): boolean {
    return this.datasets.has(this.pathOf(dataset));
  }

  add(dataset: string, name: string, bytes: Uint8Array): void {
    const parts = this.datasets.get(this.pathOf(dataset)) ?? [];
    parts.push([name, bytes]);
    this.datasets.set(this.pathOf(dataset), parts);
  }

  /** Some releases of sparklyr open exactly this name. */
  addJson(dataset: string, line: string): void {
    this.add(dataset, "part-00000", new TextEncoder().encode(`${line}\n`));
  }

  private parts(dataset: string): Uint8Array[] {
    const parts = this.datasets.get(this.pathOf(dataset));
    if (!parts) throw damaged("the folder is missing or empty");
    return parts.map(([, bytes]) => bytes);
  }

  /** Reads a dataset of one JSON line. Any error names the dataset's folder. */
  json<T>(dataset: string, use: (value: unknown) => T): T {
    return within(this.pathOf(dataset), () => {
      if (!this.parts(dataset).every((bytes) => isUtf8(bytes))) throw damaged("the text is not UTF-8");
      // JSON.parse would round a seed of 64 bits.
      const text = this.parts(dataset)
        .map(textOf)
        .join("")
        .replace(/("seed"\s*:\s*)(-?\d+)(?=\s*[,}])/g, '$1"$2"');
      return use(parseJson(text));
    });
  }

  /** Reads a dataset of Parquet files. Any error names the dataset's folder. */
  async parquet<T>(dataset: string, use: (parts: Uint8Array[]) => Promise<T>): Promise<T> {
    try {
      return await use(this.parts(dataset));
    } catch (cause) {
      return within(this.pathOf(dataset), () => {
        throw cause instanceof TildemlError
          ? cause
          : damaged(`a file is damaged or is not Parquet (${messageOf(cause)})`);
      });
    }
  }
}
