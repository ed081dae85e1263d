// The local checks of a response, on a cluster. Spark finds a row at fault, and the local check words the message.
import type { Warning } from "@tildeml/core";
import type { Variance } from "@tildeml/linear";
import type { ServerFit, ServerRows, ServerValue } from "../../contract/cluster";
import type { FitPlan } from "../../contract/family";
import { DistributionSql } from "./cluster-sql";
import type { CheckedGlmOptions } from "./options";
import { checkResponseRange, responseRange } from "./response";
import { hasFixedDispersion } from "./settings";
import { countWarnings, MAX_COUNT_ERROR } from "./warnings";

function isOutside({ sql, label }: ServerRows, variance: Variance): ServerValue {
  const { of } = new DistributionSql(sql);
  const { min, max } = responseRange(variance);
  return of("or", of("<", label, min), of(">", label, max));
}

function isNoCount({ sql, label, weight, trials = weight }: ServerRows, variance: Variance): ServerValue {
  const { of } = new DistributionSql(sql);
  const count = variance === "binomial" ? of("*", label, trials) : label;
  const isFraction = of(">", of("abs", of("-", count, of("rint", count))), MAX_COUNT_ERROR);
  return of("and", isFraction, of("not", of("==", label, 1)));
}

export async function checkResponse(
  plan: FitPlan<CheckedGlmOptions>,
  server: ServerFit,
  variance: Variance,
): Promise<Warning[]> {
  if (variance === 0) return [];
  const { family } = plan.spec.options;
  await server.checkRows(
    (rows) => isOutside(rows, variance),
    (row) => {
      checkResponseRange(plan, row, family, variance);
      return [];
    },
  );
  if (!hasFixedDispersion(family)) return [];
  return server.checkRows(
    (rows) => isNoCount(rows, variance),
    (row) => countWarnings(plan.encoder, row, family),
  );
}
