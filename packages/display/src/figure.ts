import { extname } from "node:path";
import {
  checkOptions,
  fitLine,
  type Inspection,
  inspectText,
  limitArguments,
  quote,
  TildemlError,
  wrapText,
} from "@tildeml/core";
import { checkPath, OVERWRITE, type OverwriteOptions, type PathLike, writePieces } from "@tildeml/io";
import type { Content, Picture } from "./content";
import { drawing } from "./load";

/**
 * A report or a plot. A notebook shows it, and a terminal prints what it says as text.
 *
 * @example
 * await report(model, test).save("model.html");
 */
export class Figure {
  /** @internal Not private, so that deep equality tells figures apart. */
  readonly content: Content;

  /** @internal */
  constructor(content: Content) {
    this.content = content;
  }

  /**
   * A whole page, which needs no network or script.
   *
   * @example
   * response.end(report(model).toHtml());
   */
  toHtml(): string {
    return drawing().page(this.content);
  }

  /**
   * Writes an `.html` file, or for a plot an `.svg` one. A file that is already there is kept, unless `overwrite` is set.
   *
   * @example
   * await plotTree(model).save("tree.svg", { overwrite: true });
   */
  async save(path: PathLike, options?: OverwriteOptions): Promise<void> {
    const target = checkPath("save", path);
    const { overwrite } = checkOptions("save", OVERWRITE, options);
    const extension = extname(target).toLowerCase();
    if (extension === ".svg" && this instanceof Plot) return writePieces(target, overwrite, [this.toSvg()]);
    if (extension === ".html" || extension === ".htm") return writePieces(target, overwrite, [this.toHtml()]);
    const wanted =
      this instanceof Plot ? "a plot's path must end in .svg or .html" : "a report's path must end in .html";
    throw new TildemlError("INVALID_OPTION", `save: ${wanted}, not ${quote(target)}.`);
  }

  /** What the figure says, as plain text. */
  toString(): string {
    return this.content.text;
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](...call: Inspection): string {
    const full = (): string => {
      const lines = [...String(this).split("\n"), 'To see it drawn: await figure.save("figure.html")'];
      // Sentences are wrapped. Rows of a table or a tree are cut instead, to keep their alignment.
      return lines.map((line) => (/^\S.*\.$/.test(line) ? wrapText(line) : fitLine(line))).join("\n");
    };
    return inspectText(this, call, full, `[Figure: ${quote(this.content.title)}]`);
  }
}

/**
 * A figure that is one picture.
 *
 * @example
 * const svg = plotImportance(model).toSvg();
 */
export class Plot extends Figure {
  /** A self-contained SVG. Within a page it takes the page's text colour; as a file, the reader's light or dark theme. */
  toSvg(): string {
    return (this.content as Picture).svg;
  }
}

limitArguments(Figure.prototype, { toHtml: { advice: "Give options to the call that makes the figure." } });
limitArguments(Plot.prototype, { toSvg: { advice: "Give options to the call that makes the figure." } });
