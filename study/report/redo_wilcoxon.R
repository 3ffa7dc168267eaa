redo_wilcoxon <- function(formula, rows, options) {
  groups <- groups_of(formula, rows, complete = TRUE)
  list(pairs = with_holm(each_pair(groups, function(a, b) {
    test <- suppressWarnings(wilcox.test(groups[[a]], groups[[b]], paired = TRUE))
    list(v = test$statistic, p = test$p.value)
  })))
}
