# Redoes the tests of report.html from data/, and compares them with the report's tables.
# Run `Rscript analysis.R` in this folder. It needs the packages lme4, lmerTest and emmeans.

# The end of this script says which participants and attempts count, and lists the tests.
study <- new.env()
study$levels <- list()
study$only <- list()
study$worst <- 0

# The data ----

# The export puts an apostrophe before text that a spreadsheet would run as a formula.
read_table <- function(path) {
  plain <- function(text) sub("^'(?= *[-=+@\t\r\n])", "", text, perl = TRUE)
  table <- read.csv(
    path,
    colClasses = "character", check.names = FALSE, na.strings = "", encoding = "UTF-8"
  )
  table[] <- lapply(table, plain)
  setNames(table, plain(names(table)))
}

keep_chosen <- function(rows) {
  for (name in intersect(names(study$only), names(rows))) {
    if (!all(is.na(rows[[name]]))) rows <- rows[rows[[name]] %in% study$only[[name]], ]
  }
  rows
}

read_analysed <- function(name) {
  parts <- lapply(names(study$folders), function(which) {
    rows <- read_table(file.path(study$folders[[which]], name))
    if (length(study$folders) > 1) {
      rows$study <- rep(which, nrow(rows))
      rows$participant <- sprintf("%s/%s", rows$study, rows$participant)
    }
    rows[rows$participant %in% study$participants, ]
  })
  columns <- unique(unlist(lapply(parts, names)))
  keep_chosen(do.call(rbind, lapply(parts, function(rows) {
    for (absent in setdiff(columns, names(rows))) rows[[absent]] <- rep(NA, nrow(rows))
    rows
  })))
}

rows_of_question <- function(given, trials, name) {
  rows <- setNames(given[c("participant", "item", "answer")], c("participant", "item", name))
  for (factor in names(study$levels)) {
    constant <- vapply(given$participant, function(who) {
      seen <- unique(na.omit(trials[[factor]][trials$participant == who]))
      if (length(seen) == 1) seen else NA_character_
    }, "")
    rows[[factor]] <- ifelse(given$factor %in% factor, given$item, constant)
  }
  keep_chosen(rows)
}

# `only` has columns and the level to keep of each, in turn.
keep_levels <- function(rows, only) {
  for (at in 2 * seq_len(length(only) / 2) - 1) {
    if (only[at] %in% names(rows)) rows <- rows[rows[[only[at]]] %in% only[at + 1], ]
  }
  rows
}

rows_for <- function(columns, only) {
  trials <- keep_levels(read_analysed("trials.csv"), study$scored)
  answers <- read_analysed("answers.csv")
  rows <- trials
  for (name in setdiff(columns, c(names(trials), "item"))) {
    given <- answers[answers$question == name, ]
    about <- given$factor[1]
    if (name == columns[1]) {
      rows <- rows_of_question(given, trials, name)
    } else if (is.na(about)) {
      rows[[name]] <- given$answer[match(rows$participant, given$participant)]
    } else {
      key <- paste(rows$participant, rows[[about]])
      rows[[name]] <- given$answer[match(key, paste(given$participant, given$item))]
    }
  }
  rows <- na.omit(keep_levels(rows, only)[columns])
  rows[] <- Map(function(values, name) {
    numbers <- suppressWarnings(as.numeric(values))
    texts <- c(names(study$levels), "participant", "block", "task")
    if (!name %in% texts && !anyNA(numbers)) return(numbers)
    droplevels(factor(values, union(study$levels[[name]], sort(values, method = "radix"))))
  }, rows, columns)
  rows
}

# The tests. Each gives a table of tests or of groups, and one of pairs. ----

tight <- lme4::lmerControl(
  optimizer = "bobyqa", optCtrl = list(rhobeg = 0.02, rhoend = 1e-10),
  check.conv.singular = "ignore"
)

redo_lmm <- function(formula, rows) {
  fixed <- terms(lme4::nobars(formula))
  labels <- attr(fixed, "term.labels")
  within <- attr(fixed, "factors") > 0
  random <- sprintf("(%s)", vapply(lme4::findbars(formula), deparse1, ""))
  fit <- function(kept) {
    reduced <- reformulate(c(kept, random), formula[[2]], attr(fixed, "intercept") == 1)
    logLik(lme4::lmer(reduced, rows, REML = FALSE, control = tight))
  }
  tests <- lapply(seq_along(labels), function(i) {
    others <- labels[!apply(within[within[, i], , drop = FALSE], 2, all)]
    fits <- list(fit(others), fit(c(others, labels[i])))
    chi2 <- 2 * as.numeric(fits[[2]] - fits[[1]])
    df <- attr(fits[[2]], "df") - attr(fits[[1]], "df")
    data.frame(term = labels[i], chi2, df, p = pchisq(chi2, df, lower.tail = FALSE))
  })
  model <- do.call(lmerTest::lmer, list(formula, rows, control = tight))
  grid <- emmeans::ref_grid(model, lmer.df = "satterthwaite", lmerTest.limit = Inf, nesting = NULL)
  factors <- names(Filter(function(levels) length(levels) > 1, grid@levels))
  pairs <- lapply(factors, function(name) {
    found <- summary(pairs(suppressMessages(emmeans::emmeans(grid, name))))
    data.frame(
      pair = found$contrast, estimate = found$estimate, se = found$SE, df = found$df,
      p = found$p.value
    )
  })
  list(do.call(rbind, tests), do.call(rbind, pairs))
}

# The values of each group; with `| id`, each id's mean.
groups_of <- function(formula, rows, complete = FALSE) {
  right <- formula[[3]]
  by_id <- is.call(right) && identical(right[[1]], as.name("|"))
  crossed <- function(part) {
    columns <- all.vars(part)
    if (length(columns) == 0) return(rep("all", nrow(rows)))
    interaction(rows[columns], drop = TRUE, sep = ":", lex.order = TRUE)
  }
  y <- eval(formula[[2]], rows)
  if (!by_id) return(split(y, crossed(right)))
  cells <- tapply(y, list(crossed(right[[3]]), crossed(right[[2]])), mean)
  lapply(as.data.frame(if (complete) na.omit(cells) else cells), function(x) x[!is.na(x)])
}

each_pair <- function(groups, row) {
  do.call(rbind, combn(names(groups), 2, simplify = FALSE, function(pair) {
    data.frame(a = pair[1], b = pair[2], row(pair[1], pair[2]))
  }))
}

chi2_of <- function(test) data.frame(chi2 = test$statistic, df = test$parameter, p = test$p.value)
with_holm <- function(pairs) cbind(pairs, p_holm = p.adjust(pairs$p, "holm"))

redo_friedman <- function(formula, rows) {
  groups <- groups_of(formula, rows, complete = TRUE)
  cells <- do.call(cbind, groups)
  ranks <- rowMeans(apply(cells, 1, rank))
  k <- ncol(cells)
  list(chi2_of(friedman.test(cells)), each_pair(groups, function(a, b) {
    q <- abs(ranks[[a]] - ranks[[b]]) / sqrt(k * (k + 1) / (12 * nrow(cells)))
    list(q = q, p = ptukey(q, k, Inf, lower.tail = FALSE))
  }))
}

redo_kruskal <- function(formula, rows) {
  groups <- groups_of(formula, rows)
  pairs <- each_pair(groups, function(a, b) chi2_of(kruskal.test(groups[c(a, b)])))
  list(chi2_of(kruskal.test(groups)), with_holm(pairs))
}

redo_wilcoxon <- function(formula, rows) {
  groups <- groups_of(formula, rows, complete = TRUE)
  list(NULL, with_holm(each_pair(groups, function(a, b) {
    test <- suppressWarnings(wilcox.test(groups[[a]], groups[[b]], paired = TRUE))
    list(v = test$statistic, p = test$p.value)
  })))
}

redo_describe <- function(formula, rows) {
  groups <- groups_of(formula, rows)
  list(data.frame(n = lengths(groups), mean = sapply(groups, mean), sd = sapply(groups, sd)), NULL)
}

redo_ks <- function(formula, rows) {
  list(do.call(rbind, lapply(groups_of(formula, rows), function(x) {
    test <- suppressWarnings(ks.test(x, "pnorm", mean(x), sd(x)))
    data.frame(d = test$statistic, p = test$p.value)
  })), NULL)
}

# The comparison ----

# Relative to the value, or to 0.01 if that is larger.
compare <- function(ours, path) {
  if (is.null(ours) || is.null(path)) return(invisible())
  print(ours, row.names = FALSE)
  reported <- read_table(path)
  stopifnot(nrow(reported) == nrow(ours))
  for (name in intersect(names(Filter(is.numeric, ours)), names(reported))) {
    gaps <- abs(ours[[name]] - as.numeric(reported[[name]])) / pmax(abs(ours[[name]]), 0.01)
    study$worst <- max(study$worst, gaps, na.rm = TRUE)
  }
}

redo <- function(test, text, tests_file, pairs_file, only) {
  cat("\n", test, only, ":", text, "\n")
  run <- get0(paste0("redo_", test))
  if (is.null(run)) return(cat("This one is not redone here.\n"))
  formula <- as.formula(text)
  found <- run(formula, rows_for(all.vars(formula), only))
  compare(found[[1]], tests_file)
  compare(found[[2]], pairs_file)
}

finish <- function() {
  cat(sprintf("\nThe largest relative difference from the report is %.1e.\n", study$worst))
  if (study$worst > 1e-3) stop("R does not agree with the report")
}
