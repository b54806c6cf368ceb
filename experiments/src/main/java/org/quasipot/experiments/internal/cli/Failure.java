package org.quasipot.experiments.internal.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.List;
import org.quasipot.core.InvalidInputException;
import org.quasipot.experiments.internal.figure.MissingGraphicsException;
import org.quasipot.experiments.internal.output.ResultFolder;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** What a user is told about an exception, and the exit status and code that go with it. */
record Failure(int status, String code, String message) {
    static final int OTHER = 1;
    static final int BAD_INPUT = 2;

    /** Explains the outermost known cause: thread pools and Guice wrap what was thrown inside them. */
    static Failure of(Throwable thrown) {
        for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
            String message = String.valueOf(cause.getMessage());
            if (cause instanceof ParameterException misuse) {
                return new Failure(BAD_INPUT, "bad_usage", explain(misuse));
            } else if (cause instanceof InvalidInputException) {
                return new Failure(BAD_INPUT, "bad_input", message);
            } else if (cause instanceof InvalidPathException) {
                return new Failure(BAD_INPUT, "bad_input", message + ". For names beyond ASCII, set LC_ALL=C.UTF-8");
            } else if (cause instanceof OutOfMemoryError) {
                return new Failure(OTHER, "out_of_memory", outOfMemory());
            } else if (cause instanceof MissingGraphicsException) {
                return new Failure(OTHER, "no_graphics", "the data are written, but no figure is. " + message);
            } else if (cause instanceof UncheckedIOException && cause.getCause() instanceof IOException reason) {
                return new Failure(OTHER, "io", message + ": " + ResultFolder.reason(reason));
            }
        }
        return new Failure(
                OTHER, "unexpected", "unexpected failure: " + thrown + ". Run again with --debug to see where");
    }

    private static String explain(ParameterException misuse) {
        List<String> similar =
                misuse instanceof UnmatchedArgumentException unmatched ? unmatched.getSuggestions() : List.of();
        return misuse.getMessage()
                + (similar.isEmpty() ? "" : "\nSimilar options: " + String.join(", ", similar))
                + "\nSee '" + misuse.getCommandLine().getCommandName() + " --help'.";
    }

    private static String outOfMemory() {
        long megabytes = Runtime.getRuntime().maxMemory() >> 20;
        return "out of memory: the Java heap holds " + megabytes + " MB. Use a smaller --n or fewer --threads, or raise"
                + " the heap with JAVA_OPTS=-Xmx" + (2 * megabytes / 1024 + 1) + "g";
    }
}
