const underscored = (name: string): string => name.replaceAll(".", "_");

/**
 * Finds columns by name. SparkR turns the dots in R's names into underscores, so either spelling finds a column
 * when only one fits.
 */
export function columnFinder(names: readonly string[]): (name: string) => string | undefined {
  const exact = new Set(names);
  let bySpelling: Map<string, string | undefined> | undefined;
  return (name) => {
    if (exact.has(name)) return name;
    if (!bySpelling) {
      bySpelling = new Map();
      for (const own of names) {
        // A spelling that two columns share finds neither.
        const spelling = underscored(own);
        bySpelling.set(spelling, bySpelling.has(spelling) ? undefined : own);
      }
    }
    return bySpelling.get(underscored(name));
  };
}
