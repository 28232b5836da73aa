# Times cv.glmnet on the folds that it is given. Reading the file and loading the package are not counted.
suppressMessages(library(glmnet))
job <- jsonlite::fromJSON(file("stdin"))
table <- read.csv(job$file, check.names = FALSE)
x <- as.matrix(table[vapply(table, is.numeric, TRUE)])
if (job$log) x <- log1p(x)
y <- factor(table[[job$outcome]])
seconds <- numeric(job$runs)
for (run in seq_len(job$runs)) {
  seconds[run] <- sum(system.time(cv <- cv.glmnet(x, y, family = "binomial", foldid = job$folds))[1:2])
}
best <- which.min(cv$cvm)
answer <- list(seconds = median(seconds), lambda = cv$lambda, deviance = cv$cvm[best], selected = cv$nzero[[best]])
cat(jsonlite::toJSON(answer, auto_unbox = TRUE, digits = NA))
