// A workbook is a zip archive of XML files.
import { messageOf, TildemlError } from "@tildeml/core";
import type { Source } from "../files";
import {
  expansionError,
  listZip,
  maxExpandedBytes,
  type RandomAccess,
  readSignature,
  type ZipEntry,
  zipChunks,
} from "../input";
import { packingOf, refuseOtherArchive, refuseOtherFormat } from "../input/formats";
import { scanXml, type XmlListener } from "./xml";

export class Archive {
  /** By name in lower case, since a workbook's links need not match the case. */
  private readonly entries: ReadonlyMap<string, ZipEntry>;
  private charged = 0;

  private constructor(
    private readonly source: Source,
    private readonly file: RandomAccess,
    entries: readonly ZipEntry[],
  ) {
    this.entries = new Map(entries.map((entry) => [entry.name.toLowerCase(), entry]));
  }

  static async open(source: Source, file: RandomAccess): Promise<Archive> {
    const start = await readSignature(file);
    refuseOtherFormat(source, start, "excel");
    if (packingOf(start) !== "zip")
      throw source.fault(file.size === 0 ? "the file is empty." : "this is no Excel workbook.");
    const entries = await listZip(file, source.path);
    const names = entries.map(({ name }) => name);
    refuseOtherArchive(source, names, "excel");
    return new Archive(source, file, entries);
  }

  has(name: string): boolean {
    return this.entries.has(name.toLowerCase());
  }

  fault(message: string): TildemlError {
    return this.source.fault(message);
  }

  /** Counts bytes against the limit on expansion. One XML file or shared text may be used any number of times. */
  charge(bytes: number): void {
    this.charged += bytes;
    if (this.charged > 2 * maxExpandedBytes(this.file.size)) throw expansionError(this.source.path);
  }

  async scan(name: string, listener: XmlListener): Promise<void> {
    const entry = this.entries.get(name.toLowerCase());
    if (!entry) throw this.fault(`the workbook is damaged: it lacks ${name}.`);
    try {
      await scanXml(this.chunksOf(entry), listener);
    } catch (cause) {
      if (cause instanceof TildemlError) throw cause;
      throw this.fault(`the workbook is damaged (${entry.name}: ${messageOf(cause).split("\n")[0]}).`);
    }
  }

  private async *chunksOf(entry: ZipEntry): AsyncGenerator<Uint8Array> {
    for await (const chunk of zipChunks(this.file, entry, this.source.path)) {
      this.charge(chunk.length);
      yield chunk;
    }
  }
}
