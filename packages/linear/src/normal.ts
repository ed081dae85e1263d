/** P(Z > z) for a standard normal Z, to about 14 digits far into the tail. */
export function normalTail(z: number): number {
  if (z < 0) return 1 - normalTail(-z);
  const density = Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);
  if (z < 2) {
    // Φ(z) - 1/2 = φ(z) · (z + z³/3 + z⁵/(3·5) + …)
    let series = 0;
    for (let term = z, n = 3; series + term > series; term *= (z * z) / n, n += 2) series += term;
    return 0.5 - density * series;
  }
  // Laplace's continued fraction for Mills's ratio.
  let fraction = z;
  for (let n = 150; n >= 1; n--) fraction = z + n / fraction;
  return density / fraction;
}
