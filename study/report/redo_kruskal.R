redo_kruskal <- function(formula, rows, options) {
  groups <- groups_of(formula, rows)
  pairs <- each_pair(groups, function(a, b) chi2_of(kruskal.test(groups[c(a, b)])))
  list(tests = chi2_of(kruskal.test(groups)), pairs = with_holm(pairs))
}
