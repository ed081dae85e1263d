export const line = (...cells) => `| ${cells.join(" | ")} |`;
export const formatRatio = (ratio) => `${ratio < 20 ? ratio.toFixed(1) : Math.round(ratio)}×`;
export const formatCount = (count) => Math.round(count).toLocaleString("en-US");
