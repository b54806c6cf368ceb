package org.quasipot.experiments.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.quasipot.core.Progress;
import org.quasipot.experiments.internal.output.Quoting;

/** Standard output and standard error, and the progress line that lives on the latter. */
public final class Terminal {
    private static final long REDRAW_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
    private static final int BAR_LENGTH = 24;

    /** A line that wraps cannot be redrawn. */
    private static final int LONGEST_LINE = 79;

    private final PrintWriter out;
    private final PrintWriter err;
    private final Function<String, Progress> progressByLabel;
    private int shownLength;
    private long nextRedraw = System.nanoTime();

    public Terminal(PrintWriter out, PrintWriter err, boolean showsProgress) {
        this.out = out;
        this.err = err;
        this.progressByLabel =
                label -> showsProgress ? fraction -> showProgress(Quoting.line(label), fraction) : Progress.NONE;
    }

    private Terminal(PrintWriter out, PrintWriter err, Function<String, Progress> progressByLabel) {
        this.out = out;
        this.err = err;
        this.progressByLabel = progressByLabel;
    }

    /** Returns this process's own streams. They carry UTF-8 in every locale. */
    public static Terminal system() {
        return new Terminal(writer(FileDescriptor.out), writer(FileDescriptor.err), errorIsTerminal());
    }

    private static PrintWriter writer(FileDescriptor stream) {
        return new PrintWriter(new OutputStreamWriter(new FileOutputStream(stream), UTF_8));
    }

    /** Java can only tell whether input and output are a terminal, so Linux is asked about standard error itself. */
    @SuppressWarnings("SystemConsoleNull") // Console.isTerminal is not in Java 17.
    private static boolean errorIsTerminal() {
        try {
            String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException e) {
            return System.console() != null;
        }
    }

    /** Returns a terminal that drops all text, and shows progress on this one under the name of a stage. */
    Terminal forStage(String stage) {
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        return new Terminal(nowhere, nowhere, label -> progress(stage + ": " + label));
    }

    PrintWriter out() {
        return out;
    }

    PrintWriter err() {
        return err;
    }

    /** Writes a message on standard error. It may have several lines, but nothing else that a terminal would obey. */
    synchronized void tell(String message) {
        clearProgress();
        message.lines().map(Quoting::line).forEach(err::println);
        err.flush();
    }

    Progress progress(String label) {
        return progressByLabel.apply(label);
    }

    private synchronized void showProgress(String label, double fraction) {
        long now = System.nanoTime();
        if (now - nextRedraw < 0) {
            return;
        }
        nextRedraw = now + REDRAW_NANOS;
        int percent = (int) (100 * Math.max(0, Math.min(1, fraction)));
        int done = percent * BAR_LENGTH / 100;
        String line = "[" + "#".repeat(done) + ".".repeat(BAR_LENGTH - done) + "] " + percent + "% " + label;
        line = line.substring(0, Math.min(line.length(), LONGEST_LINE));
        err.print("\r" + line + " ".repeat(Math.max(0, shownLength - line.length())));
        err.flush();
        shownLength = line.length();
    }

    synchronized void clearProgress() {
        if (shownLength > 0) {
            err.print("\r" + " ".repeat(shownLength) + "\r");
            err.flush();
            shownLength = 0;
        }
    }
}
