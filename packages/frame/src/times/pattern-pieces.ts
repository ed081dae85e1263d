// Spark reads from left to right and never goes back, so it finds no date in `1312024` by `Mddyyyy`. Nor does it take
// `+0530` for `XXX`. Such text is read all the same where it can mean only one time.
import { isField, type PatternPart } from "./pattern";

/** Letters outside this list get no second try. */
const LETTERS = "yMdHhamsSX";

/** `lazy` is `?` to give a number as few digits as it can have, and is otherwise empty. */
function shapeOf(part: PatternPart, lazy: string): string {
  if (!isField(part)) return String(part).replace(/\W/g, "\\$&");
  const { letter, count } = part;
  if (letter === "X") return "Z|[+-]\\d\\d(?::?\\d\\d)?";
  if (letter === "a") return "[AP]M";
  if (letter === "M" && count > 2) return count === 3 ? "[a-z]{3}" : "[a-z]{3,9}";
  if (letter === "S") return `\\d{1,${count}}${lazy}`;
  return count > 1 ? `\\d{${count}}` : `\\d{1,${letter === "y" ? 4 : 2}}${lazy}`;
}

/** Cuts text into a piece for each part, or gives `undefined` if that can be done in no way, or in several. */
export function pieceCutter(parts: readonly PatternPart[]): (text: string) => string[] | undefined {
  const letters = parts.filter(isField).map(({ letter }) => letter);
  const isSimple = letters.every((letter, i) => LETTERS.includes(letter) && letters.indexOf(letter) === i);
  if (!isSimple || parts.some(Array.isArray)) return () => undefined;
  const [longest, shortest] = ["", "?"].map(
    (lazy) => new RegExp(`^${parts.map((part) => `(${shapeOf(part, lazy)})`).join("")}$`, "i"),
  );
  return (text) => {
    const pieces = longest.exec(text)?.slice(1);
    const others = pieces && shortest.exec(text)?.slice(1);
    return others?.every((piece, i) => piece === pieces?.[i]) ? pieces : undefined;
  };
}
