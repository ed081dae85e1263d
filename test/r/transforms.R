# Records R's values of the formula transforms: Rscript test/r/transforms.R > test/r/recorded/transforms.json
library(splines)
new <- data.frame(hp = c(40, 123.5, 400), wt = c(1, 3.3, 6), disp = c(50, 200, 600), am = c(0, 1, 1), cyl = c(4, 8, 6))
new <- cbind(new, carb = c(0, 2.5, 9), gear = c(2, 3.01, 6))
terms <- c(
  "log(hp)", "log(hp, 3)", "log2(hp)", "log10(hp)", "log1p(am)", "exp(wt)", "sqrt(disp)", "abs(wt - 3)",
  "I(hp/wt + 2 * disp^0.5)", "I(-wt^2)", "I(2^-wt^0.5)", "I((hp - disp)/(wt - 1e-2))", "I(wt * (am == 1))",
  "I(1 * (hp > 100 & !am | cyl <= 4))", "scale(hp)", "scale(hp, center = FALSE)", "scale(hp, scale = FALSE)",
  "scale(log(disp))", "poly(hp, 1)", "poly(hp, 3)", "poly(disp, degree = 8)", "poly(log(wt), 2)",
  "poly(wt, 3, raw = TRUE)", "poly(hp, 2):wt",
  "ns(hp)", "ns(hp, 2)", "ns(hp, df = 3)", "splines::ns(log(disp), 5)", "ns(wt, 4, intercept = TRUE)",
  "ns(hp, knots = c(200, 100))", "ns(hp, 3, Boundary.knots = c(70, 250))", "ns(hp, 2):wt",
  "ns(wt, knots = quantile(wt, 1:2/3), Boundary.knots = range(wt) + c(-0.25, 1))", "ns(carb, 6)", "ns(gear, 4)",
  "bs(hp)", "splines::bs(hp, df = 5)", "bs(disp, 4, degree = 1)", "bs(wt, df = 5, deg = 2, intercept = T)",
  "bs(hp, knots = c(120, 120, 120), df = NULL)", "bs(wt, knots = seq(2, 5, by = 1.5), degree = 5)",
  "bs(hp, 5, Boundary.knots = c(300, 60))",
  "ifelse(hp > 150, hp - 150, 0)", "I(2 * ifelse(am, wt, -wt))", "ifelse(cyl == 4, 1, ifelse(cyl == 6, wt, am == 1))",
  "ifelse(no = hp, yes = 0, test = cyl %in% c(4, 6))", "I(1 * (cyl %in% 5:8))", "I(1 * (!cyl - 2 %in% 2))",
  "I(1 * (-am %in% c(0, NA)))", "I(cut(hp, c(0, 100, 200, Inf), labels = FALSE)^2)"
)
cases <- lapply(terms, function(term) {
  frame <- model.frame(as.formula(paste("~ 0 +", term)), mtcars)
  values <- function(data) unname(model.matrix(terms(frame), model.frame(terms(frame), data)))
  list(term = jsonlite::unbox(term), fitted = values(mtcars), new = values(new))
})
cat(jsonlite::toJSON(list(new = as.list(new), cases = cases), digits = NA), "\n")
