// The kernels import this file too, so it keeps to what AssemblyScript compiles.

/**
 * P(Z > z) for a standard normal Z, to about 14 digits far into the tail. It is the midpoint rule, in steps of 1/2, on
 * an integral for erfc, with a term for the integrand's poles (Matta and Reichel 1971).
 */
export function normalTail(z: number): number {
  const x = Math.abs(z) * Math.SQRT1_2;
  // The weights are exp(-t²), and each is the one before times a factor that falls by exp(-1/2).
  let weight: number = 0.9394130628134758;
  let factor: number = 1;
  let sum: number = 0;
  for (let t: number = 0.25; t < 6.5; t += 0.5) {
    sum += weight / (t * t + x * x);
    factor *= 0.6065306597126334;
    weight *= factor;
  }
  let tail: number = x > 28 ? 0 : (x * sum * Math.exp(-0.5 * z * z)) / (2 * Math.PI);
  if (x < 2 * Math.PI) tail += 1 / (1 + Math.exp(4 * Math.PI * x));
  return z < 0 ? 1 - tail : tail;
}
