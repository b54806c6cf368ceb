# Runs the jar.

needs_java <- "Quasipot needs a Java runtime, version 17 or later, on the PATH or in JAVA_HOME"

fail <- function(message, code, is_input = FALSE) {
  stop(errorCondition(message, code = code, class = c(if (is_input) "quasipot_input_error", "quasipot_error")))
}

# Returns what the command prints, or signals its failure.
run_jar <- function(words) {
  scratch <- tempfile("quasipot-")
  dir.create(scratch)
  on.exit(unlink(scratch, recursive = TRUE))
  jar <- system.file("java", "quasipot.jar", package = "quasipot", mustWork = TRUE)
  arguments <- shQuote(c(java_flags(), "-jar", jar, words))
  printed <- file.path(scratch, "printed")
  told <- file.path(scratch, "told")
  status <- if (.Platform$OS.type == "windows") {
    system2(find_java(), arguments, stdout = printed, stderr = told)
  } else {
    # In the C locale Java garbles names beyond ASCII.
    locale <- if (Sys.getlocale("LC_CTYPE") %in% c("C", "POSIX")) "LC_ALL=C.UTF-8"
    wait_for(c(locale, shQuote(find_java()), arguments, ">", shQuote(printed), "2>", shQuote(told)), scratch)
  }
  if (status != 0) {
    signal_failure(status, read_text(printed), read_text(told))
  }
  read_text(printed)
}

# R hears no interrupt while system() waits, so the command runs in the background, and is stopped if R leaves early.
wait_for <- function(command, scratch) {
  file <- file.path(scratch, c("pid", "status"))
  script <- paste(c(command, "& echo $! >", shQuote(file[1]), "; wait $!; echo $? >", shQuote(file[2])), collapse = " ")
  number_in <- function(path) if (isTRUE(file.size(path) > 0)) as.integer(readLines(path))
  on.exit(if (is.null(number_in(file[2])) && !is.null(number_in(file[1]))) tools::pskill(number_in(file[1])))
  system2("sh", c("-c", shQuote(script)), stdout = FALSE, stderr = FALSE, wait = FALSE)
  while (is.null(number_in(file[2]))) {
    Sys.sleep(0.02)
  }
  number_in(file[2])
}

find_java <- function() {
  home <- Sys.getenv("JAVA_HOME")
  found <- c(if (nzchar(home)) file.path(home, "bin", c("java", "java.exe")), Sys.which("java"))
  if (!any(file.exists(found))) {
    fail(needs_java, "no_java")
  }
  found[file.exists(found)][[1]]
}

# The launcher's flags. The first two keep the JVM's own messages out of the JSON.
java_flags <- function() {
  given <- Sys.getenv(c("JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"))
  c(
    "-Xlog:disable", "-XX:+DisplayVMOutputToStderr", "-XX:-UsePerfData", "-XX:MaxRAMPercentage=75",
    if (!any(grepl("\\+Use\\w+GC", given))) c("-XX:+UseSerialGC", "-XX:MaxNewSize=64m"),
    strsplit(trimws(given[["JAVA_OPTS"]]), "\\s+")[[1]]
  )
}

signal_failure <- function(status, printed, told) {
  error <- if (jsonlite::validate(printed)) jsonlite::parse_json(printed)[["error"]]
  is_input <- status == 2
  if (!is.null(error)) {
    fail(error[["message"]], error[["code"]], is_input)
  } else if (startsWith(told, "error: ")) {
    fail(sub("error: ", "", told, fixed = TRUE), if (is_input) "bad_input" else "unexpected", is_input)
  }
  fail(paste0("Java ended with status ", status, ". ", needs_java, ".\n", told), "java_failed")
}

read_text <- function(path) {
  paste(readLines(path, encoding = "UTF-8", warn = FALSE), collapse = "\n")
}
