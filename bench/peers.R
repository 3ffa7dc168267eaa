# R's side of bench/analysis.py. Each job prints numbers on one line.

arguments <- commandArgs(TRUE)
quiet <- lme4::lmerControl(check.conv.singular = "ignore")
seconds <- function(work) system.time(work)[["elapsed"]]

# Two fits and their ratio for each saved replicate: seconds for one, and how many reject.
replicates <- function(path) {
  rows <- read.csv(path)
  fit <- function(formula, own) lme4::lmer(formula, own, REML = FALSE, control = quiet)
  test <- function(own) {
    full <- fit(simulated_response ~ condition + dataset + (1 | participant), own)
    less <- fit(simulated_response ~ dataset + (1 | participant), own)
    pchisq(2 * as.numeric(logLik(full) - logLik(less)), 2, lower.tail = FALSE)
  }
  parts <- split(rows, rows$replicate)
  test(parts[[1]])
  taken <- seconds(p <- vapply(parts, test, 0))
  c(taken / length(parts), sum(p < 0.05))
}

# Writes the table too. Seconds for the fit alone, and its criterion.
insteval <- function(path) {
  rows <- lme4::InstEval
  write.csv(rows[c("y", "s", "d")], path, row.names = FALSE)
  c(seconds(model <- lme4::lmer(y ~ 1 + (1 | s) + (1 | d), rows)), lme4::REMLcrit(model))
}

# Seconds to bin ten million normal points, a hundred tiles across.
binning <- function(unused) {
  x <- rnorm(1e7)
  y <- rnorm(1e7)
  hexbin::hexbin(x[1:9], y[1:9])
  seconds(hexbin::hexbin(x, y, xbins = 100))
}

cat(format(get(arguments[1])(arguments[2]), digits = 12), "\n")
