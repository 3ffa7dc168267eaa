redo_error <- function(formula, rows, options) {
  right <- formula[[3]]
  truth <- eval(if (has_id(formula)) right[[2]] else right, rows)
  groups <- crossed_levels(if (has_id(formula)) right[[3]], rows)
  tolerance <- if (is.null(options$tolerance)) 0 else as.numeric(options$tolerance)
  rounding <- 2e-13 * max(abs(truth), tolerance)
  list(groups = do.call(rbind, lapply(split(eval(formula[[2]], rows) - truth, groups), function(x) {
    data.frame(
      n = length(x), absolute_error = mean(abs(x)), signed_error = mean(x),
      log_error = mean(log2(abs(x) + 1 / 8)), accuracy = mean(abs(x) <= tolerance + rounding)
    )
  })))
}
