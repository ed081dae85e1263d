// Some habits of JavaScript are errors in Java. They can mean only one thing, so they are accepted.

function respelledSet(set: string): string {
  if (set === "[^]") return "[\\s\\S]";
  if (set.includes("&&")) return set;
  const spellings: Record<string, string> = { "[": "\\[", "\\b": "\\x08", "\\0": "\\x00" };
  return `[${set.slice(1).replace(/\\0\d|\\[\s\S]|\[/g, (piece) => spellings[piece] ?? piece)}`;
}

/** The pattern in Java's spelling, if it has `[^]`, `\0`, or a `[` or `\b` within a set. */
export function fromJavaScript(pattern: string): string {
  return pattern.replace(/\\0\d|\\[\s\S]|\[(?:\\[\s\S]|[^\]\\])*\]?/g, (piece) => {
    if (piece === "\\0") return "\\x00";
    return piece[0] === "[" ? respelledSet(piece) : piece;
  });
}
