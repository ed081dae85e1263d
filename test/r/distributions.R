# Records R's tails and quantiles: Rscript test/r/distributions.R > test/r/recorded/distributions.json
grid <- function(answer, ...) {
  cases <- unname(as.matrix(expand.grid(...)))
  cbind(cases, apply(cases, 1, function(case) do.call(answer, as.list(case))))
}
degrees <- c(1, 2, 7, 30, 1000, 1e7)
tails <- c(0.999, 0.5, 0.05, 1e-12, 1e-100)

cat(jsonlite::toJSON(digits = I(17), list(
  logGamma = grid(lgamma, c(1e-300, 1e-8, 0.5, 1, 1.5, 2, 3, 9.99, 10, 171.5, 1e7, 1e15)),
  t = grid(function(t, df) 2 * pt(-t, df), c(0, 1e-9, 0.99, 1.01, 2, 8, 30), degrees),
  critical = grid(function(level, df) qt((1 - level) / 2, df, lower.tail = FALSE), c(0.5, 0.95, 0.999999), degrees),
  chiSquared = grid(function(p, df) qchisq(p, df, lower.tail = FALSE), tails, degrees),
  f = grid(function(f, df1, df2) pf(f, df1, df2, lower.tail = FALSE), c(0.01, 0.9, 1.1, 3), c(2, 5, 300), degrees)
)), "\n")
