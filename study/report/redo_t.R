# Uses redo_groups.R.
t_of_pair <- function(x, y, bound) {
  test <- t_test_of(x, y)
  differences <- differences_of(x, y)
  paired <- length(differences) > 0
  estimate <- if (paired) mean(differences) else mean(x) - mean(y)
  row <- list(
    estimate = estimate, se = test$stderr, ci_low = test$conf.int[1], ci_high = test$conf.int[2],
    d = estimate / if (paired) sd(differences) else pooled_sd(x, y),
    t = test$statistic, df = test$parameter, p = test$p.value
  )
  if (length(bound) > 0 && !is.null(test)) {
    row$p_tost <- max(
      t_test_of(x, y, mu = -bound, alternative = "greater")$p.value,
      t_test_of(x, y, mu = bound, alternative = "less")$p.value
    )
    row[c("ci90_low", "ci90_high")] <- t_test_of(x, y, conf.level = 0.9)$conf.int
  } else if (length(bound) > 0) {
    row[c("p_tost", "ci90_low", "ci90_high")] <- NA_real_
  }
  lapply(row, or_missing)
}

redo_t <- function(formula, rows, options) {
  by_level(rows, options, function(rows) {
    groups <- groups_of(formula, rows)
    if (!can_be_compared(groups)) return(NULL)
    list(pairs = with_holm(each_pair(groups, function(x, y, ...) {
      t_of_pair(x, y, as.numeric(options[["within"]]))
    })))
  })
}
