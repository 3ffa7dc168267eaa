# Uses redo_groups.R.
redo_ks <- function(formula, rows, options) {
  list(groups = do.call(rbind, lapply(groups_of(formula, rows), function(x) {
    test <- suppressWarnings(ks.test(x, "pnorm", mean(x), sd(x)))
    data.frame(d = test$statistic, p = test$p.value)
  })))
}
