# Uses redo_groups.R.
kruskal_of_pair <- function(x, y, ...) {
  differences <- outer(x, y, "-")
  sizes <- c(length(x), length(y))
  limit <- normal_limit(prod(sizes), prod(sizes) * (sum(sizes) + 1) / 12)
  if (max(sizes) < 50) limit <- qwilcox(0.025, sizes[1], sizes[2])
  c(
    shift_of(differences, limit), rank_biserial = mean(sign(differences)),
    chi2_of(kruskal.test(list(x, y)))[c("chi2", "p")]
  )
}

redo_kruskal <- function(formula, rows, options) {
  by_level(rows, options, function(rows) {
    groups <- groups_of(formula, rows)
    if (!can_be_compared(groups)) return(NULL)
    pairs <- with_holm(each_pair(groups, kruskal_of_pair))
    list(tests = chi2_of(kruskal.test(groups)), pairs = pairs)
  })
}
