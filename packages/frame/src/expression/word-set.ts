/** The words of a text, which is a short way to write a set of names. */
export const words = (text: string): ReadonlySet<string> => new Set(text.split(/\s+/));
