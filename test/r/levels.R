# Records R's levels of cut and ifelse, and its terms of nested formulas: Rscript test/r/levels.R > test/r/recorded/levels.json
data <- data.frame(
  x = c(-3, 0, 1.125, 2.5, 10, 10, 15, NA, 20, 1005, 123456),
  small = c(1, 1, 2, 3, 5, 8, 13, 21, 34, NA, 55) / 1e5,
  close = 1000 + 0:10 / 100,
  five = 5,
  g = c("a", "b", "c", NA, "a", "b", "c", "a", "b", "c", "a")
)
written <- c(
  "cut(x, 3)", "cut(small, 4)", "cut(close, 5, right = FALSE)", "cut(five, 3)", "cut(five - 5, 2)",
  "cut(x, c(0, 10, 20))", "cut(x, c(20, 0, 10), include.lowest = TRUE)", "cut(x, c(0, 10, 20), right = FALSE)",
  "cut(x, c(0, 10, 20), right = F, include.lowest = T)", "cut(x, c(-Inf, -1, 10, Inf))", "cut(x, c(-5, 10, Inf))",
  "cut(x, c(-3, 1.125, 2.5, 1005, 123456))", "cut(x, c(-3, 1.125, 2.5, 1005, 123456), dig.lab = 6)",
  "cut(x, c(0, 2.5, 15, 25), dig.lab = 1)", "cut(x, c(0, 10, 10.00000000000001, 20))",
  "cut(x, breaks = c(-Inf, seq(0, 20, 5), Inf))", "cut(small, seq(0, 0.0006, length.out = 4))", "cut(x, -1:3 * 5)",
  "cut(x, quantile(x, na.rm = TRUE), include.lowest = TRUE)", "cut(x, 10^(0:4))",
  "cut(x, c(-Inf, 0, 10, Inf), labels = c('low', 'mid', 'high'))", "cut(x, c(-Inf, 0, 10, Inf), c('out', 'in', 'out'))",
  "cut(x, c(0, 10, 20), labels = 1:2)", "factor(cut(log(small), 2))",
  "ifelse(x > 5, 'big', 'small')", "ifelse(x < 0, NA, ifelse(x < 15, 'low', g))", "ifelse(is.na(g), 'none', g)",
  "ifelse(g %in% c('a', 'b'), 'early', 'other')", "ifelse(x > median(x, na.rm = TRUE), 'above', 'below')"
)
levels <- lapply(written, function(term) {
  values <- eval(str2lang(term), data)
  list(term = jsonlite::unbox(term), values = as.character(values), order = if (is.factor(values)) levels(droplevels(values)))
})

nested <- c(
  "a/b", "a/b/c", "(a + b)/c", "a/(b + c)", "a * b/c", "a/b * c", "a:b/c", "a/b:c", "(a + b - b)/c", "a/(b + c - c)",
  "a/b - a", "(a/b + c)^2", "a + b %in% a", "b %in% a:c", "(a + b) %in% (c + d)", "a %in% b * c", "a %in% b %in% c",
  "a/b %in% c", "(a + b)^2 %in% c", "./a", "a/.", "a %in% .", "a/(b - 1)", "(a - 1) %in% b", "a/b - b %in% a"
)
terms <- lapply(nested, function(right) {
  found <- terms(as.formula(paste("~", right)), data = data.frame(a = 1, b = 1, c = 1, d = 1))
  list(right = jsonlite::unbox(right), labels = labels(found), intercept = jsonlite::unbox(attr(found, "intercept") == 1))
})
cat(jsonlite::toJSON(list(data = as.list(data), levels = levels, terms = terms), digits = NA, na = "null", null = "null"), "\n")
