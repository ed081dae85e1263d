// Checks a reader's first argument.
import { checkPath, type PathLike, Source } from "../files";

/**
 * What a reader reads: a file, a folder or a glob, or content in place of a path.
 *
 * @example
 * await readCsv("sales/2024-*.csv");
 * await readCsv({ text: "x,y\n1,2\n" });
 * await readCsv({ stream: process.stdin });
 */
export type ReadInput =
  | PathLike
  | { readonly text: string }
  | { readonly bytes: Uint8Array | ArrayBuffer }
  | { readonly stream: AsyncIterable<Uint8Array | string> };

/** Makes the source for `use`, and afterwards releases any stream and temporary file. */
export async function withSource<T>(caller: string, input: ReadInput, use: (source: Source) => Promise<T>): Promise<T> {
  const source = new Source(checkPath(caller, input as PathLike));
  try {
    return await use(source);
  } finally {
    for (const bytes of source.held.values()) await bytes.close();
  }
}
