// The `scoring.ts` of a feature stage that has options.
import { checkOptions } from "@tildeml/core";
import * as z from "zod/mini";
import { type CheckedOptions, checksOf, type OptionTable, storedOptions } from "./options";
import type { ArrayCodecs, KnownLevels, RowStep, StageScoring } from "./scoring";

/** Such a stage as plain data. `Parts` is what its fit learnt. */
export type StageData<Table extends OptionTable = OptionTable, Parts = object> = Parts & {
  readonly kind: string;
  readonly uid: string;
  readonly options: CheckedOptions<Table>;
};

export interface ScoringWithOptions<Table extends OptionTable, Parts> extends StageScoring<StageData<Table, Parts>> {
  /** Its own. Every stage takes `uid` besides. */
  readonly options: Table;
}

/** The schema of what every such stage stores, fitted or not. */
export function commonFields(table: OptionTable): z.core.$ZodShape {
  return { uid: z.string(), options: storedOptions(table) };
}

/** Stored data with its options checked, and with the defaults of those that an older release lacked. */
export function withCheckedOptions<Data extends StageData>(table: OptionTable, data: Data): Data {
  return { ...data, options: checkOptions(data.kind, checksOf(table), data.options) };
}

/** Adds the storing and checking of `uid` and the options to what is the stage's own. */
export function stageScoring<Table extends OptionTable, Parts extends object = object>(own: {
  /** Names it in the JSON document, forever. */
  readonly kind: string;
  readonly options: Table;
  /** The schema of `Parts`. */
  fields?(codecs: ArrayCodecs): z.core.$ZodShape;
  /** Refuses, through `damaged`, parts that disagree with each other or with the options. */
  check?(data: StageData<Table, Parts>): void;
  rowStep(data: StageData<Table, Parts>, levels: KnownLevels): RowStep;
}): ScoringWithOptions<Table, Parts> {
  const { kind, options } = own;
  return {
    role: "stage",
    kind,
    options,
    fields: (codecs) => ({ ...commonFields(options), ...own.fields?.(codecs) }),
    check(data) {
      const checked = withCheckedOptions(options, data);
      own.check?.(checked);
    },
    rowStep: (data, levels) => own.rowStep(withCheckedOptions(options, data), levels),
  };
}
