# What generalised and ordinal models share. Uses redo_ratios.R and redo_means.R.

# The rows with factors to group by, and a `.response` of numbers. Words count from `lowest`.
coded_rows <- function(formula, rows, options, lowest) {
  name <- all.vars(formula)[1]
  values <- rows[[name]]
  if (!is.null(options[["order"]])) {
    order <- trimws(strsplit(options[["order"]], ",")[[1]])
    rows[[name]] <- match(values, if (is.numeric(values)) as.numeric(order) else order) - 1 + lowest
  } else if (!is.numeric(values)) {
    rows[[name]] <- tolower(values) %in% c("true", "yes", "correct", "right") + lowest
  }
  bars <- lme4::findbars(formula)
  effects <- c(all.vars(lme4::nobars(formula)), unlist(lapply(bars, function(x) all.vars(x[[2]]))))
  for (group in setdiff(all.vars(formula), effects)) rows[[group]] <- factor(rows[[group]])
  rows$.response <- eval(formula[[2]], rows)
  if (is.factor(rows$.response)) rows$.response <- as.numeric(as.character(rows$.response))
  rows
}

coefficient_table <- function(estimate, se) {
  z <- estimate / se
  data.frame(term = names(estimate), estimate, se, z, p = 2 * pnorm(-abs(z)))
}

# An interval by the delta method, as many standard errors wide as those of `table`.
delta_columns <- function(name, table, value, slopes, covariance, limits) {
  half <- (table$ci_high - table$estimate) / table$se *
    sqrt(rowSums(slopes %*% covariance * slopes))
  columns <- data.frame(value, pmax(value - half, limits[1]), pmin(value + half, limits[2]))
  setNames(columns, paste0(name, c("", "_low", "_high")))
}

# The means and pairs, with their columns in the response's units. `expected` takes the grid's rows
# of weights, and gives each one's expected response and its gradient by the coefficients.
means_in_units <- function(model, rows, options, expected, limits, ratio) {
  grid <- emmeans::ref_grid(model, data = rows, nesting = NULL, cov.keep = character(0))
  found <- means_and_pairs(grid, options)
  if (is.null(found$means)) return(list())
  means <- found$means
  weights <- do.call(rbind, lapply(unique(means$factor), function(name) {
    suppressMessages(emmeans::emmeans(grid, name, by = options[["by"]]))@linfct
  }))
  at <- expected(weights[, !is.na(grid@bhat), drop = FALSE])
  at$value[is.na(means$estimate)] <- NA
  found$means <- cbind(means, delta_columns("response", means, at$value, at$slopes, grid@V, limits))
  pairs <- found$pairs
  if (is.null(pairs)) return(found)
  key <- function(table, level) paste(table$factor, table[["by"]], table[[level]], sep = "\r")
  a <- match(key(pairs, "a"), key(means, "level"))
  b <- match(key(pairs, "b"), key(means, "level"))
  pairs[paste0(ratio, c("", "_low", "_high"))] <- exp(pairs[c("estimate", "ci_low", "ci_high")])
  slopes <- at$slopes[a, , drop = FALSE] - at$slopes[b, , drop = FALSE]
  found$pairs <- cbind(pairs, delta_columns(
    "difference", pairs, at$value[a] - at$value[b], slopes, grid@V, c(-1, 1) * diff(limits)
  ))
  found
}

# R's search for an infinite effect stops at some large number, so only the tests can be compared.
only_tests <- function(tests, why) {
  cat("Only the tests of terms are redone, because", why, "\n")
  list(tests = tests, tolerance = 1e-2)
}
