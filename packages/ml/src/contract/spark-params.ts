// Options to and from Spark's params.
import { namesWhere, type OptionTable } from "./options";
import type { SparkReader } from "./spark-files";

type Options = Readonly<Record<string, unknown>>;

/** The given options that Spark's class has too. */
export function sparkOptions(table: OptionTable, options: Options): Record<string, unknown> {
  const names = namesWhere(table, ({ inSpark }) => inSpark).filter((name) => options[name] !== undefined);
  return Object.fromEntries(names.map((name) => [name, options[name]]));
}

/** `sparkOptions` in the form of Spark's files. */
export function toParams(table: OptionTable, options: Options): Record<string, unknown> {
  const entries = Object.entries(sparkOptions(table, options)).map(([name, value]) => {
    const { type } = table[name];
    return [name, type.toSpark ? type.toSpark(value) : value];
  });
  return Object.fromEntries(entries);
}

/** The options that a saved stage gives, yet to be checked. */
export function fromParams(table: OptionTable, stage: SparkReader): Record<string, unknown> {
  const entries = Object.entries(sparkOptions(table, stage.all)).map(([name, value]) => {
    const { type } = table[name];
    return [name, type.fromSpark ? type.fromSpark(stage, name) : value];
  });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}
