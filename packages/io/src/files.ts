import { homedir } from "node:os";
import { fileURLToPath } from "node:url";
import { checkArgument, formatCount, is, messageOf, TildemlError, type Warning } from "@tildeml/core";

/** A path, which may start with `~/` as in R, or a `file:` URL. */
export type PathLike = string | { readonly href: string };

const hrefOf = (path: unknown): unknown => (path as { href?: unknown } | null)?.href ?? path;
const PATH = is.custom<string>("a local path or a file: URL", (path) => {
  return typeof path === "string" && path !== "" && !/^(?!file:)[a-z][a-z\d]+:\/\//i.test(path);
});

export function checkPath(caller: string, given: PathLike): string {
  const path = checkArgument(caller, "path", PATH, hrefOf(given));
  try {
    return path.startsWith("file:/") ? fileURLToPath(path) : path.replace(/^~(?=[\\/])/, homedir);
  } catch (cause) {
    throw fileAccess("read", path, cause);
  }
}

export function fileAccess(verb: "read" | "write", path: string, cause: unknown): TildemlError {
  if (cause instanceof TildemlError) return cause;
  const reasons: Record<string, string> = { ENOENT: "there is no such file or folder", EISDIR: "it is a folder" };
  const reason = reasons[String((cause as { code?: unknown } | null)?.code)] ?? messageOf(cause);
  return new TildemlError("FILE_ACCESS", `Cannot ${verb} ${JSON.stringify(path)}: ${reason}.`, { cause });
}

/** A file, and perhaps a line of it. */
export interface Place {
  readonly path: string;
  readonly line?: number;
}

const formatPlace = ({ path, line }: Place): string => (line ? `${path}, line ${formatCount(line)}` : path);

export function invalidFile(path: string, fault: string, line?: number): TildemlError {
  return new TildemlError("INVALID_FILE", `${formatPlace({ path, line })}: ${fault}`);
}

/** Bytes as they are stored, in a file, in memory or in a stream. */
export interface StoredBytes {
  /** A stream's size is not known before its end. */
  readonly size: number | undefined;
  /** Fills `target` wholly unless the end comes, and returns the number of bytes read. */
  read(target: Uint8Array, position: number): Promise<number>;
  close(): Promise<void>;
}

/** A file that is being read, with the warnings about it so far. */
export class Source {
  readonly warnings: Warning[] = [];
  /** What cannot be opened again by its path: content given in place of a path, and pipes. */
  readonly held = new Map<string, StoredBytes>();
  /** Whether the content came as strings. Its bytes are then UTF-8, whatever the `encoding` option says. */
  isDecoded = false;

  /** While a folder is scanned, `path` is the part file being read. */
  constructor(public path: string) {}

  warn(code: string, message: string, line?: number, path: string = this.path): void {
    this.warnings.push({ code, message: `${formatPlace({ path, line })}: ${message}` });
  }

  fault(message: string, line?: number, path: string = this.path): TildemlError {
    const guessed = this.warnings.some(({ code }) => code === "ENCODING_GUESSED");
    const hint = guessed ? " The text was read as Windows-1252; if it is not, set the encoding option." : "";
    return invalidFile(path, message + hint, line);
  }
}
