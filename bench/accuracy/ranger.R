# Prints ranger's held-out loss and the seconds of its fit: ranger.R TRAIN.csv TEST.csv
library(ranger)

parts <- lapply(commandArgs(trailingOnly = TRUE), read.csv)
is_train <- rep(c(TRUE, FALSE), sapply(parts, nrow))
table <- type.convert(do.call(rbind, parts), as.is = FALSE, na.strings = character())
# This version of ranger refuses missing numbers.
for (name in names(Filter(is.numeric, table))) {
  table[[name]][is.na(table[[name]])] <- median(table[[name]][is_train], na.rm = TRUE)
}
test <- table[!is_train, ]
classifies <- is.factor(table$outcome)
seconds <- system.time(
  model <- ranger(outcome ~ ., table[is_train, ], probability = classifies, respect.unordered.factors = "order",
                  oob.error = FALSE, seed = 1, verbose = FALSE)
)[["elapsed"]]
predicted <- predict(model, test, verbose = FALSE)$predictions
loss <- if (classifies) {
  -mean(log(pmax(predicted[cbind(seq_len(nrow(test)), match(test$outcome, colnames(predicted)))], 1e-6)))
} else {
  sqrt(mean((predicted - test$outcome)^2))
}
cat(loss, seconds)
