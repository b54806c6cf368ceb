# What a command has found.

read_result <- function(summary, folder) {
  files <- files_of(summary, folder)
  read_all <- function(extension, reader) {
    chosen <- files[tools::file_ext(files) == extension]
    stats::setNames(lapply(chosen, reader), tools::file_path_sans_ext(basename(chosen)))
  }
  figures <- files[tools::file_ext(files) %in% c("png", "svg", "pdf")]
  result <- c(
    jsonlite::parse_json(summary, simplifyVector = TRUE),
    list(
      arrays = read_all("npz", read_archive),
      tables = read_all("csv", read_table),
      figures = stats::setNames(figures, basename(figures)),
      folder = normalizePath(folder, mustWork = FALSE)
    )
  )
  if (length(result[["arrays"]]) == 1) {
    only <- result[["arrays"]][[1]]
    result <- c(result, only[setdiff(names(only), names(result))])
  }
  structure(result, class = "quasipot_result")
}

# Returns the files that this run wrote: none for a sweep's shard, whose folder may hold another run's.
files_of <- function(summary, folder) {
  saved <- file.path(folder, "summary.json")
  if (!file.exists(saved) || read_text(saved) != summary) {
    return(character())
  }
  file.path(normalizePath(folder), sub("^\\S+ ", "", readLines(file.path(folder, ".quasipot-files"), encoding = "UTF-8")))
}

read_table <- function(file) {
  table <- utils::read.csv(file, check.names = FALSE, na.strings = "", encoding = "UTF-8")
  # An apostrophe was put before text that a spreadsheet would run.
  table[] <- lapply(table, function(cells) if (is.character(cells)) sub("^'(\\s*[=+@-])", "\\1", cells) else cells)
  table
}

read_archive <- function(file) {
  entries <- utils::unzip(file, list = TRUE)[["Name"]]
  stats::setNames(lapply(entries, read_array, file), sub("\\.npy$", "", entries))
}

# NumPy's order for [y, x] is R's for [x, y], which contour() and image() take.
read_array <- function(entry, file) {
  npy <- unz(file, entry, "rb")
  on.exit(close(npy))
  readBin(npy, "raw", 8)
  header <- readChar(npy, readBin(npy, "integer", size = 2, endian = "little"), useBytes = TRUE)
  shape <- as.integer(strsplit(sub(".*'shape': \\(([^)]*)\\).*", "\\1", header), ", *")[[1]])
  values <- readBin(npy, "double", prod(shape), endian = "little")
  values[is.nan(values)] <- NA
  if (length(shape) > 1) array(values, rev(shape)) else values
}

# A list would match part of a name, and give barrier_error where there is no barrier.
"$.quasipot_result" <- function(x, name) {
  x[[name, exact = TRUE]]
}

print.quasipot_result <- function(x, ...) {
  cat("Quasipot: ", x$command, "\n", sep = "")
  for (name in setdiff(names(x), c("format", "version", "command", "command_line", "figures", "folder", "warnings"))) {
    if (is.atomic(x[[name]]) && length(x[[name]]) == 1 && nzchar(x[[name]])) {
      cat("  ", name, ": ", format(x[[name]], digits = 6), "\n", sep = "")
    }
  }
  for (kind in c("arrays", "tables", "figures")) {
    if (length(x[[kind]]) > 0) cat("  $", kind, ": ", toString(names(x[[kind]])), "\n", sep = "")
  }
  if (length(x$notices) > 0) cat(paste0("  ", x$notices$severity, ": ", x$notices$message, "\n"), sep = "")
  invisible(x)
}
