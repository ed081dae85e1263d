const IOTA_BELOW = "\u0345";

/** The form that starts a word. It is the upper case, except for the few letters that Unicode gives a title case. */
function titleCase(letter: string): string {
  const code = letter.codePointAt(0) as number;
  if (code < 0x80) return letter.toUpperCase();
  // Georgian words start with a small letter.
  if (code >= 0x10d0 && code <= 0x10ff) return letter;
  // The digraphs Dž, Lj, Nj and Dz each lie between their upper and lower case.
  const digraph = [0x1c5, 0x1c8, 0x1cb, 0x1f2].find((title) => Math.abs(code - title) <= 1);
  if (digraph) return String.fromCodePoint(digraph);
  const parts = letter.normalize("NFD");
  if (parts.length > 1 && parts.endsWith(IOTA_BELOW)) {
    const capital = parts.slice(0, -1).toUpperCase().normalize();
    const composed = (capital + IOTA_BELOW).normalize();
    return composed.length === 1 ? composed : capital + IOTA_BELOW;
  }
  // In a ligature, such as ß or ﬁ, only the first letter is a capital.
  return letter.toUpperCase().replace(/(?<=\p{Lu}).+/u, (rest) => rest.toLowerCase());
}

function capitalised(word: string): string {
  if (word === "") return word;
  const first = String.fromCodePoint(word.codePointAt(0) as number);
  // The whole word is lowered, since a sigma's form depends on the letters before it.
  return titleCase(first) + word.toLowerCase().slice(first.toLowerCase().length);
}

/** Only a space starts a new word. */
export const initcap = (text: string): string => text.split(" ").map(capitalised).join(" ");
