# Records R's fits of tables that are hard on a solver: Rscript test/r/glm.R > test/r/recorded/glm.json
# Needs jsonlite and statmod.
tight <- glm.control(epsilon = 1e-14, maxit = 500)

case <- function(name, data, formula, options = list(), family = gaussian(), start = NULL, tolerance = 1e-7) {
  arguments <- list(formula = as.formula(formula), family = family, data = data, weights = data[["w"]], control = tight)
  first <- suppressWarnings(do.call(glm, c(arguments, list(start = start))))
  # The second fit starts at the optimum, so that its standard errors are taken there and not one step before.
  fit <- suppressWarnings(do.call(glm, c(arguments, list(start = coef(first)))))
  list(
    name = name, data = data, formula = formula, tolerance = tolerance,
    options = c(options, list(maxIter = 100), if (!is.null(data[["w"]])) list(weightCol = "w")),
    estimate = unname(coef(fit)), stdError = unname(coef(summary(fit))[, 2]),
    deviance = fit$deviance, nullDeviance = fit$null.deviance
  )
}

powers <- function(response, x, degree) paste(response, "~", paste0("I(", x, "^", 1:degree, ")", collapse = " + "))

set.seed(1)
curve <- data.frame(x = round(runif(82, -9, -3), 4))
curve$y <- round(0.85 + 0.05 * tanh(curve$x + 6) + rnorm(82, sd = 0.003), 4)
years <- data.frame(year = rep(1990:2019, 2))
years$count <- rpois(60, exp(3 + sin((years$year - 1990) / 7)))
titanic <- with(as.data.frame(Titanic), data.frame(
  y = as.numeric(Survived == "Yes"), first = as.numeric(Class == "1st"), second = as.numeric(Class == "2nd"),
  third = as.numeric(Class == "3rd"), male = as.numeric(Sex == "Male"), child = as.numeric(Age == "Child"), w = Freq
))
air <- setNames(na.omit(airquality)[1:4], c("ozone", "solar", "wind", "temp"))
rownames(air) <- NULL
decay <- data.frame(x = 1:40)
decay$y <- round(20 * exp(-decay$x / 6) + rnorm(40), 3)
economy <- setNames(longley, gsub(".", "_", names(longley), fixed = TRUE))
rownames(economy) <- NULL
cars <- data.frame(mtcars[c("mpg", "wt", "hp")], row.names = NULL)

cat(jsonlite::toJSON(auto_unbox = TRUE, digits = NA, dataframe = "columns", list(
  case("Longley", economy, "Employed ~ .", tolerance = 1e-11),
  case("Longley without an intercept", economy, "Employed ~ . - 1", tolerance = 1e-10),
  case("Longley, Gamma", economy, "Employed ~ .", list(family = "Gamma"), Gamma()),
  case("a raw polynomial of degree 7", curve, powers("y", "x", 7), tolerance = 1e-8),
  # One coefficient is 0.006 of its standard error, and R itself has only five of its digits right.
  case("a raw polynomial of degree 10", curve, powers("y", "x", 10), tolerance = 1e-4),
  case("a raw cubic in the year", years, powers("count", "year", 3), list(family = "poisson"), poisson(), tolerance = 1e-6),
  case("weights that make Spark run away", titanic, "y ~ . - w", list(family = "binomial"), binomial()),
  case("a log link for negative responses", decay, "y ~ x", list(link = "log"), gaussian("log"), c(3, -0.2), 1e-6),
  case("coefficients far below tol", transform(cars, mpg = mpg * 1e9), "mpg ~ wt + hp", list(family = "Gamma"), Gamma(), tolerance = 1e-3),
  case("coefficients far above tol", transform(cars, mpg = mpg * 1e12), "mpg ~ wt + hp", list(family = "Gamma", link = "identity"), Gamma("identity"), tolerance = 1e-6),
  case("a negative square root", air, "ozone ~ .", list(family = "tweedie", varPower = 0, linkPower = 0.5), statmod::tweedie(0, 0.5), tolerance = 1e-5)
)))
