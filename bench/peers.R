# R's side of bench/analysis.py. Each job prints numbers on one line.

arguments <- commandArgs(TRUE)
quiet <- lme4::lmerControl(check.conv.singular = "ignore")
seconds <- function(work) system.time(work)[["elapsed"]]

# An F test for each saved replicate: CPU seconds for one, and how many reject.
replicates <- function(path) {
  rows <- read.csv(path)
  test <- function(own) {
    formula <- simulated_response ~ condition + (1 | participant) + (1 | participant:condition)
    anova(lmerTest::lmer(formula, own, control = quiet))[["Pr(>F)"]]
  }
  parts <- split(rows, rows$replicate)
  test(parts[[1]])
  taken <- system.time(p <- vapply(parts, test, 0))
  c(sum(taken[c("user.self", "sys.self")]) / length(parts), sum(p < 0.05))
}

write_insteval <- function(path) {
  write.csv(lme4::InstEval[c("y", "service", "s", "d")], path, row.names = FALSE)
  nrow(lme4::InstEval)
}

# The likelihood ratio of the one fixed term.
insteval <- function(path) {
  rows <- read.csv(path)
  model <- do.call(lme4::lmer, list(y ~ service + (1 | s) + (1 | d), rows))
  drop1(model, test = "Chisq")$LRT[2]
}

# Seconds to bin ten million normal points, a hundred tiles across.
binning <- function(unused) {
  x <- rnorm(1e7)
  y <- rnorm(1e7)
  hexbin::hexbin(x[1:9], y[1:9])
  seconds(hexbin::hexbin(x, y, xbins = 100))
}

cat(format(get(arguments[1])(arguments[2]), digits = 12), "\n")
