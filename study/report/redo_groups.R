# What the tests that compare groups share. Uses redo_adjust.R.

# The median size of the values that are not 0.
scale_of <- function(x) if (any(x != 0)) median(abs(x[x != 0])) else 0

# Makes numbers equal that differ only by rounding, as 3/12 - 1/12 and 5/12 - 3/12 do. R's tests on
# ranks would not see such a tie.
restore_ties <- function(x, scale = 0) {
  sorted <- order(x, na.last = NA)
  for (i in seq_along(sorted)[-1]) {
    both <- x[sorted[c(i - 1, i)]]
    if (both[2] - both[1] <= 2e-13 * max(scale, abs(both))) x[sorted[i]] <- both[1]
  }
  x
}

# The values of each group. With `| id` they are each id's mean, and are named by the ids. A column
# that has been taken out of `rows` makes no groups.
groups_of <- function(formula, rows, complete = FALSE) {
  y <- eval(formula[[2]], rows)
  right <- if (has_id(formula)) formula[[3]][[2]] else formula[[3]]
  parts <- as.list(attr(terms(as.formula(call("~", right))), "variables"))[-1]
  parts <- Filter(function(part) all(all.vars(part) %in% names(rows)), parts)
  levels <- rep("all", length(y))
  if (length(parts) > 0) {
    levels <- interaction(lapply(parts, eval, rows), drop = TRUE, sep = ":", lex.order = TRUE)
  }
  if (!has_id(formula)) return(split(restore_ties(y), levels))
  cells <- tapply(y, list(crossed_levels(formula[[3]][[3]], rows), levels), mean)
  cells <- restore_ties(cells, scale_of(y))
  if (complete) cells <- cells[complete.cases(cells), , drop = FALSE]
  groups <- lapply(seq_len(ncol(cells)), function(k) {
    setNames(cells[, k], rownames(cells))[!is.na(cells[, k])]
  })
  setNames(groups, colnames(cells))
}

# Of the ids that two groups share.
differences_of <- function(x, y) {
  ids <- intersect(names(x), names(y))
  differences <- unname(x[ids] - y[ids])
  sign(differences) * restore_ties(abs(differences), scale_of(c(x, y)))
}

each_pair <- function(groups, row) {
  do.call(rbind, combn(names(groups), 2, simplify = FALSE, function(pair) {
    data.frame(a = pair[1], b = pair[2], row(groups[[pair[1]]], groups[[pair[2]]], pair))
  }))
}

chi2_of <- function(test) data.frame(chi2 = test$statistic, df = test$parameter, p = test$p.value)
with_holm <- function(pairs) cbind(pairs, p_holm = p.adjust(pairs$p, "holm"))

# Runs a test on the rows, or on those of each level of the option `by`, and adjusts its pairs. The
# test gives NULL for rows that it cannot compare.
by_level <- function(rows, options, test) {
  by <- options[["by"]]
  if (is.null(by)) {
    found <- test(rows)
  } else {
    parts <- lapply(split(rows[names(rows) != by], rows[[by]], drop = TRUE), test)
    parts <- Filter(Negate(is.null), parts)
    found <- sapply(names(parts[[1]]), simplify = FALSE, function(key) {
      do.call(rbind, Map(function(part, by) cbind(by, part[[key]]), parts, names(parts)))
    })
  }
  found$pairs <- with_adjusted(found$pairs, options)
  found
}

can_be_compared <- function(groups) length(groups) > 1 && length(groups[[1]]) > 0

# The median of some values, and the values at a rank from either end.
shift_of <- function(values, limit) {
  bounds <- if (limit >= 1) sort(values)[c(limit, length(values) + 1 - limit)] else c(NA, NA) + 0
  list(estimate = median(values), ci_low = bounds[1], ci_high = bounds[2])
}

normal_limit <- function(count, variance) ceiling(count / 2 - 0.5 + qnorm(0.025) * sqrt(variance))

# Hodges and Lehmann's estimate. wilcox.test gives the same for fewer than 50 values without ties.
paired_effect <- function(differences) {
  n <- length(differences)
  means <- outer(differences, differences, "+")[upper.tri(diag(n), diag = TRUE)] / 2
  count <- length(means)
  limit <- if (n < 50) qsignrank(0.025, n) else normal_limit(count, count * (2 * n + 1) / 12)
  differences <- differences[differences != 0]
  ranks <- rank(abs(differences))
  c(shift_of(means, limit), rank_biserial = sum(sign(differences) * ranks) / sum(ranks))
}

pooled_sd <- function(x, y) {
  sqrt((sum((x - mean(x))^2) + sum((y - mean(y))^2)) / (length(x) + length(y) - 2))
}

# Paired if the groups share ids, and otherwise Welch's. NULL if R cannot make the test.
t_test_of <- function(x, y, ...) {
  differences <- differences_of(x, y)
  if (length(differences) > 0) {
    x <- differences
    y <- NULL
  }
  if (!isTRUE(var(x) + (if (is.null(y)) 0 else var(y)) > 0)) return(NULL)
  t.test(x, y, ...)
}

or_missing <- function(value) if (is.null(value)) NA_real_ else unname(value)
