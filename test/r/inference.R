# Records what R and broom say of fits to mtcars: Rscript test/r/inference.R > test/r/recorded/inference.json
library(broom)
tight <- glm.control(epsilon = 1e-15, maxit = 500)
new_rows <- data.frame(wt = c(1.8, 3.1, 5), hp = c(70, 150, 240), qsec = c(19, 17, 18), gear = c(4, 3, 5), cyl = c(4, 6, 8), am = c(1, 0, 1))

r_family <- function(options) {
  if (options$family == "tweedie") return(statmod::tweedie(options$varPower, options$linkPower))
  do.call(options$family, as.list(options$link))
}

# `call` and `options` are tildeml's.
fit <- function(call, formula, options) {
  weights <- if (!is.null(options$weightCol)) mtcars[[options$weightCol]]
  arguments <- list(formula = as.formula(formula), data = mtcars, weights = weights)
  if (call == "lm") return(do.call(lm, arguments))
  arguments <- c(arguments, list(family = if (call == "logit") binomial() else r_family(options), control = tight))
  # The second fit starts at the optimum, so that its standard errors are taken there and not one step before.
  first <- coef(do.call(glm, arguments))
  do.call(glm, c(arguments, list(start = ifelse(is.na(first), 0, first))))
}

# broom's table, column by column, under tildeml's names.
columns <- function(table) {
  names(table) <- gsub("\\.(.)", "\\U\\1", sub("^([AB]IC)$", "\\L\\1", names(table), perl = TRUE), perl = TRUE)
  lapply(table[names(table) != "term"], function(column) I(unname(as.numeric(column))))
}

predictions <- function(model, critical) {
  if (!inherits(model, "glm")) {
    within <- function(interval) {
      found <- predict(model, new_rows, se.fit = TRUE, interval = interval, level = 0.9)
      list(prediction = found$fit[, "fit"], seFit = found$se.fit, lower = found$fit[, "lwr"], upper = found$fit[, "upr"])
    }
    return(list(response = within("confidence"), link = within("confidence"), new = within("prediction")))
  }
  link <- predict(model, new_rows, se.fit = TRUE)
  response <- predict(model, new_rows, se.fit = TRUE, type = "response")
  ends <- cbind(link$fit - critical * link$se.fit, link$fit + critical * link$se.fit)
  means <- matrix(family(model)$linkinv(ends), ncol = 2)
  list(
    link = list(prediction = link$fit, seFit = link$se.fit, lower = ends[, 1], upper = ends[, 2]),
    response = list(prediction = response$fit, seFit = response$se.fit, lower = apply(means, 1, min), upper = apply(means, 1, max))
  )
}

case <- function(call, small, formula, ...) {
  options <- list(...)
  model <- fit(call, formula, options)
  is_fixed <- call == "logit" || isTRUE(options$family %in% c("binomial", "poisson"))
  critical <- qt(0.95, if (is_fixed) Inf else df.residual(model))
  table <- tidy(model)
  table$conf.low <- table$estimate - critical * table$std.error
  table$conf.high <- table$estimate + critical * table$std.error
  if (call == "lm") table <- tidy(model, conf.int = TRUE, conf.level = 0.9)
  types <- c(deviance = "deviance", pearson = "pearson", working = "working", response = "response")
  compare <- function(test) columns(tidy(anova(fit(call, small, options), model, test = test)))
  list(
    call = call, small = small, formula = formula, options = setNames(options, as.character(names(options))),
    tidy = if (!anyNA(coef(model))) columns(table),
    glance = columns(glance(model)),
    fitted = fitted(model),
    residuals = lapply(types, function(type) residuals(model, type)),
    predictions = if (call != "logit") predictions(model, critical),
    defaultTest = if (is_fixed) "Chisq" else "F",
    anova = list(Chisq = compare("Chisq"), F = compare("F"))
  )
}

three <- lapply(c("carb ~ hp + wt + qsec", "carb ~ hp + wt", "carb ~ 1"), function(formula) fit("glm", formula, list(family = "Gamma", link = "log")))
classes <- lapply(c(tension ~ 1, tension ~ breaks + wool), function(formula) {
  nnet::multinom(formula, transform(warpbreaks, tension = factor(tension, c("H", "L", "M")), wool = wool == "A"), reltol = 1e-16, abstol = 0, maxit = 5000, trace = FALSE, Hess = TRUE)
})

cat(jsonlite::toJSON(auto_unbox = TRUE, digits = I(12), na = "null", null = "null", suppressWarnings(list(
  newRows = as.list(new_rows),
  cases = list(
    case("lm", "mpg ~ wt", "mpg ~ wt + hp + qsec"),
    case("lm", "mpg ~ wt - 1", "mpg ~ wt + qsec - 1", weightCol = "gear"),
    case("lm", "mpg ~ offset(qsec)", "mpg ~ wt + offset(qsec)"),
    case("lm", "mpg ~ wt", "mpg ~ wt + hp + I(wt + hp)"),
    case("lm", "mpg ~ hp", "mpg ~ poly(hp, 3)"),
    case("glm", "mpg ~ wt", "mpg ~ wt + hp", family = "gaussian", link = "log"),
    case("glm", "vs ~ wt", "vs ~ wt + hp", family = "binomial", link = "probit"),
    case("glm", "cbind(carb, gear) ~ 1", "cbind(carb, gear) ~ hp", family = "binomial", link = "cloglog", weightCol = "cyl"),
    case("glm", "carb ~ offset(log(gear))", "carb ~ hp + wt + offset(log(gear))", family = "poisson"),
    case("glm", "carb ~ hp", "carb ~ hp + qsec", family = "poisson", link = "sqrt"),
    case("glm", "mpg ~ wt", "mpg ~ wt + hp", family = "Gamma", weightCol = "gear"),
    case("glm", "carb ~ wt", "carb ~ wt + hp", family = "tweedie", varPower = 1.5, linkPower = 0),
    case("logit", "am ~ wt", "am ~ wt + hp"),
    case("logit", "vs ~ 1", "vs ~ wt", weightCol = "carb")
  ),
  largestFirst = columns(tidy(do.call(anova, c(three, test = "F")))),
  multinomial = list(
    glance = columns(glance(classes[[2]])),
    tidy = columns(tidy(classes[[2]], conf.int = TRUE, exponentiate = TRUE)[-1]),
    anova = columns(setNames(anova(classes[[1]], classes[[2]])[c(2, 3, 5, 6, 7)], c("dfResidual", "residualDeviance", "df", "deviance", "pValue")))
  )
))), "\n")
