// The readers' messages advise options, for most of which the command has no flag.

const NAMES_OPTION = /\boptions?\b|\b([Pp]ass|with) [a-z]\w+(: |, which)/;

/** What to add to a reader's messages, if any of them names an option. */
export function noteOnOptions(reader: string, messages: readonly string[]): string | undefined {
  if (!messages.some((message) => NAMES_OPTION.test(message))) return undefined;
  const flags = messages.some((message) => message.includes("header: false"))
    ? " Here, header: false is --no-header."
    : "";
  return `The options named are those of ${reader}(path, options) in a program, not flags of this command.${flags}`;
}
