redo_friedman <- function(formula, rows, options) {
  groups <- groups_of(formula, rows, complete = TRUE)
  cells <- do.call(cbind, groups)
  ranks <- rowMeans(apply(cells, 1, rank))
  k <- ncol(cells)
  list(tests = chi2_of(friedman.test(cells)), pairs = each_pair(groups, function(a, b) {
    q <- abs(ranks[[a]] - ranks[[b]]) / sqrt(k * (k + 1) / (12 * nrow(cells)))
    list(q = q, p = ptukey(q, k, Inf, lower.tail = FALSE))
  }))
}
