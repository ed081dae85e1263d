import type { SparkClass, Task } from "@tildeml/ml";

/** Made-up names, since Spark has none of these models. */
export function sparkClass(task: Task, name: string): SparkClass {
  return { task, estimator: `toys.${name}`, model: `toys.${name}Model`, wrapper: `r.${name}Wrapper`, uidPrefix: name };
}
