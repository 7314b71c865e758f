# Runs the peers for the benchmarks. Each line of standard input is a request:
#   load PATH          reads a sample
#   table PATH         reads a CSV file whose last column is the response
#   export FOLDER      writes the data sets that come with R as such files
#   run PEER SECONDS   fits it again and again for that long, and at least once
# Each gets one line back: for run, the median seconds and what the peer found.

suppressPackageStartupMessages({
  library(robustbase)
  library(MASS)
  library(quantreg)
})

read_sample <- function(path) {
  file <- file(path, "rb")
  on.exit(close(file))
  size <- readBin(file, "double", 2)
  x <- matrix(readBin(file, "double", prod(size)), size[1], byrow = TRUE)
  list(x = x, design = cbind(1, x), y = readBin(file, "double", size[1]))
}

# Every frame with 30 to 5,000 complete rows. Its last column of 15 or more
# numbers is the response; the others go in while there are at most 25
# coefficients, and four rows for each.
as_model <- function(frame) {
  frame <- na.omit(Filter(function(x) is.null(dim(x)), as.data.frame(frame)))
  values <- vapply(frame, function(x) length(unique(x)), 0)
  is_number <- vapply(frame, is.numeric, TRUE)
  response <- tail(which(is_number & values >= 15), 1)
  widths <- ifelse(is_number, 1, values - 1)
  usable <- setdiff(which(values > 1 & widths <= 15), response)
  kept <- usable[1 + cumsum(widths[usable]) <= min(25, nrow(frame) / 4)]
  if (!nrow(frame) %in% 30:5000 || length(response) * length(kept) == 0) {
    return(NULL)
  }
  as_level <- function(x) paste0("level", as.integer(factor(x)))
  frame[!is_number] <- lapply(frame[!is_number], as_level)
  frame[c(kept, response)]
}

export_sets <- function(folder) {
  items <- data(package = c("datasets", "MASS", "robustbase"))$results
  for (i in grep(" ", items[, "Item"], invert = TRUE)) {
    found <- new.env()
    name <- items[i, "Item"]
    data(list = name, package = items[i, "Package"], envir = found)
    model <- if (is.data.frame(found[[name]])) as_model(found[[name]])
    if (!is.null(model)) {
      path <- file.path(folder, paste0(name, ".csv"))
      write.csv(model, path, row.names = FALSE)
    }
  }
}

coverage <- function(d) nrow(d$x) %/% 2 + (ncol(d$design) + 1) %/% 2

quantile_fit <- function(method) {
  function(d, tau = 0.5) {
    rq.fit(d$design, d$y, tau = tau, method = method)$coefficients
  }
}

peers <- list(
  lm = function(d) coef(lm(d$y ~ d$x)),
  lm.fit = function(d) lm.fit(d$design, d$y)$coefficients,
  ltsReg = function(d) {
    fit <- ltsReg(d$x, d$y, mcd = FALSE)
    c(fit$raw.coefficients, fit$coefficients)
  },
  lmrob.fit = function(d) {
    fit <- lmrob.fit(d$design, d$y, control = lmrob.control())
    c(fit$scale, fit$coefficients)
  },
  lmrob.levels = function(d) {
    coef(lmrob(d$y ~ d$x + gl(length(d$y) / 10, 10)))
  },
  lmrob.table = function(d) {
    length(coef(lmrob(reformulate(".", names(d)[ncol(d)]), d)))
  },
  lmrob.groups = function(d, size) {
    control <- lmrob.control()
    for (rows in split(seq_along(d$y), (seq_along(d$y) - 1) %/% size)) {
      try(lmrob.fit(d$design[rows, ], d$y[rows], control = control), TRUE)
    }
  },
  lmrob.interval = function(d) confint(lmrob(d$y ~ d$x))[2, ],
  lqs = function(d) {
    lqs(d$x, d$y, method = "lqs", quantile = coverage(d))$coefficients
  },
  rlm = function(d) rlm(d$design, d$y)$coefficients,
  br = quantile_fit("br"),
  fn = quantile_fit("fn"),
  pfn = quantile_fit("pfn"),
  covMcd = function(d) covMcd(d$x)$crit,
  cov.mve = function(d) cov.mve(d$x)$best
)

# Untimed: twice the log volume of the ellipsoid that covers cov.mve's rows.
log_volume <- function(x, rows) {
  best <- x[rows, ]
  reach <- sort(mahalanobis(x, colMeans(best), cov(best)))[length(rows)]
  log(det(cov(best))) + ncol(x) * log(reach)
}

# NAME@NUMBER passes the number on, such as a quantile.
find_peer <- function(name) {
  parts <- strsplit(name, "@")[[1]]
  peer <- peers[[parts[1]]]
  if (length(parts) == 1) peer else function(d) peer(d, as.numeric(parts[2]))
}

time_peer <- function(peer, data, budget) {
  seconds <- c()
  if (budget > 0) invisible(gc())
  while (length(seconds) == 0 || sum(seconds) < budget) {
    set.seed(1)
    start <- as.numeric(Sys.time())
    found <- tryCatch(suppressWarnings(peer(data)), error = function(e) NULL)
    seconds <- c(seconds, as.numeric(Sys.time()) - start)
  }
  c(median(seconds), found)
}

input <- file("stdin", "r")
while (length(line <- readLines(input, 1)) > 0) {
  if (startsWith(line, "load ")) {
    data <- read_sample(substring(line, 6))
    cat("0\n")
  } else if (startsWith(line, "table ")) {
    data <- read.csv(substring(line, 7))
    cat("0\n")
  } else if (startsWith(line, "export ")) {
    export_sets(substring(line, 8))
    cat("0\n")
  } else {
    words <- strsplit(line, " ")[[1]]
    answer <- time_peer(find_peer(words[2]), data, as.numeric(words[3]))
    if (words[2] == "cov.mve") {
      answer <- c(answer[1], log_volume(data$x, answer[-1]))
    }
    cat(sprintf("%.17g", ifelse(is.finite(answer), answer, NaN)), "\n")
  }
  flush(stdout())
}
