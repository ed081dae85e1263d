import {
  chmod,
  type FileHandle,
  link,
  lstat,
  mkdir,
  open,
  readlink,
  realpath,
  rename,
  rm,
  stat,
} from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { is, TildemlError } from "@tildeml/core";
import { fileAccess } from "./files";

/** The option that every writer has. */
export interface OverwriteOptions {
  /** Whether to replace a file that is already there. By default that is refused. */
  overwrite?: boolean;
}

export const OVERWRITE = { overwrite: is.or(is.boolean, false) };

function existsError(path: string): TildemlError {
  const advice = "To replace it, pass { overwrite: true }.";
  return new TildemlError("FILE_EXISTS", `${JSON.stringify(path)} already exists. ${advice}`);
}

/**
 * Uses a hard link, which unlike a rename fails if another writer has taken the name meanwhile. Falls back to a rename
 * for folders, and for file systems without hard links.
 */
async function moveWithoutReplacing(tempPath: string, path: string): Promise<void> {
  await link(tempPath, path).catch(async () => {
    if (await lstat(path).catch(() => null)) throw existsError(path);
    await rename(tempPath, path);
  });
}

/** Where the old folder is kept while a new one replaces it. */
const backupPathOf = (target: string): string => join(dirname(target), `.${basename(target)}.tildeml-old`);

/** Resolves symbolic links, even a link to a folder that is currently at its backup path. */
function resolveTarget(path: string): Promise<string> {
  const linkTarget = async (): Promise<string> => resolve(dirname(path), await readlink(resolve(path)));
  return realpath(path).catch(() => linkTarget().catch(() => resolve(path)));
}

const pathExists = (path: string): Promise<boolean> => lstat(path).then(Boolean, () => false);

/** Where to read the folder at `path`: its backup if a writer is replacing it or crashed doing so, and else `path`. */
export async function findFolder(path: string): Promise<string> {
  const target = await resolveTarget(path);
  return !(await pathExists(target)) && (await pathExists(backupPathOf(target))) ? backupPathOf(target) : path;
}

/** A rename cannot replace a folder, so the old one is moved to a backup path, and restored if the move in fails. */
async function swapFolder(tempPath: string, path: string): Promise<void> {
  const backup = backupPathOf(path);
  // Renamed first, so that what `findFolder` finds is never half deleted.
  const discard = (): Promise<void> =>
    rename(backup, `${tempPath}.old`)
      .then(() => rm(`${tempPath}.old`, { recursive: true, force: true }))
      .catch(() => undefined);
  await discard();
  await rename(path, backup);
  await rename(tempPath, path).catch(async (cause) => {
    await rename(backup, path);
    throw cause;
  });
  await discard();
}

/**
 * Calls `build` to make a file or a folder at a temporary path beside `path`, then moves it into place. So nobody sees
 * it half written, and a failure leaves the old one. A file never replaces a folder; a folder replaces all of one.
 */
export async function writeAtomically(
  path: string,
  overwrite: boolean,
  build: (tempPath: string) => Promise<void>,
): Promise<void> {
  const target = await resolveTarget(path);
  const tempPath = join(dirname(target), `.tildeml-${crypto.randomUUID()}.tmp`);
  try {
    if ((await findFolder(target)) !== target) await rename(backupPathOf(target), target);
    const old = await stat(target).catch(() => null);
    if (old && !old.isFile() && !old.isDirectory()) throw new Error("it is not a regular file");
    if (old && !overwrite) throw existsError(path);
    await mkdir(dirname(target), { recursive: true });
    await build(tempPath);
    if (!old) return await (overwrite ? rename : moveWithoutReplacing)(tempPath, target);
    const folder = (await stat(tempPath)).isDirectory();
    if (folder === old.isDirectory()) await chmod(tempPath, old.mode);
    await (folder && old.isDirectory() ? swapFolder : rename)(tempPath, target);
  } catch (cause) {
    throw fileAccess("write", path, cause);
  } finally {
    await rm(tempPath, { recursive: true, force: true }).catch(() => undefined);
  }
}

/** Adds bytes to a file. They must stay as they are until the promise is settled. */
export type WriteBytes = (pieces: readonly Uint8Array[]) => Promise<void>;

/** The system may take only some of the bytes, as when the disk fills up. It says why at the next try. */
async function writeAll(file: FileHandle, pieces: readonly Uint8Array[]): Promise<void> {
  const rest = pieces.filter((piece) => piece.length > 0);
  while (rest.length > 0) {
    let { bytesWritten } = await file.writev(rest);
    if (bytesWritten === 0) throw new Error("the disk takes no more bytes");
    let done = 0;
    while (done < rest.length && bytesWritten >= rest[done].length) bytesWritten -= rest[done++].length;
    rest.splice(0, done);
    if (bytesWritten > 0) rest[0] = rest[0].subarray(bytesWritten);
  }
}

/** Fewer bytes than this are copied and written later. Many small writes at once then share one workspace in turn. */
const MAX_HELD_BYTES = 2 ** 17;

/** Makes one file, atomically, of the bytes that `produce` writes. */
export function writeFile(
  path: string,
  overwrite: boolean,
  produce: (write: WriteBytes) => Promise<void>,
): Promise<void> {
  return writeAtomically(path, overwrite, async (tempPath) => {
    const file = await open(tempPath, "wx");
    try {
      const held: Uint8Array[] = [];
      let heldBytes = 0;
      await produce(async (pieces) => {
        heldBytes += pieces.reduce((sum, piece) => sum + piece.length, 0);
        if (heldBytes <= MAX_HELD_BYTES) {
          held.push(Buffer.concat(pieces));
          return;
        }
        heldBytes = 0;
        await writeAll(file, held.splice(0).concat(pieces));
      });
      await writeAll(file, held);
      await file.sync();
    } finally {
      await file.close();
    }
  });
}

/** Writes the pieces as one file, atomically. */
export function writePieces(path: string, overwrite: boolean, pieces: Iterable<string>): Promise<void> {
  return writeFile(path, overwrite, async (write) => {
    for (const piece of pieces) await write([Buffer.from(piece)]);
  });
}
