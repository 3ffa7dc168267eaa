# Writes the generated tables and the expected values that tests/e2e/stats_test.py uses.
# Run from the project's root, with Debian's r-cran-lmertest, r-cran-emmeans and r-cran-jsonlite:
#   Rscript tests/reference/make.R
invisible(Sys.setlocale("LC_COLLATE", "C"))
emmeans::emm_options(lmer.df = "satterthwaite", msg.interaction = FALSE, lmerTest.limit = 1e6)

# lme4's default tolerances leave variances wrong in their fourth digit.
tight <- lme4::lmerControl(
  optimizer = "bobyqa", optCtrl = list(rhobeg = 0.02, rhoend = 1e-10, maxfun = 1e6),
  check.conv.singular = "ignore", check.rankX = "silent.drop.cols"
)

generate <- function() {
  set.seed(20261221)
  d <- expand.grid(
    item = paste0("i", 1:4), b = c("near", "far"), a = c("x", "y", "z"), id = 1:14,
    stringsAsFactors = FALSE
  )
  d$site <- paste0("s", d$id %% 5)
  d$group <- ifelse(d$id %% 2 == 0, "old", "young")
  d$dose <- round(runif(nrow(d), 1, 9), 2)
  by <- function(key, sd) rnorm(length(unique(key)), 0, sd)[factor(key)]
  own <- by(d$id, 1)
  d$flat <- round(rnorm(nrow(d)), 4)
  d$flat <- d$flat - ave(d$flat, d$id) + 0.3 * (d$a == "y")
  d$y <- round(
    12 + own + by(d$site, 1.2) + by(d$item, 0.7) + (0.15 * own + by(d$id, 0.2) + 0.3) * d$dose +
      (0.8 + by(d$id, 0.9)) * (d$b == "far") + 0.5 * (d$a == "z") +
      by(paste(d$id, d$a), 0.5) + 0.6 * (d$a == "y" & d$b == "far") + rnorm(nrow(d)), 3
  )
  d$likert <- pmin(5, pmax(1, round(d$y / 2 - 4)))
  write.csv(d, "tests/reference/balanced.csv", row.names = FALSE, quote = FALSE)
  d <- d[runif(nrow(d)) < 0.45 + 0.04 * d$id, ]
  d$y[c(3, 50, 120)] <- NA
  d$gappy <- ifelse(d$a == "z" & d$b == "near", NA, d$y)
  write.csv(d, "tests/reference/unbalanced.csv", row.names = FALSE, quote = FALSE)
}

type_two <- function(formula, data) {
  fixed <- terms(lme4::nobars(formula))
  labels <- attr(fixed, "term.labels")
  random <- paste0("(", sapply(lme4::findbars(formula), deparse1), ")")
  fit <- function(kept) {
    lme4::lmer(reformulate(c(kept, random), formula[[2]]), data, REML = FALSE, control = tight)
  }
  parts <- strsplit(labels, ":")
  lapply(seq_along(labels), function(i) {
    others <- labels[!sapply(parts, function(part) all(parts[[i]] %in% part))]
    test <- anova(fit(others), fit(c(others, labels[i])))
    list(term = labels[i], chi2 = test$Chisq[2], df = test$Df[2], p = test$`Pr(>Chisq)`[2])
  })
}

tukey <- function(model, name) {
  found <- summary(pairs(emmeans::emmeans(model, name, nesting = NULL)))
  data.frame(estimate = found$estimate, se = found$SE, df = found$df, p = found$p.value)
}

lmm <- function(text, data, factors) {
  formula <- as.formula(text)
  data <- na.omit(data[all.vars(formula)])
  model <- do.call(lmerTest::lmer, list(formula, data, control = tight))
  fixed <- as.data.frame(coef(summary(model)))
  spread <- as.data.frame(lme4::VarCorr(model))
  list(
    n = nrow(data), reml_criterion = lme4::REMLcrit(model), residual_sd = sigma(model),
    singular = as.integer(lme4::isSingular(model)),
    fixed = data.frame(
      term = rownames(fixed), estimate = fixed[[1]], se = fixed[[2]], df = fixed[[3]]
    ),
    spreads = sort(head(spread$sdcor, -1)), first_residuals = unname(head(resid(model))),
    tests = type_two(formula, data),
    pairs = do.call(rbind, lapply(factors, tukey, model = model))
  )
}

cell_means <- function(text, data) {
  names <- all.vars(as.formula(text))
  data <- na.omit(data[names])
  na.omit(tapply(data[[1]], data[c(3, 2)], mean))
}

each_pair <- function(levels, row) {
  do.call(rbind, apply(combn(levels, 2), 2, function(pair) {
    data.frame(a = pair[1], b = pair[2], row(pair[1], pair[2]))
  }))
}

with_holm <- function(pairs) cbind(pairs, p_holm = p.adjust(pairs$p, "holm"))

friedman <- function(text, data) {
  cells <- cell_means(text, data)
  test <- friedman.test(cells)
  ranks <- rowMeans(apply(cells, 1, rank))
  k <- ncol(cells)
  pairs <- each_pair(colnames(cells), function(a, b) {
    q <- sqrt(2) * abs(ranks[[a]] - ranks[[b]]) / sqrt(k * (k + 1) / (6 * nrow(cells)))
    list(p = ptukey(q, k, Inf, lower.tail = FALSE))
  })
  list(chi2 = test$statistic[[1]], df = test$parameter[[1]], p = test$p.value, pairs = pairs)
}

groups_of <- function(text, data) {
  frame <- model.frame(as.formula(text), data)
  split(frame[[1]], frame[[2]])
}

kruskal <- function(text, data) {
  groups <- groups_of(text, data)
  summary <- function(test) list(chi2 = test$statistic[[1]], p = test$p.value)
  pairs <- each_pair(names(groups), function(a, b) summary(kruskal.test(groups[c(a, b)])))
  c(summary(kruskal.test(groups)), list(pairs = with_holm(pairs)))
}

# Rounding restores the ties that subtraction breaks in the last bit.
wilcoxon <- function(text, data) {
  cells <- cell_means(text, data)
  list(pairs = with_holm(each_pair(colnames(cells), function(a, b) {
    test <- suppressWarnings(wilcox.test(round(cells[, a] - cells[, b], 10)))
    list(v = test$statistic[[1]], p = test$p.value)
  })))
}

ks <- function(text, data) {
  list(groups = unname(lapply(groups_of(text, data), function(x) {
    test <- suppressWarnings(ks.test(x, "pnorm", mean(x), sd(x)))
    list(d = test$statistic[[1]], p = test$p.value)
  })))
}

describe <- function(text, data) {
  list(groups = unname(lapply(groups_of(text, data), function(x) {
    bounds <- t.test(x)$conf.int
    list(
      n = length(x), mean = mean(x), sd = sd(x), cv = sd(x) / mean(x),
      ci_low = bounds[1], ci_high = bounds[2]
    )
  })))
}

case <- function(test, file, text, ...) {
  folder <- if (file == "jansen2013.csv") "../shared/data/study" else "tests/reference"
  data <- read.csv(file.path(folder, file))
  list(test = test, file = file, formula = text, expected = get(test)(text, data, ...))
}

both <- function(test, text, ...) {
  list(case(test, "balanced.csv", text, ...), case(test, "unbalanced.csv", text, ...))
}

generate()
cases <- c(
  both("lmm", "sqrt(y) ~ a * b + (1 | id)", c("a", "b")),
  both("lmm", "y ~ a * b * group + dose + (1 | id) + (1 | item)", c("a", "b", "group")),
  both("lmm", "log(y + 1) ~ a * log(dose) + (1 | site / id)", "a"),
  both("lmm", "y ~ a + dose + (dose | id)", "a"),
  both("lmm", "y ~ b + dose + I(dose^2) + (b + dose | id) + (1 | id:a) + (1 | item)", "b"),
  both("lmm", "y ~ a + dose + (dose || id) + (1 | item:a:b)", "a"),
  both("friedman", "y ~ a | id"), both("friedman", "likert ~ item | id"),
  both("kruskal", "likert ~ site"), both("describe", "y ~ a"),
  both("wilcoxon", "y ~ a | id"), both("wilcoxon", "likert ~ b | id"),
  both("ks", "y ~ site"), both("ks", "likert ~ b"),
  list(
    case("lmm", "balanced.csv", "flat ~ a + (1 | id)", "a"),
    case("lmm", "unbalanced.csv", "gappy ~ a * b + (1 | id)", NULL),
    case(
      "lmm", "jansen2013.csv",
      "log(duration) ~ modalityname * factor(question) + (1 | subject)",
      c("modalityname", "question")
    ),
    case(
      "lmm", "jansen2013.csv",
      "sqrt(duration) ~ modalityname + trial + (trial | subject) + (1 | datasetname)",
      "modalityname"
    ),
    case("friedman", "jansen2013.csv", "perceivedDifficulty ~ modalityname | subject"),
    case("kruskal", "jansen2013.csv", "duration ~ modalityname")
  )
)
lines <- sapply(cases, jsonlite::toJSON, auto_unbox = TRUE, digits = I(10), null = "null")
writeLines(lines, "tests/reference/expected.jsonl")
