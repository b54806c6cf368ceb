# R's values as the words of a command line, and as the text of a model file.

# An option that is NULL or FALSE is left out.
as_words <- function(command, options) {
  unlist(Map(option_words, names(options), options, command), use.names = FALSE)
}

option_words <- function(name, value, command) {
  name <- gsub("[._]", "-", name)
  flag <- paste0("--", name)
  joined <- function(items) paste(as_text(items), collapse = separator(command, name))
  takes_names <- name %in% c("set", "knob", "for-each", "vary")
  if (is.atomic(value) && anyNA(value)) {
    fail(paste(name, "holds NA"), "bad_input", TRUE)
  } else if (name %in% c("from", "domain") && !is.null(names(value))) {
    fail(paste(name, "takes no names. Give its values in the order of the variables"), "bad_input", TRUE)
  } else if (is.matrix(value)) {
    paste0(flag, "=", joined(t(value)))
  } else if (is.null(value) || (is.logical(value) && name != "fail-safe" && is.null(names(value)))) {
    if (isTRUE(value)) flag
  } else if (takes_names && !is.null(names(value))) {
    paste0(flag, "=", names(value), "=", vapply(value, joined, ""))
  } else if (name %in% c("set", "knob", "plugin", "external")) {
    paste0(flag, "=", path.expand(value))
  } else {
    paste0(flag, "=", joined(value))
  }
}

# Two numbers of nodes are one mesh, except for compare, which takes a list of meshes.
separator <- function(command, name) {
  switch(name, n = if (command == "compare") "," else "x", "reference-n" = "x", vary = ":", shard = "/", ",")
}

# Numbers keep every digit, and a formula or an expression becomes its text.
as_text <- function(value) {
  if (inherits(value, "formula")) {
    as_text(value[[length(value)]])
  } else if (is.list(value) || is.expression(value)) {
    unlist(lapply(value, as_text), use.names = FALSE)
  } else if (is.language(value)) {
    deparse1(value)
  } else if (is.logical(value)) {
    ifelse(value, "on", "off")
  } else if (is.numeric(value)) {
    brief <- sprintf("%.15g", value)
    ifelse(as.numeric(brief) == value, brief, sprintf("%.17g", value))
  } else {
    as.character(value)
  }
}

as_toml <- function(model) {
  model <- model[lengths(model) > 0]
  is_table <- !names(model) %in% c("name", "description", "variables") & lengths(lapply(model, names)) > 0
  tables <- Map(function(name, table) c(paste0("[", name, "]"), assignments(table)), names(model), model)
  c(assignments(model[!is_table]), unlist(tables[is_table], use.names = FALSE))
}

assignments <- function(entries) {
  # These keys take a list even of one item, which in R looks like the item itself.
  assignment <- function(key, value) {
    paste(toml_value(key), "=", toml_value(value, key %in% c("variables", "walls", "periodic")))
  }
  unlist(Map(assignment, names(entries), entries), use.names = FALSE)
}

toml_value <- function(value, is_list = FALSE) {
  if (is.matrix(value)) {
    toml_value(lapply(seq_len(nrow(value)), function(row) as.list(value[row, ])))
  } else if (is_list || is.list(value) || (is.atomic(value) && length(value) != 1)) {
    paste0("[", paste(vapply(value, toml_value, ""), collapse = ", "), "]")
  } else if (is.numeric(value)) {
    as_text(value)
  } else {
    as.character(jsonlite::toJSON(as_text(value), auto_unbox = TRUE))
  }
}
