import { plural } from "@tildeml/core";
import { type Forest, statCount, treeCount } from "@tildeml/trees";
import * as z from "zod/mini";
import { type Compression, pack, unpack } from "./packing";
import { damaged, MAX_CLASSES, MAX_FEATURES, MAX_NUMBERS, whole } from "./values";

const MAX_DEPTH = 30;
const MAX_CATEGORIES = 2 ** 20;
export const MAX_NODES = 2 ** 25;

/** Nodes in pre-order, tree after tree. That order alone settles which node is whose child. */
export type UnlinkedForest = Omit<Forest, "treeStarts" | "right">;

function link(feature: Int32Array): Pick<Forest, "treeStarts" | "right"> {
  const starts = [0];
  const right = new Int32Array(feature.length).fill(-1);
  // The splits above the node at hand.
  const path: number[] = [];
  for (let node = 0; node < feature.length; node++) {
    if (feature[node] >= 0) {
      if (path.push(node) > MAX_DEPTH) throw damaged(`tree ${starts.length - 1} is deeper than ${MAX_DEPTH}`);
      continue;
    }
    while (path.length > 0 && right[path[path.length - 1]] >= 0) path.pop();
    if (path.length > 0) right[path[path.length - 1]] = node + 1;
    else starts.push(node + 1);
  }
  if (path.length > 0) throw damaged(`tree ${starts.length - 1} is cut short`);
  return { treeStarts: Int32Array.from(starts), right };
}

function nodeFault(forest: UnlinkedForest, node: number): string | undefined {
  const { classes, features, categories, categoryStarts } = forest;
  const feature = forest.feature[node];
  const arity = forest.arity[node];
  const prediction = forest.prediction[node];
  const from = categoryStarts[node];
  const to = categoryStarts[node + 1];
  if (feature < -1 || feature >= features) return `splits on feature ${feature}, but there are ${features}`;
  if (arity < 0 || arity > MAX_CATEGORIES || (feature < 0 && arity > 0)) return `has ${arity} categories`;
  if (to < from || to > categories.length) return "has a list of categories that is out of range";
  for (let at = from, min = 0; at < to; min = categories[at++] + 1) {
    if (categories[at] < min || categories[at] >= arity) return `repeats category ${categories[at]} or has none such`;
  }
  // The scorer marks its leaves with NaN.
  if (feature >= 0) return arity === 0 && Number.isNaN(forest.threshold[node]) ? "has no threshold" : undefined;
  const isClass = Number.isInteger(prediction) && prediction >= 0 && prediction < classes;
  return classes > 0 && !isClass ? `predicts class ${prediction}, but there are ${classes}` : undefined;
}

/** Links stored nodes into a forest, and checks all that the scorer and the recursive walks take on trust. */
export function linkForest(nodes: UnlinkedForest, trees: number): Forest {
  const forest = { ...nodes, ...link(nodes.feature) };
  if (treeCount(forest) !== trees) throw damaged(`there should be ${plural(trees, "tree")}, not ${treeCount(forest)}`);
  let categories = 0;
  for (let tree = 0; tree < trees; tree++) {
    for (let root = forest.treeStarts[tree], node = root; node < forest.treeStarts[tree + 1]; node++) {
      const fault = nodeFault(forest, node);
      if (fault) throw damaged(`node ${node - root} of tree ${tree} ${fault}`);
      categories += forest.arity[node];
    }
  }
  if (categories > MAX_NUMBERS) throw damaged("the splits have too many categories");
  return forest;
}

export function packMissingSides({ missingLeft }: Forest, compression: Compression): string | undefined {
  return missingLeft && pack(missingLeft, compression);
}

/** The forest with the sides that `packMissingSides` stored. */
export function withMissingSides(forest: Forest, packed: string | undefined, compression: Compression): Forest {
  if (packed === undefined) return forest;
  const { feature, arity } = forest;
  const missingLeft = unpack("the forest's missingLeft", packed, Uint8Array, feature.length, compression);
  const wrong = missingLeft.findIndex((side, node) => side > Number(feature[node] >= 0 && arity[node] === 0));
  if (wrong >= 0) throw damaged(`node ${wrong} cannot have the side ${missingLeft[wrong]} for missing numbers`);
  return { ...forest, missingLeft };
}

const PACKED = z.string();

export function forestCodec(compression: Compression): z.ZodMiniType<Forest> {
  const packOf = (values: Int32Array | Float64Array): string => pack(values, compression);
  return z.codec(
    z.object({
      classes: whole(0, MAX_CLASSES),
      features: whole(0, MAX_FEATURES),
      trees: whole(1, MAX_NODES),
      nodes: whole(1, MAX_NODES),
      feature: PACKED,
      threshold: PACKED,
      arity: PACKED,
      categoryStarts: PACKED,
      categories: PACKED,
      stats: PACKED,
      rawCount: PACKED,
      impurity: PACKED,
      gain: PACKED,
      prediction: PACKED,
      missingLeft: z.optional(PACKED),
    }),
    z.custom<Forest>(),
    {
      decode({ classes, features, trees, nodes, missingLeft, ...packed }): Forest {
        const integers = (name: keyof typeof packed, length = nodes): Int32Array =>
          unpack(`the forest's ${name}`, packed[name], Int32Array, length, compression);
        const doubles = (name: keyof typeof packed, length = nodes): Float64Array =>
          unpack(`the forest's ${name}`, packed[name], Float64Array, length, compression);
        const categoryStarts = integers("categoryStarts", nodes + 1);
        if (categoryStarts[0] !== 0 || categoryStarts[nodes] < 0) throw damaged("the categories are out of range");
        const unlinked = {
          classes,
          features,
          feature: integers("feature"),
          threshold: doubles("threshold"),
          arity: integers("arity"),
          categoryStarts,
          categories: integers("categories", categoryStarts[nodes]),
          stats: doubles("stats", nodes * statCount({ classes })),
          rawCount: doubles("rawCount"),
          impurity: doubles("impurity"),
          gain: doubles("gain"),
          prediction: doubles("prediction"),
        };
        return withMissingSides(linkForest(unlinked, trees), missingLeft, compression);
      },
      encode: (forest) => ({
        classes: forest.classes,
        features: forest.features,
        trees: treeCount(forest),
        nodes: forest.feature.length,
        feature: packOf(forest.feature),
        threshold: packOf(forest.threshold),
        arity: packOf(forest.arity),
        categoryStarts: packOf(forest.categoryStarts),
        categories: packOf(forest.categories.subarray(0, forest.categoryStarts.at(-1))),
        stats: packOf(forest.stats),
        rawCount: packOf(forest.rawCount),
        impurity: packOf(forest.impurity),
        gain: packOf(forest.gain),
        prediction: packOf(forest.prediction),
        missingLeft: packMissingSides(forest, compression),
      }),
    },
  );
}
