# Uses redo_groups.R.
redo_cor <- function(formula, rows, options) {
  values_of <- function(part) {
    alone <- formula
    alone[[2]] <- part
    alone[[3]] <- if (has_id(formula)) call("|", 1, formula[[3]][[3]]) else 1
    as.numeric(groups_of(alone, rows)[[1]])
  }
  x <- values_of(if (has_id(formula)) formula[[3]][[2]] else formula[[3]])
  y <- values_of(formula[[2]])
  pearson <- cor.test(x, y)
  spearman <- suppressWarnings(cor.test(x, y, method = "spearman"))
  # Far out in the tail, R's series gives 0.
  if (spearman$p.value == 0) spearman <- cor.test(x, y, method = "spearman", exact = FALSE)
  rho <- spearman$estimate[[1]]
  half <- if (length(x) > 3) qnorm(0.975) * sqrt((1 + rho^2 / 2) / (length(x) - 3)) else NA
  list(tests = data.frame(
    r = c(pearson$estimate[[1]], rho), p = c(pearson$p.value, spearman$p.value),
    ci_low = c(or_missing(pearson$conf.int[1]), tanh(atanh(rho) - half)),
    ci_high = c(or_missing(pearson$conf.int[2]), tanh(atanh(rho) + half))
  ))
}
