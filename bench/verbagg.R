# R's side of bench/generalised.py: a whole process that reads the table, fits the model and tests
# its terms, with lme4's defaults. It prints the log-likelihood and each term's statistic.

arguments <- commandArgs(TRUE)
rows <- read.csv(arguments[1])
model <- lme4::glmer(as.formula(arguments[2]), rows, binomial)
cat(format(c(logLik(model), drop1(model, test = "Chisq")$LRT[-1]), digits = 12), "\n")
