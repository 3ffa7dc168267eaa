# Uses redo_groups.R.
effect_of_pair <- function(x, y, ...) {
  differences <- differences_of(x, y)
  paired <- all(length(differences) == c(length(x), length(y)))
  bounds <- if (paired || length(differences) == 0) t_test_of(x, y)$conf.int
  df <- length(x) + length(y) - 2
  d <- (mean(x) - mean(y)) / pooled_sd(x, y)
  list(
    difference = mean(x) - mean(y), ci_low = or_missing(bounds[1]), ci_high = or_missing(bounds[2]),
    cohen_d = d, hedges_g = d * exp(lgamma(df / 2) - lgamma((df - 1) / 2)) / sqrt(df / 2),
    cohen_dz = if (paired) mean(differences) / sd(differences) else NA_real_
  )
}

redo_effect <- function(formula, rows, options) {
  by_level(rows, options, function(rows) {
    groups <- groups_of(formula, rows)
    if (can_be_compared(groups)) list(pairs = each_pair(groups, effect_of_pair))
  })
}
