// Tables in a query may share column names, so each column of a plan has an id: its name and then a serial number. The
// number is written in Unicode's noncharacters, so taking those out of one of the engine's messages leaves the user's names.
import { formatCount, TildemlError } from "@tildeml/core";

const FIRST_DIGIT = 0xfdd0;
const BASE = 32;
const MAX_LABEL_LENGTH = 80;
const MAX_IDS = 1_000_000;

export const withoutSerials = (text: string): string => text.replace(/[\ufdd0-\ufdef]/g, "");

export class Ids {
  private count = 0;

  /** A new id, which messages show as `name`. That may be another id. */
  next(name: string): string {
    if (++this.count > MAX_IDS) {
      const limit = `A query has at most ${formatCount(MAX_IDS)} columns, counting those of every table and SELECT in it.`;
      throw new TildemlError("LIMIT_EXCEEDED", limit);
    }
    let id = withoutSerials(name.length > MAX_LABEL_LENGTH ? `${name.slice(0, MAX_LABEL_LENGTH)}…` : name);
    for (let rest = this.count; rest > 0; rest = Math.floor(rest / BASE)) {
      id += String.fromCharCode(FIRST_DIGIT + (rest % BASE));
    }
    return id;
  }

  copies(ids: readonly string[]): string[] {
    return ids.map((id) => this.next(id));
  }
}
