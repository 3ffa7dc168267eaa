# Adds `p_adjusted` to a table of pairs, if the option `adjust` asks for it. Rows with the same
# `factor` and `by` are one family.
with_adjusted <- function(pairs, options) {
  method <- options[["adjust"]]
  if (is.null(method) || is.null(pairs)) return(pairs)
  adjust <- function(family) {
    p <- family[[if ("p_unadjusted" %in% names(family)) "p_unadjusted" else "p"]]
    means <- length(union(family[["a"]], family[["b"]]))
    if (method != "tukey" || means == 2) return(p.adjust(p, sub("tukey", "none", method)))
    has_t <- "t" %in% names(family)
    size <- abs(if (has_t) family[["t"]] else qnorm(p / 2))
    ptukey(sqrt(2) * size, means, if (has_t) family[["df"]] else Inf, lower.tail = FALSE)
  }
  families <- paste(pairs[["factor"]], pairs[["by"]], rep("", nrow(pairs)), sep = "\n")
  pairs$p_adjusted <- unsplit(lapply(split(pairs, families), adjust), families)
  pairs
}
