/** A set of characters: what JavaScript would write between `[` and `]`, or else a pattern that matches one of them. */
export type CharacterSet = { readonly members: string } | { readonly source: string };

export const ANY = "[\\s\\S]";

export const sourceOf = (set: CharacterSet): string => ("members" in set ? `[${set.members}]` : set.source);

export const escaped = (code: number): string => `\\u{${code.toString(16)}}`;

export function union(sets: readonly CharacterSet[]): CharacterSet {
  if (sets.length === 1) return sets[0];
  const members = sets.map((set) => ("members" in set ? set.members : "")).join("");
  const others = sets.flatMap((set) => ("source" in set ? [set.source] : []));
  // Inside a lookahead, a character that is in two of the sets is still tried only once.
  return others.length === 0 ? { members } : { source: `(?:(?=[${members}]|${others.join("|")})${ANY})` };
}

export function intersection(sets: readonly CharacterSet[]): CharacterSet {
  return sets.length === 1 ? sets[0] : { source: `(?:${sets.map((set) => `(?=${sourceOf(set)})`).join("")}${ANY})` };
}

export function complement(set: CharacterSet): CharacterSet {
  return { source: "members" in set ? `[^${set.members}]` : `(?:(?!${set.source})${ANY})` };
}
