/** What was probably meant by a name that is no column. `isCompared` says that it stands as m does in `sex = m`. */
export function adviceForName(name: string, isCompared: boolean): string | undefined {
  if (name === "NA") return isCompared ? "For missing values, write IS NULL." : "A missing value is NULL.";
  if (name === "na.rm") return "Aggregates skip missing values by themselves, so leave na.rm out.";
  return isCompared ? `For text, write '${name}'.` : undefined;
}
