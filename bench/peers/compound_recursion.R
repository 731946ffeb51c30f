# VaR of a Poisson compound by actuar's Panjer recursion, on a grid of one unit in the fifth digit.
suppressMessages(library(actuar))
args <- commandArgs(trailingOnly = TRUE)
family <- args[1]
numbers <- as.numeric(args[-1])
a <- numbers[1]
b <- numbers[2]
rate <- numbers[3]
level <- numbers[4]
reach <- 1.01 * numbers[5]
step <- 10^(floor(log10(reach)) - 4)

cdf <- switch(family,
  Lognormal = function(x) plnorm(x, a, b),
  Pareto1 = function(x) ppareto1(x, a, b),
  Weibull = function(x) pweibull(x, a, b))
limited <- switch(family,
  Lognormal = function(x) levlnorm(x, a, b),
  Pareto1 = function(x) ifelse(x <= b, x, levpareto1(pmax(x, b), a, b)),
  Weibull = function(x) levweibull(x, a, b))

seconds <- system.time({
  masses <- discretize(cdf, from = 0, to = reach, step = step, method = "unbiased", lev = limited)
  total <- suppressWarnings(aggregateDist("recursive", model.freq = "poisson", model.sev = masses,
                                          lambda = rate, x.scale = step, maxit = length(masses)))
  value <- VaR(total, level)
})[["elapsed"]]
cat(sprintf('{"ms": %f, "value": %.10g}\n', 1000 * seconds, value))
