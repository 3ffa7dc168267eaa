# What `anova` and `art` share. Uses redo_adjust.R.

# Each id's mean in each cell, without the ids that lack a cell. The factors are renamed f1, f2 and
# so on, and their levels l1, l2 and so on, since afex changes names that R could not parse.
design_of <- function(formula, rows, options) {
  fixed <- terms(as.formula(call("~", if (has_id(formula)) formula[[3]][[2]] else formula[[3]])))
  parts <- as.list(attr(fixed, "variables"))[-1]
  factors <- paste0("f", seq_along(parts))
  given <- setNames(lapply(parts, function(part) factor(eval(part, rows))), factors)
  id <- if (has_id(formula)) crossed_levels(formula[[3]][[3]], rows) else seq_len(nrow(rows))
  keys <- lapply(given, function(x) factor(x, labels = paste0("l", seq_len(nlevels(x)))))
  cells <- aggregate(list(y = as.numeric(eval(formula[[2]], rows))), c(list(id = id), keys), mean)
  varies <- function(name) nrow(unique(cells[c("id", name)])) > length(unique(cells$id))
  within <- Filter(varies, factors)
  rows_of_id <- ave(cells$y, cells$id, FUN = length)
  cells <- cells[rows_of_id == prod(vapply(keys[within], nlevels, 0)), ]
  cells$id <- factor(cells$id)
  is_by <- function(part) any(options[["by"]] %in% c(deparse1(part), all.vars(part)))
  list(
    cells = cells, factors = factors, within = within, between = setdiff(factors, within),
    names = setNames(sapply(parts, deparse1), factors), levels = lapply(given, levels),
    by = factors[sapply(parts, is_by)], labels = attr(fixed, "term.labels"),
    terms = apply(attr(fixed, "factors") > 0, 2, function(has) factors[has], simplify = FALSE)
  )
}

# The row of a term, whose factors R may have named in any order.
row_of_term <- function(table, term) {
  table[sapply(strsplit(trimws(rownames(table)), ":"), setequal, term), , drop = FALSE]
}

afex_model <- function(design) {
  some <- function(factors) if (length(factors) > 0) factors
  suppressMessages(afex::aov_ez(
    "id", "y", design$cells, between = some(design$between), within = some(design$within)
  ))
}

means_of_factor <- function(model, design, factor) {
  by <- if (length(design$by) > 0) design$by
  suppressMessages(emmeans::emmeans(model, factor, by = by, model = "multivariate"))
}

# An estimate that does not vary, as where everybody is always right, has no interval and no test.
summary_of_estimates <- function(estimates, ...) {
  found <- as.data.frame(summary(estimates, ...))
  undefined <- intersect(c("SE", "lower.CL", "upper.CL", "t.ratio", "p.value"), names(found))
  found[which(found$SE < 1e-12), undefined] <- NA
  found
}

# With Tukey's p and interval.
pairs_of_factor <- function(means, design, factor) {
  found <- summary_of_estimates(pairs(means), infer = TRUE)
  levels <- combn(design$levels[[factor]], 2)
  table <- data.frame(
    factor = design$names[[factor]], a = levels[1, ], b = levels[2, ], estimate = found$estimate,
    se = found$SE, df = found$df, ci_low = found$lower.CL, ci_high = found$upper.CL,
    p = found$p.value, t = found$t.ratio, p_unadjusted = 2 * pt(-abs(found$t.ratio), found$df),
    p_holm = summary_of_estimates(pairs(means), adjust = "holm")$p.value
  )
  if (length(design$by) > 0) table$by <- rep(design$levels[[design$by]], each = ncol(levels))
  table
}

# The tables `means` and `pairs`. `compare` gives the pairs of a factor, from its name and means.
cell_means_and_pairs <- function(model, design, options, compare) {
  factors <- setdiff(design$factors, design$by)
  means <- sapply(factors, means_of_factor, model = model, design = design, simplify = FALSE)
  paired <- factors[lengths(design$levels[factors]) <= 30]
  list(
    means = do.call(rbind, lapply(lapply(means, summary_of_estimates), function(found) {
      data.frame(
        estimate = found$emmean, se = found$SE, df = found$df, ci_low = found$lower.CL,
        ci_high = found$upper.CL
      )
    })),
    pairs = with_adjusted(do.call(rbind, Map(compare, paired, means[paired])), options)
  )
}
