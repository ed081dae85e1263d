/** The names, with underscores after any that an earlier one already has. */
export function distinctNames(names: readonly string[]): string[] {
  const taken = new Set<string>();
  for (let name of names) {
    while (taken.has(name)) name += "_";
    taken.add(name);
  }
  return [...taken];
}
