import type { StorageLevel } from "@tildeml/frame";
import type { Run } from "../wire/client";
import type { Message } from "../wire/codec";
import type { Relation } from "./build";

function flagsOf(level: StorageLevel): Message {
  const offHeap = level === "OFF_HEAP";
  return {
    use_disk: offHeap || level.includes("DISK"),
    use_memory: offHeap || level.includes("MEMORY"),
    use_off_heap: offHeap,
    deserialized: level.includes("MEMORY") && !level.includes("SER"),
    replication: Number(/\d$/.exec(level)?.[0] ?? 1),
  };
}

/** Asks the server to keep a relation's rows at that level, or with `null` to forget them. */
export async function store({ client, signal }: Run, relation: Relation, level: StorageLevel | null): Promise<void> {
  const request = level ? { persist: { relation, storage_level: flagsOf(level) } } : { unpersist: { relation } };
  await client.ask("AnalyzePlan", request, signal);
}
