# Uses redo_groups.R.
redo_wilcoxon <- function(formula, rows, options) {
  by_level(rows, options, function(rows) {
    groups <- groups_of(formula, rows, complete = TRUE)
    if (!can_be_compared(groups)) return(NULL)
    list(pairs = with_holm(each_pair(groups, function(x, y, ...) {
      differences <- differences_of(x, y)
      test <- suppressWarnings(wilcox.test(differences))
      c(paired_effect(differences), v = test$statistic[[1]], p = test$p.value)
    })))
  })
}
