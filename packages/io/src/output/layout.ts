// The records of `kernels/write/layout.ts`, which says what each field means.
import type { Workspace } from "@tildeml/compute";
import type { Names } from "../../generated/write-kernels";

export type WriteWorkspace = Workspace<Names>;

export const FIELD = ["kind", "quoting", "before", "values", "missing", "width", "offsets", "indices"] as const;
export const ROW_RANGE = ["from", "to", "output", "end"] as const;
export const CHUNK = ["kind", "entries", "values", "levels", "hasLevels", "maxLevel", "repeats", "output"] as const;

/** A kernel may overwrite this many bytes past the end of what it writes. */
export const OVERRUN_BYTES = 64;
