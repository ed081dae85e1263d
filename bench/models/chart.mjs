const LEFT = 170;
const WIDTH = 420;
const ROW = 22;

/** A bar for each workload: the fastest peer's time to fit, over tildeml's. */
export function chart(bars) {
  const maxRatio = Math.ceil(Math.max(...bars.map(({ ratio }) => ratio)));
  const x = (ratio) => (LEFT + (ratio / maxRatio) * WIDTH).toFixed(1);
  const height = 56 + ROW * bars.length;
  const rows = bars.map(({ name, peer, ratio }, i) => {
    const y = 34 + ROW * i;
    return `<text x="${LEFT - 8}" y="${y + 12}" text-anchor="end">${name}</text>
<rect x="${LEFT}" y="${y}" width="${(x(ratio) - LEFT).toFixed(1)}" height="${ROW - 6}" fill="#4f86c6"/>
<text x="${Number(x(ratio)) + 6}" y="${y + 12}">${ratio.toFixed(1)}× ${peer}</text>`;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="740" height="${height}" font-family="sans-serif" font-size="13" fill="#222">
<title>How many times faster tildeml fits than the fastest peer</title>
<rect width="740" height="${height}" fill="#fff"/>
<text x="${LEFT}" y="20" font-weight="bold">How many times faster tildeml fits than the fastest peer</text>
${rows.join("\n")}
<path d="M${x(1)} 28V${height - 20}" stroke="#222" stroke-dasharray="3 3"/>
<text x="${x(1)}" y="${height - 6}" text-anchor="middle">as fast</text>
</svg>
`;
}
