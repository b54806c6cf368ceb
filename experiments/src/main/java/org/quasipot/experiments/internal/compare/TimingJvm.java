package org.quasipot.experiments.internal.compare;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.experiments.internal.compare.TimingWorker.Failure;
import org.quasipot.experiments.internal.compare.TimingWorker.Job;
import org.quasipot.experiments.internal.compare.TimingWorker.Timing;

/**
 * A child JVM that runs one solver. In a shared JVM the loop would be compiled for the first solver's parts, and each
 * later solver would make the calls to them dearer. The two JVMs take turns, so neither slows the other.
 */
final class TimingJvm implements AutoCloseable {
    /** The parent's options that bear on memory and speed, without those that make a JVM write a file. */
    private static final Pattern INHERITED = Pattern.compile("-X(m[snx]|ss).*|-XX:(?!.*(Archive|AOT|CDS|Flight)).*");

    /** Keeps the JVM's own messages off standard output, which carries the answers. */
    private static final List<String> QUIET = List.of(
            "-XX:+IgnoreUnrecognizedVMOptions",
            "-XX:+DisplayVMOutputToStderr",
            "-Xlog:disable",
            "-Xlog:all=error:stderr");

    private final String solver;
    private final Process process;
    private final ObjectOutputStream requests;
    private final ObjectInputStream answers;

    /** Starts the JVM; {@code solver} is the name for messages. */
    TimingJvm(Job job, String solver) {
        this.solver = solver;
        try {
            process = new ProcessBuilder(command())
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
        } catch (IOException e) {
            throw new UncheckedIOException("cannot start a second JVM in which to time " + solver, e);
        }
        try {
            requests = new ObjectOutputStream(process.getOutputStream());
            requests.writeObject(job);
            answers = new ObjectInputStream(process.getInputStream());
        } catch (IOException e) {
            throw died(e);
        }
    }

    static List<String> command() {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(INHERITED.asMatchPredicate())
                .forEach(command::add);
        command.addAll(QUIET);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), TimingWorker.class.getName()));
        return command;
    }

    /** Solves on a mesh, and passes every node to the score. */
    Timing run(Mesh mesh, Score score) {
        try {
            requests.writeObject(mesh.nx() + "x" + mesh.ny());
            requests.flush();
            Object answer = answers.readObject();
            if (answer instanceof Failure failure) {
                throw rethrown(failure);
            }
            for (int row = 0; row < mesh.ny(); row++) {
                for (int column = 0; column < mesh.nx(); column++) {
                    score.add(mesh.x(column), mesh.y(row), next(), next(), next());
                }
            }
            return (Timing) answer;
        } catch (IOException e) {
            throw died(e);
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException(e);
        }
    }

    private double next() throws IOException {
        return answers.readDouble();
    }

    private RuntimeException rethrown(Failure failure) {
        RuntimeException thrown = failure.isBadInput()
                ? new InvalidInputException(failure.message())
                : new IllegalStateException(solver + " failed with " + failure.message());
        thrown.setStackTrace(failure.trace().toArray(StackTraceElement[]::new));
        return thrown;
    }

    private UncheckedIOException died(IOException cause) {
        close();
        return new UncheckedIOException(
                "the JVM that timed " + solver + " ended early",
                new IOException("exit status " + process.exitValue(), cause));
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
