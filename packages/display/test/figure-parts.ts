/** The titles of a page's pictures. */
export const titlesOf = (figure) =>
  [...figure.toHtml().matchAll(/aria-label="([^"]+)"><desc>/g)].map(([, title]) => title.replace(/ (on|for) .*/, ""));

/** The cells of the table that a figure prints as. */
export const rowsOf = (figure) =>
  [...String(figure).matchAll(/^\|(.*)\|$/gm)].slice(1).map(([, row]) => row.split("|").map((cell) => cell.trim()));
