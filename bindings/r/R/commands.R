# One function for each command. Three have the names of R's own functions, and pass on the calls meant for those.

solve <- function(model, ...) {
  if (names_model(model, ...)) run("solve", model, list(...)) else pass_on(base::solve, model, ...)
}

sweep <- function(model, ...) {
  if (names_model(model, ...)) run("sweep", model, list(...)) else pass_on(base::sweep, model, ...)
}

simulate <- function(model, ...) {
  if (names_model(model, ...)) run("simulate", model, list(...)) else pass_on(stats::simulate, model, ...)
}

escape <- function(model, ...) run("escape", model, list(...))

landscape <- function(model, ...) run("landscape", model, list(...))

tpt <- function(model, ...) run("tpt", model, list(...))

compare <- function(model, ...) run("compare", model, list(...))

reproduce <- function(...) run("reproduce", NULL, list(...))

examples <- function(name = NULL) {
  if (!is.null(name)) {
    return(run_jar(c("examples", name)))
  }
  listed <- strsplit(run_jar("examples"), "\n\n", fixed = TRUE)[[1]][1]
  sub(" .*", "", trimws(strsplit(listed, "\n", fixed = TRUE)[[1]]))
}

help_on <- function(command) {
  cat(run_jar(c(command, "--help")), "\n", sep = "")
}

names_model <- function(model, ...) {
  if (missing(model)) "dx" %in% names(list(...)) else is.character(model) || (is.list(model) && !is.object(model))
}

pass_on <- function(original, model, ...) {
  if (missing(model)) original(...) else original(model, ...)
}

run <- function(command, model, options) {
  if (length(options) > 0 && (is.null(names(options)) || !all(nzchar(names(options))))) {
    fail("every option needs a name, as in n = 129", "bad_usage", is_input = TRUE)
  }
  if (missing(model)) {
    model <- NULL
  } else if (is.list(model)) {
    text <- as_toml(model)
    model <- file.path(tempfile("quasipot-"), "model.toml")
    dir.create(dirname(model))
    on.exit(unlink(dirname(model), recursive = TRUE))
    writeLines(enc2utf8(text), model, useBytes = TRUE)
  }
  options[["out"]] <- if (is.null(options[["out"]])) tempfile("quasipot-") else path.expand(options[["out"]])
  summary <- run_jar(c(command, as_words(command, options), "--json", if (!is.null(model)) c("--", path.expand(model))))
  result <- read_result(summary, options[["out"]])
  for (notice in jsonlite::parse_json(summary)[["notices"]]) {
    if (notice[["severity"]] == "warning") {
      warning(warningCondition(notice[["message"]], code = notice[["code"]], class = "quasipot_warning"))
    }
  }
  result
}
