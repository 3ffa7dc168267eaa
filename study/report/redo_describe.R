redo_describe <- function(formula, rows, options) {
  groups <- groups_of(formula, rows)
  list(groups = data.frame(
    n = lengths(groups), mean = sapply(groups, mean), sd = sapply(groups, sd)
  ))
}
