package org.quasipot.experiments.internal.cli;

import picocli.CommandLine.ParseResult;

/** What a command does once picocli has filled in its options. */
abstract class Action {
    /** Does the work. A failure is thrown. */
    abstract void perform(Terminal terminal, ParseResult parsed);
}
