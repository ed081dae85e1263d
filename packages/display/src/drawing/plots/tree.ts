import { checkOptions, is, plural } from "@tildeml/core";
import { chooseClass, type Model, type Trees } from "@tildeml/ml";
import { type Forest, nodeStats, nodeWeight, treeCount, treeDepth } from "@tildeml/trees";
import type { Picture } from "../../content";
import { rangeOf } from "../chart";
import { featureAt, splitTexts } from "../splits";
import {
  classesOf,
  forestOf,
  indicesOfLargest,
  lacksCounts,
  responseName,
  viewForDrawing,
  wrongModelError,
} from "../subject";
import {
  BOLD_WIDTH_FACTOR,
  type Body,
  COLOURS,
  colourOf,
  GREY,
  type LegendKey,
  label,
  MUTED,
  picture,
  round,
  tag,
  tooltip,
  translated,
} from "../svg";
import { clean, FONT_SIZE, fit, formatNumber, formatShare, formatWeight, maxTextWidth, textWidth, wrap } from "../text";

const MAX_SPLITS = 127;
const MAX_LEVELS = { inBox: 8, inTooltip: 100 };
const TEXT_WIDTH = 180;
const PADDING = 7;
const LINE_HEIGHT = 15;
const BAR_HEIGHT = 4;
const COLUMN_GAP = 22;
const ROW_GAP = 6;

interface Box {
  readonly depth: number;
  readonly condition: string;
  readonly conditionLines: string[];
  readonly details: string[];
  /** The parts of the bar at the bottom of the box, each with its share of the width. */
  readonly bar: { colour: string; share: number }[];
  readonly isLeaf: boolean;
  readonly children: Box[];
}

export function plotTree(given: unknown, options: unknown): Picture {
  const { model } = viewForDrawing("plotTree", given);
  if (!model.capabilities.trees)
    throw wrongModelError("plotTree", "a tree or a forest", "For a model with coefficients, use plotCoefficients.");
  const shape = { tree: is.or(is.integer(0, treeCount(forestOf(model)) - 1), 0), depth: is.or(is.integer(0, 30), 4) };
  const { tree, depth } = checkOptions("plotTree", shape, options);
  return drawTree(model, tree, depth);
}

/** The splits to draw: all down to `depth`, or if they are too many, those with the most rows. */
function chooseSplits(forest: Forest, root: number, depth: number): { splits: number[]; capped: boolean } {
  const splits: number[] = [];
  const waiting: { node: number; level: number }[] = [];
  const enqueue = (node: number, level: number): void => {
    if (forest.feature[node] >= 0 && level < depth) waiting.push({ node, level });
  };
  enqueue(root, 0);
  while (waiting.length > 0 && splits.length < MAX_SPLITS) {
    const weights = waiting.map(({ node }) => nodeWeight(forest, node));
    const [heaviest] = indicesOfLargest(weights, 1);
    const [{ node, level }] = waiting.splice(heaviest, 1);
    splits.push(node);
    enqueue(node + 1, level + 1);
    enqueue(forest.right[node], level + 1);
  }
  return { splits, capped: waiting.length > 0 };
}

function splitsBelow({ feature, right }: Forest, node: number): number {
  let last = node;
  while (feature[last] >= 0) last = right[last];
  return (last - node) / 2;
}

/** What a node predicts, in words and as a bar. In a regression, the bar runs from the tree's lowest prediction to its highest. */
function nodeDescriber(model: Model, tree: number): (node: number) => { predictionText: string; bar: Box["bar"] } {
  const { forest, isEnsemble } = model.capabilities.trees as Trees;
  const { thresholds } = model.data;
  const [min, max] = rangeOf(forest.prediction.subarray(forest.treeStarts[tree], forest.treeStarts[tree + 1]));
  const digits = Math.min(15, 3 + Math.max(0, Math.floor(Math.log10(Math.max(-min, max) / (max - min)))));
  const classes = classesOf(model);
  const hasCounts = !lacksCounts(model);
  return (node) => {
    const weight = nodeWeight(forest, node);
    const prediction = forest.prediction[node];
    if (!hasCounts)
      return { predictionText: forest.classes > 0 ? classes[prediction] : formatNumber(prediction, digits), bar: [] };
    if (!(weight > 0)) return { predictionText: "empty", bar: [] };
    if (forest.classes === 0) {
      const share = (prediction - min) / (max - min);
      return {
        predictionText: formatNumber(prediction, digits),
        bar: share > 0 ? [{ colour: COLOURS[0], share }] : [],
      };
    }
    const shares = nodeStats(forest, node).map((classWeight) => classWeight / weight);
    const chosen = !isEnsemble && thresholds ? chooseClass(shares, 0, shares.length, thresholds) : prediction;
    const others = shares.subarray(COLOURS.length).reduce((sum, share) => sum + share, 0);
    const bar = [...shares.subarray(0, COLOURS.length), others].map((share, i) => ({ colour: colourOf(i), share }));
    return {
      predictionText: `${fit(classes[chosen], 140)} (${formatShare(shares[chosen])})`,
      bar: bar.filter(({ share }) => share > 0),
    };
  };
}

function boxesOf(model: Model, tree: number, splits: readonly number[]): Box {
  const forest = forestOf(model);
  const shorten = (text: string): string => fit(text, 2.5 * TEXT_WIDTH, FONT_SIZE * BOLD_WIDTH_FACTOR);
  const tooltipFormat = { formatName: clean, maxLevels: MAX_LEVELS.inTooltip };
  const boxFormat = { formatName: shorten, maxLevels: MAX_LEVELS.inBox };
  const describeNode = nodeDescriber(model, tree);
  const hasCounts = !lacksCounts(model);
  const boxOf = (node: number, condition: string, short: string, depth: number): Box => {
    const { predictionText, bar } = describeNode(node);
    const weight = nodeWeight(forest, node);
    const count = forest.rawCount[node];
    const size = weight === count ? plural(count, "row") : `weight ${formatWeight(weight)}`;
    const isLeaf = forest.feature[node] < 0;
    const isOpen = splits.includes(node);
    const phrases = hasCounts ? [predictionText, size] : [`predicts ${predictionText}`];
    const details = textWidth(phrases.join(" · ")) > TEXT_WIDTH ? phrases : [phrases.join(" · ")];
    if (!isLeaf && !isOpen) details.push(`${plural(splitsBelow(forest, node), "more split")} …`);
    const children: Box[] = [];
    if (isOpen) {
      const [left, right] = splitTexts(model, node, splits, tooltipFormat);
      const [shortLeft, shortRight] = splitTexts(model, node, splits, boxFormat);
      children.push(boxOf(node + 1, left, shortLeft, depth + 1));
      children.push(boxOf(forest.right[node], right, shortRight, depth + 1));
    }
    const conditionLines = wrap(short, TEXT_WIDTH, 12, FONT_SIZE * BOLD_WIDTH_FACTOR);
    return { depth, condition, conditionLines, details, bar, isLeaf, children };
  };
  return boxOf(forest.treeStarts[tree], "All rows", "All rows", 0);
}

const flatten = (box: Box): Box[] => [box, ...box.children.flatMap(flatten)];
const heightOf = (box: Box): number => LINE_HEIGHT * (box.conditionLines.length + box.details.length) + BAR_HEIGHT + 12;

function drawBox(box: Box, width: number): string {
  const height = heightOf(box);
  const innerWidth = width - 2 * PADDING;
  const frame = { width, height, rx: 5, stroke: "currentColor", "stroke-opacity": box.isLeaf ? 0.55 : 0.3 };
  const lines = [...box.conditionLines, ...box.details].map((line, i) =>
    label(PADDING, 11 + LINE_HEIGHT * i, line, i < box.conditionLines.length ? { "font-weight": "bold" } : MUTED),
  );
  let x = PADDING;
  const bar = box.bar.map(({ colour, share }) => {
    x += share * innerWidth;
    return tag("rect", {
      x: x - share * innerWidth,
      y: height - BAR_HEIGHT - 5,
      width: share * innerWidth,
      height: BAR_HEIGHT,
      fill: colour,
    });
  });
  return [
    box.conditionLines.length > 1 ? tooltip(box.condition) : "",
    tag("rect", { ...frame, "fill-opacity": box.isLeaf ? 0.07 : 0 }),
    tag("rect", {
      x: PADDING,
      y: height - BAR_HEIGHT - 5,
      width: innerWidth,
      height: BAR_HEIGHT,
      "fill-opacity": 0.12,
    }),
    ...lines,
    ...bar,
  ].join("");
}

/** From left to right, so that long conditions have room: a column for each depth, and a band for each subtree. */
function layOut(root: Box): Body {
  const widths: number[] = [];
  for (const { depth, conditionLines, details } of flatten(root)) {
    const textSize = Math.max(maxTextWidth(conditionLines, FONT_SIZE * BOLD_WIDTH_FACTOR), maxTextWidth(details));
    widths[depth] = Math.max(widths[depth] ?? 0, Math.ceil(textSize) + 2 * PADDING);
  }
  const leftOf = (depth: number): number => widths.slice(0, depth).reduce((sum, width) => sum + width + COLUMN_GAP, 0);
  const boxes: string[] = [];
  const links: string[] = [];
  const place = (box: Box, top: number): { middle: number; bottom: number } => {
    const height = heightOf(box);
    const x = leftOf(box.depth);
    let middle = top + height / 2;
    let bottom = top + height;
    if (box.children.length > 0) {
      const upper = place(box.children[0], top);
      const lower = place(box.children[1], upper.bottom + ROW_GAP);
      middle = Math.max(middle, (upper.middle + lower.middle) / 2);
      bottom = Math.max(lower.bottom, middle + height / 2);
      const from = x + widths[box.depth];
      const bend = COLUMN_GAP / 2;
      for (const child of [upper, lower])
        links.push(`M${from} ${round(middle)}h${bend}V${round(child.middle)}h${bend}`);
    }
    boxes.push(translated(x, middle - height / 2, drawBox(box, widths[box.depth])));
    return { middle, bottom };
  };
  const { bottom } = place(root, 2);
  const lines = tag("path", { d: links.join(""), fill: "none", stroke: "currentColor", "stroke-opacity": 0.45 });
  return { width: leftOf(widths.length) - COLUMN_GAP, height: bottom, markup: lines + boxes.join("") };
}

function legendOf(model: Model, boxes: readonly Box[]): LegendKey[] {
  const used = new Set(boxes.flatMap(({ bar }) => bar.map(({ colour }) => colour)));
  const keys = classesOf(model)
    .slice(0, COLOURS.length)
    .map((text, i) => ({ colour: colourOf(i), text }));
  return [...keys, { colour: GREY, text: "other classes" }].filter(({ colour }) => used.has(colour));
}

export function drawTree(model: Model, tree: number, depth: number): Picture {
  const { forest, isEnsemble, title } = model.capabilities.trees as Trees;
  const { splits, capped } = chooseSplits(forest, forest.treeStarts[tree], depth);
  const root = boxesOf(model, tree, splits);
  const boxes = flatten(root);
  const fullDepth = treeDepth(forest, tree);
  const boxContent = forest.classes > 0 ? "the predicted class and its share" : `the mean of ${responseName(model)}`;
  return picture(
    {
      title: `${title(tree)} for ${responseName(model)}`,
      notes: [
        !lacksCounts(model)
          ? `Each box gives ${boxContent}${isEnsemble ? " among the rows that this tree drew" : ""}.`
          : "MLlib saves no counts of rows.",
        splits.some((node) => featureAt(model.data.encoder, forest.feature[node]).term.ranks) &&
          "In training, a rare level's rows were placed by the level's other rows, so the counts need not match the levels named.",
        capped
          ? `The ${MAX_SPLITS} splits with the most rows, of ${formatWeight(splitsBelow(forest, forest.treeStarts[tree]))}.`
          : depth < fullDepth && `Drawn to depth ${depth} of ${fullDepth}.`,
      ],
      legend: legendOf(model, boxes),
      text: boxes
        .map((box) => `${"  ".repeat(box.depth)}${clean(box.condition)}: ${box.details.join(" · ")}`)
        .join("\n"),
    },
    layOut(root),
  );
}
