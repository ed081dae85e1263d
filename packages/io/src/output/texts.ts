import type { StringColumn } from "@tildeml/frame";
import { Arena } from "./arena";
import type { WriteWorkspace } from "./layout";

/** Past this, the texts are forgotten before the next wave, and stored again as they come up. */
const MAX_KEPT_BYTES = 2 ** 25;

/** How a format spells a text. `row` is one that has it, for an error's message. */
export type SpellText = (text: string, row: number) => string;

/** The entries of the columns' dictionaries in the kernels' memory. Each is spelt and stored when a row first has it. */
export class StoredTexts {
  private readonly arena: Arena;
  /** For each entry of a column's dictionary, its address or 0, and its length in bytes. */
  private readonly places = new Map<StringColumn, Uint32Array>();

  constructor(workspace: WriteWorkspace) {
    this.arena = new Arena(workspace);
  }

  /** Call this only between waves, since it ends the use of all addresses given so far. */
  forgetIfLarge(): void {
    if (this.arena.bytes <= MAX_KEPT_BYTES) return;
    this.arena.clear();
    for (const places of this.places.values()) places.fill(0);
  }

  /**
   * Fills `addresses` with the texts of the rows from `from` on, with NaN for a missing one. Adds each one's length to
   * its place in `lengths`.
   */
  locate(column: StringColumn, spell: SpellText, from: number, addresses: Float64Array, lengths: Float64Array): void {
    const { codes, dictionary } = column;
    const places = this.places.get(column) ?? new Uint32Array(2 * dictionary.length);
    this.places.set(column, places);
    for (let i = 0; i < addresses.length; i++) {
      const code = codes[from + i];
      if (code < 0) {
        addresses[i] = NaN;
        continue;
      }
      if (places[2 * code] === 0) {
        const text = spell(dictionary[code], from + i);
        places[2 * code + 1] = Buffer.byteLength(text);
        places[2 * code] = this.arena.store(text, places[2 * code + 1]);
      }
      addresses[i] = places[2 * code];
      lengths[i] += places[2 * code + 1];
    }
  }
}
