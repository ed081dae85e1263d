# Records R's answers in test/parity/cases/rstats.json, for each case that has none: Rscript test/r/rstats.R
# It keeps only what does not depend on how levels are coded as dummies.
library(jsonlite)
library(splines)

path <- "test/parity/cases/rstats.json"
samples <- list(mtcars = mtcars, iris = iris, titanic = as.data.frame(Titanic))

table_named <- function(name) {
  data <- samples[[name]]
  if (is.null(data)) data <- as.data.frame(fromJSON(sprintf("test/parity/cases/data/%s.json", name)))
  setNames(data, chartr(".", "_", names(data)))
}

answer <- function(case) {
  data <- table_named(case$data)
  options <- modifyList(list(family = "gaussian"), case$options)
  family <- do.call(options$family, as.list(c(link = options$link)))
  weights <- if (!is.null(options$weightCol)) data[[options$weightCol]]
  fit <- do.call(glm, list(as.formula(case$formula), family, data, weights = weights, epsilon = 1e-12, maxit = 200))
  stopifnot(fit$converged)
  prediction <- predict(fit, as.data.frame(lapply(case$newRows, unlist)), type = "response")
  list(deviance = deviance(fit), dfResidual = df.residual(fit), aic = AIC(fit), prediction = I(unname(prediction)))
}

lines <- vapply(read_json(path), function(case) {
  if (is.null(case$expect)) case$expect <- answer(case)
  as.character(toJSON(case, auto_unbox = TRUE, digits = NA))
}, "")
writeLines(c("[", paste(lines, collapse = ",\n"), "]"), path)
