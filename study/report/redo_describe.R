# Uses redo_groups.R.

# R draws other resamples than vistrial, so its bootstrap intervals are only near the report's. They
# are printed under other names, and not compared.
resampled_interval <- function(x, type) {
  if (!isTRUE(sd(x) > 0)) return(c(NA, NA))
  set.seed(1)
  resamples <- boot::boot(x, function(x, drawn) mean(x[drawn]), R = 10000)
  boot::boot.ci(resamples, type = type, L = x - mean(x))[[4]][4:5]
}

# Where every id is in every group, the intervals are Cousineau and Morey's.
t_intervals <- function(groups) {
  k <- length(groups)
  spread <- sapply(groups, sd)
  if (k > 1 && !is.null(names(groups[[1]])) && length(unique(lapply(groups, names))) == 1) {
    cells <- do.call(cbind, groups)
    spread <- apply(cells - rowMeans(cells), 2, sd) * sqrt(k / (k - 1))
  }
  half <- qt(0.975, pmax(lengths(groups) - 1, 1)) * spread / sqrt(lengths(groups))
  data.frame(ci_low = sapply(groups, mean) - half, ci_high = sapply(groups, mean) + half)
}

redo_describe <- function(formula, rows, options) {
  groups <- groups_of(formula, rows)
  type <- c(bca = "bca", bootstrap = "perc")[names(Filter(function(on) on != "false", options))]
  intervals <- t_intervals(groups)
  if (any(!is.na(type))) {
    bounds <- sapply(groups, resampled_interval, type[!is.na(type)])
    intervals <- data.frame(resampled_low = bounds[1, ], resampled_high = bounds[2, ])
  }
  list(groups = data.frame(
    n = lengths(groups), mean = sapply(groups, mean), sd = sapply(groups, sd), intervals
  ))
}
