import type { ParquetWorkspace } from "./page-record";

/** Pages of more than this are handled one at a time, since two at once would take too much memory. */
const LARGE_BYTES = 2 ** 24;
const MAX_SPARE_BYTES = 2 ** 27;

export const isLarge = (bytes: number): boolean => bytes > LARGE_BYTES;

/** A stretch of the kernels' memory that is used again and again. Its contents are lost when it has to grow. */
export class Room {
  private address = 0;
  private bytes = -1;

  constructor(private readonly workspace: ParquetWorkspace) {}

  take(bytes: number): number {
    if (bytes > this.bytes) {
      // The old stretch cannot be freed, so it should seldom be outgrown. What is never written to takes no memory.
      this.bytes = isLarge(bytes) || this.bytes >= 0 ? bytes + Math.min(2 * bytes, MAX_SPARE_BYTES) : bytes;
      this.address = this.workspace.reserve(this.bytes);
    }
    return this.address;
  }
}

/** Two rooms that take turns, so that one can be filled while the other is used, and a third for large pages. */
export class AlternatingRooms {
  private readonly rooms: Room[];
  private turn = 0;

  constructor(
    workspace: ParquetWorkspace,
    private readonly usualBytes: number,
  ) {
    this.rooms = [new Room(workspace), new Room(workspace), new Room(workspace)];
  }

  /** If the size {@link isLarge}, nothing that was taken before may still be in use. */
  take(bytes: number): number {
    this.turn = 1 - this.turn;
    return this.rooms[isLarge(bytes) ? 2 : this.turn].take(Math.max(bytes, this.usualBytes));
  }
}
