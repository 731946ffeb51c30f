# Bounds on ruin for ever by Panjer's recursion, as in actuar's own vignette: Pareto(2, 1) claims, a 10% loading.
# Arguments: the step and the largest of 100 evenly spaced surpluses.
suppressMessages(library(actuar))
arguments <- as.numeric(commandArgs(trailingOnly = TRUE))
step <- arguments[1]
top <- arguments[2]
surpluses <- top * (1:100) / 100

ruin <- function(method) {
  # The integrated tail of Pareto(2, 1) is Pareto(1, 1).
  heights <- discretize(ppareto(x, 1, 1), from = 0, to = top + step, step = step, method = method)
  maximum <- suppressWarnings(aggregateDist("recursive", model.freq = "geometric", model.sev = heights,
    prob = 1 / 11, x.scale = step, maxit = round(top / step) + 1, tol = 1e-12))
  1 - maximum(surpluses + step / 2)
}

seconds <- system.time({
  low <- ruin("upper")
  high <- ruin("lower")
})[["elapsed"]]
listed <- function(values) paste(format(values, digits = 12), collapse = ",")
cat(sprintf('{"ms": %f, "low": [%s], "high": [%s]}\n', 1000 * seconds, listed(low), listed(high)))
