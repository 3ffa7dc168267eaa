redo_effect <- function(formula, rows, options) {
  groups <- groups_of(formula, rows)
  complete <- groups_of(formula, rows, complete = TRUE)
  paired <- has_id(formula) && identical(lengths(groups), lengths(complete))
  list(pairs = each_pair(groups, function(a, b) {
    x <- groups[[a]]
    y <- groups[[b]]
    df <- length(x) + length(y) - 2
    difference <- mean(x) - mean(y)
    d <- difference / sqrt((sum((x - mean(x))^2) + sum((y - mean(y))^2)) / df)
    list(
      difference = difference, cohen_d = d,
      hedges_g = d * exp(lgamma(df / 2) - lgamma((df - 1) / 2)) / sqrt(df / 2),
      cohen_dz = if (paired) difference / sd(x - y) else NA_real_
    )
  }))
}
