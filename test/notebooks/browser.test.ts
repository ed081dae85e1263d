import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import * as ml from "@tildeml/tildeml";
import { awkwardTable, wideTable } from "../display-cases";
import { ROOT } from "../python";
import { launchChromium } from "./chromium";

/** The pages and their screenshots stay here, to be looked at. */
const FOLDER = join(ROOT, ".cache", "screenshots");
const THEMES = ["light", "dark"];

let browser = null;
beforeAll(async () => {
  mkdirSync(FOLDER, { recursive: true });
  browser = await launchChromium();
});
afterAll(() => browser?.close());

/** Runs in the page: lists the texts that leave their picture, lie on another, are tiny, or fade into the background. */
function findFaults() {
  const faults = [];
  const luminance = (colour) => {
    const [r, g, b] = colour.match(/[\d.]+/g).map((part) => ((part / 255 + 0.055) / 1.055) ** 2.4);
    return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
  };
  const ground = luminance(getComputedStyle(document.body ?? document.documentElement).backgroundColor);
  for (const svg of document.querySelectorAll("svg")) {
    const frame = svg.getBoundingClientRect();
    const texts = [...svg.querySelectorAll("text")].map((text) => ({ text, box: text.getBoundingClientRect() }));
    for (const [i, { text, box }] of texts.entries()) {
      const fault = (what) => faults.push(`${svg.getAttribute("aria-label")}: "${text.textContent}" ${what}`);
      const { fill, fontSize } = getComputedStyle(text);
      if (box.left < frame.left || box.right > frame.right || box.top < frame.top || box.bottom > frame.bottom)
        fault("sticks out");
      if ((Number.parseFloat(fontSize) * frame.width) / svg.viewBox.baseVal.width < 8.5) fault("is tiny");
      if (Math.max(luminance(fill) / ground, ground / luminance(fill)) < 7) fault("is faint");
      for (const { text: other, box: its } of texts.slice(0, i)) {
        const across = Math.min(box.right, its.right) - Math.max(box.left, its.left);
        const down = Math.min(box.bottom, its.bottom) - Math.max(box.top, its.top);
        if (across > 1 && down > 2) fault(`lies on "${other.textContent}"`);
      }
    }
  }
  if (document.body && document.documentElement.scrollWidth > innerWidth) faults.push("the page scrolls sideways");
  if (document.querySelector("script, img, parsererror")) faults.push("it has a script, an image or an XML error");
  return { faults, isDark: ground < 0.2, pictures: document.querySelectorAll("svg").length };
}

async function expectLegible(figure, file, width = 1360) {
  await figure.save(join(FOLDER, file), { overwrite: true });
  const url = pathToFileURL(join(FOLDER, file)).href;
  const page = await browser.newPage({ viewport: { width, height: 900 }, offline: true });
  const events = [];
  page.on("request", (request) => request.url() !== url && events.push(request.url()));
  page.on("console", (message) => events.push(message.text()));
  await page.goto(url);
  for (const colorScheme of THEMES) {
    await page.emulateMedia({ colorScheme });
    const { pictures, ...found } = await page.evaluate(`(${findFaults})()`);
    await page.screenshot({ path: join(FOLDER, `${file}-${colorScheme}.png`), fullPage: file.endsWith(".html") });
    expect({ ...found, events }).toEqual({ faults: [], isDark: colorScheme === "dark", events: [] });
    expect(pictures).toBeGreaterThan(0);
  }
  await page.close();
}

const [titanic, iris, cars] = [ml.datasets.titanic(), ml.datasets.iris(), ml.datasets.mtcars()];
const [wide, awkward] = [wideTable(), awkwardTable()];
const forest = (data, formula) => ml.randomForest(data, formula, { seed: 1, numTrees: 30 });

test.each([
  ["titanic", () => forest(titanic, "Survived ~ ."), titanic],
  ["iris", () => ml.logit(iris, "Species ~ Sepal_Width"), iris],
  ["cars", () => ml.decisionTree(cars, "mpg ~ factor(cyl) + log(hp) + factor(am):wt"), cars],
  ["wide-regression", () => forest(wide, "y ~ . - band"), wide],
  ["wide-classes", () => forest(wide, "band ~ . - y"), wide],
  ["wide-logit", () => ml.logit(wide, "I(y > 4.5) ~ . - band", { regParam: 0.01 }), wide],
  ["counts", () => ml.glm(cars, "carb ~ hp + factor(cyl) + offset(log(gear))", { family: "poisson" }), cars],
  ["awkward", () => forest(awkward, "class ~ . - y"), awkward],
])(
  "the report of %s is legible in both themes, and asks for nothing",
  (name, fit, data) => expectLegible(ml.report(fit(), data), `${name}.html`),
  180_000,
);

test("a report fits a telephone", () =>
  expectLegible(ml.report(forest(iris, "Species ~ ."), iris), "narrow.html", 390));

const classifier = forest(awkward, "class ~ . - y");
const all = forest(wide, "y ~ . - band");
test.each([
  ["tree", () => ml.plotTree(classifier)],
  ["importance", () => ml.plotImportance(classifier, { data: awkward })],
  ["coefficients", () => ml.plotCoefficients(ml.logit(awkward, "I(y > 5) ~ . - class", { regParam: 0.1 }))],
  ["roc", () => ml.plotRoc(classifier, awkward)],
  ["precision-recall", () => ml.plotPrecisionRecall(classifier, awkward)],
  ["confusion", () => ml.plotConfusion(classifier, awkward)],
  ["predicted", () => ml.plotPredicted(forest(awkward, "y ~ ."), awkward)],
  ["residuals", () => ml.plotResiduals(ml.lm(awkward, "y ~ ."))],
  ["partial-dependence", () => ml.plotPartialDependence(classifier, awkward, awkward.columns[3])],
  ["shap", () => ml.plotShap(classifier, awkward)],
  ["200-importances", () => ml.plotImportance(all, { top: 200 })],
  ["200-shap", () => ml.plotShap(all, wide, { top: 200 })],
])("%s as a file is well-formed XML, and legible in both themes", (name, plot) => expectLegible(plot(), `${name}.svg`));

test("within a page, a plot takes the page's colours and leaves them alone", async () => {
  const page = await browser.newPage({ colorScheme: "light" });
  await page.setContent(`<body style="color:#eee;background:#111">${ml.plotRoc(classifier, awkward).toSvg()}</body>`);
  expect(await page.evaluate(`(${findFaults})()`)).toEqual({ faults: [], isDark: true, pictures: 1 });
  expect(await page.evaluate('getComputedStyle(document.querySelector("svg")).backgroundColor')).toBe(
    "rgba(0, 0, 0, 0)",
  );
});

test("the check itself finds a bad picture", async () => {
  const page = await browser.newPage();
  const texts =
    '<text y="20">one</text><text y="22">two</text><text x="90" y="50" fill="#ccc" font-size="6">far too long</text>';
  await page.setContent(
    `<body style="background:#fff"><svg aria-label="bad" width="100" height="60" viewBox="0 0 100 60">${texts}</svg></body>`,
  );
  const { faults } = await page.evaluate(`(${findFaults})()`);
  expect(faults.map((fault) => fault.replace(/^bad: "[^"]+" /, ""))).toEqual([
    'lies on "one"',
    "sticks out",
    "is tiny",
    "is faint",
  ]);
});
