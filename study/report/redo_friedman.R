# Uses redo_groups.R.
redo_friedman <- function(formula, rows, options) {
  by_level(rows, options, function(rows) {
    groups <- groups_of(formula, rows, complete = TRUE)
    if (!can_be_compared(groups)) return(NULL)
    cells <- do.call(cbind, groups)
    ranks <- rowMeans(apply(cells, 1, rank))
    k <- ncol(cells)
    list(tests = chi2_of(friedman.test(cells)), pairs = each_pair(groups, function(x, y, pair) {
      q <- abs(ranks[[pair[1]]] - ranks[[pair[2]]]) / sqrt(k * (k + 1) / (12 * nrow(cells)))
      c(
        paired_effect(differences_of(x, y)), q = q, p = ptukey(q, k, Inf, lower.tail = FALSE),
        p_unadjusted = 2 * pnorm(-q / sqrt(2))
      )
    }))
  })
}
