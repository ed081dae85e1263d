import { javaDouble } from "@tildeml/core";
import { type Forest, leftCategories, nodeWeight, treeCount } from "./forest";

/** One tree in Spark's words, its root indented by `indent` spaces. */
export function describeTree(forest: Forest, tree: number, indent: number): string {
  const lines: string[] = [];
  const visit = (node: number, margin: string): void => {
    const feature = forest.feature[node];
    if (feature < 0) {
      lines.push(`${margin}Predict: ${javaDouble(forest.prediction[node])}\n`);
      return;
    }
    const byCategory = forest.arity[node] > 0;
    const value = byCategory
      ? `{${Array.from(leftCategories(forest, node), javaDouble)}}`
      : javaDouble(forest.threshold[node]);
    const orMissing = forest.missingLeft?.[node] ? " or missing" : "";
    lines.push(`${margin}If (feature ${feature} ${byCategory ? "in" : "<="} ${value}${orMissing})\n`);
    visit(node + 1, `${margin} `);
    lines.push(`${margin}Else (feature ${feature} ${byCategory ? "not in" : ">"} ${value})\n`);
    visit(forest.right[node], `${margin} `);
  };
  visit(forest.treeStarts[tree], " ".repeat(indent));
  return lines.join("");
}

/** Gain × node weight for each feature that is split on, normalised within each tree and then overall. */
export function featureImportances(forest: Forest): Map<number, number> {
  const { feature, gain, treeStarts } = forest;
  const add = (sums: Map<number, number>, key: number, value: number): unknown =>
    sums.set(key, (sums.get(key) ?? 0) + value);
  const overall = new Map<number, number>();
  for (let tree = 0; tree < treeCount(forest); tree++) {
    const own = new Map<number, number>();
    for (let node = treeStarts[tree]; node < treeStarts[tree + 1]; node++) {
      if (feature[node] >= 0) add(own, feature[node], gain[node] * nodeWeight(forest, node));
    }
    // A lone tree is normalised only once.
    for (const [key, value] of treeCount(forest) === 1 ? own : normalised(own)) add(overall, key, value);
  }
  return normalised(overall);
}

function normalised(sums: Map<number, number>): Map<number, number> {
  const entries = [...sums].sort(([a], [b]) => a - b);
  const total = entries.reduce((sum, [, value]) => sum + value, 0);
  return new Map(entries.map(([key, value]) => [key, total === 0 ? 0 : value / total]));
}
