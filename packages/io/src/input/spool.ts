// Keeps what a stream has given, so that it can be read again and from any position.
import { randomUUID } from "node:crypto";
import { type FileHandle, open, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { messageOf, quote, TildemlError } from "@tildeml/core";
import type { StoredBytes } from "../files";
import { readFully } from "./chunks";

/** Bytes that come only once. */
export interface Supply {
  /** The next bytes, which are valid until the next call, or `undefined` at the end. */
  next(): Promise<Uint8Array | undefined>;
  /** Gives up the rest. */
  stop(): Promise<unknown>;
}

const MEMORY_BYTES = 32 * 2 ** 20;

/** Takes no more from its supply than is read. Past 32 MB, the bytes move to a private temporary file. */
export class Spool implements StoredBytes {
  size: number | undefined;
  /** The bytes that follow those in the file. */
  private memory: Buffer = Buffer.allocUnsafe(2 ** 16);
  private bytesInMemory = 0;
  private bytesInFile = 0;
  private file: FileHandle | undefined;
  /** Set only where the system cannot remove a file that is open. */
  private leftPath: string | undefined;
  /** Reads take turns, and after one has failed all fail. */
  private lastRead: Promise<number> = Promise.resolve(0);
  private isWaiting = false;
  private isClosed = false;

  constructor(
    private readonly supply: Supply,
    private readonly path: string,
  ) {}

  read(target: Uint8Array, position: number): Promise<number> {
    this.lastRead = this.lastRead.then(() => this.readInTurn(target, position));
    return this.lastRead;
  }

  async close(): Promise<void> {
    this.isClosed = true;
    const stopping = this.supply.stop().catch(() => undefined);
    // A supply that owes us bytes may never answer.
    if (!this.isWaiting) await Promise.allSettled([stopping, this.lastRead]);
    await this.file?.close();
    if (this.leftPath) await rm(this.leftPath, { force: true });
  }

  private async readInTurn(target: Uint8Array, position: number): Promise<number> {
    await this.takeUpTo(position + target.length);
    const inFile = target.subarray(0, Math.max(this.bytesInFile - position, 0));
    if (this.file) await readFully(this.file, inFile, position).catch((cause) => this.refuse(cause));
    const inMemory = this.memory.subarray(Math.max(position - this.bytesInFile, 0), this.bytesInMemory);
    return inFile.length + inMemory.copy(target, inFile.length);
  }

  private async takeUpTo(end: number): Promise<void> {
    while (this.size === undefined && this.bytesInFile + this.bytesInMemory < end && !this.isClosed) {
      this.isWaiting = true;
      let chunk = await this.supply.next();
      this.isWaiting = false;
      if (!chunk) this.size = this.bytesInFile + this.bytesInMemory;
      while (chunk?.length && !this.isClosed) {
        if (this.bytesInMemory === this.memory.length) await this.makeRoom().catch((cause) => this.refuse(cause));
        const taken = chunk.subarray(0, this.memory.length - this.bytesInMemory);
        this.memory.set(taken, this.bytesInMemory);
        this.bytesInMemory += taken.length;
        chunk = chunk.subarray(taken.length);
      }
    }
  }

  private async makeRoom(): Promise<void> {
    if (this.memory.length < MEMORY_BYTES) {
      const larger = Buffer.allocUnsafe(Math.min(8 * this.memory.length, MEMORY_BYTES));
      this.memory.copy(larger);
      this.memory = larger;
      return;
    }
    if (!this.file) {
      const path = join(tmpdir(), `tildeml-${randomUUID()}`);
      this.file = await open(path, "ax+", 0o600);
      // Without a name, the file is gone even if the process is killed.
      await rm(path).catch(() => {
        this.leftPath = path;
      });
    }
    await this.file.appendFile(this.memory);
    this.bytesInFile += this.bytesInMemory;
    this.bytesInMemory = 0;
  }

  private refuse(cause: unknown): never {
    const fault = `a long stream is kept in the temporary folder ${quote(tmpdir())}, which failed (${messageOf(cause)})`;
    const advice = "Set TMPDIR to a folder with room, or pass a path.";
    throw new TildemlError("FILE_ACCESS", `Cannot read ${this.path}: ${fault}. ${advice}`, { cause });
  }
}
