/**
 * The median time of `job`, with what `check` makes of its first result, and the process's peak memory up to that
 * result. The first run warms the code up. One of over ten seconds is not repeated. `prepare` is not timed.
 */
export async function measured(job, check, repeats, prepare = () => {}) {
  async function timed() {
    prepare();
    globalThis.gc();
    const start = performance.now();
    return { result: await job(), ms: performance.now() - start };
  }
  const { first, peakMb, digest } = await timed().then(({ result, ms }) => ({
    first: ms,
    peakMb: Math.round(process.resourceUsage().maxRSS / 1024),
    digest: check(result),
  }));
  const times = first > 10_000 ? [first] : [];
  while (first <= 10_000 && times.length < repeats) times.push((await timed()).ms);
  return { ms: times.sort((a, b) => a - b)[times.length >> 1], digest, peakMb };
}
