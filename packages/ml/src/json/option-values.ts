// The stored forms of options that name classes.
import { isDate, isRecord } from "@tildeml/core";
import * as z from "zod/mini";
import type { Label } from "../classes";
import { ANY_NUMBER, DOUBLE, LONG } from "./values";

export const LABEL = z.codec(
  z.union([
    z.string(),
    z.boolean(),
    z.object({ number: DOUBLE }),
    z.object({ long: LONG }),
    z.object({ time: DOUBLE }),
  ]),
  z.custom<Label>(),
  {
    decode(label) {
      if (typeof label !== "object") return label;
      return "time" in label ? new Date(label.time) : "long" in label ? label.long : label.number;
    },
    encode(label) {
      if (isDate(label)) return { time: label.getTime() };
      return typeof label === "number" ? { number: label } : typeof label === "bigint" ? { long: label } : label;
    },
  },
);

/** Pairs, since a label may be any text, `__proto__` too. */
export const BY_LABEL = z.codec(
  z.object({ byLabel: z.array(z.tuple([z.string(), ANY_NUMBER])) }),
  z.custom<Record<string, number>>(isRecord),
  { decode: ({ byLabel }) => Object.fromEntries(byLabel), encode: (record) => ({ byLabel: Object.entries(record) }) },
);
