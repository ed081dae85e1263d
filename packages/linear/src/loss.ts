/** What each row adds to the objective. Huber's is taken at a fixed scale. */
export type Loss =
  | { readonly kind: "log" | "squared" }
  | { readonly kind: "huber"; readonly epsilon: number; readonly scale: number };

/** As in kernels/state.ts. */
export const LOSS_CODES: Readonly<Record<Loss["kind"], number>> = { log: 0, squared: 1, huber: 2 };
