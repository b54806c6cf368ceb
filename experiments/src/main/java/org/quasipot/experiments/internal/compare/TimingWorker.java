package org.quasipot.experiments.internal.compare;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.geometry.MeshField;
import org.quasipot.core.march.Problem;
import org.quasipot.core.march.Solution;
import org.quasipot.core.march.Solver;
import org.quasipot.experiments.internal.cli.MeshSize;
import org.quasipot.experiments.internal.output.WordedNotice;

/**
 * The main class of a {@link TimingJvm}. It reads a {@link Job} from standard input, and then mesh sizes one by one. It
 * answers each on standard output with a {@link Timing} followed by U, Ux and Uy at every node, or with the exception
 * that ended the march.
 */
final class TimingWorker {
    /** A short march is repeated for this share of the warm-up time, and its fastest run counts. */
    private static final double REPEAT_SHARE = 0.5;

    private static final double NANOSECONDS = 1e9;

    record Job(Setting.Portable setting, Lineup lineup, int solver) implements Serializable {}

    record Timing(double seconds, int accepted, Map<String, Long> counts, List<WordedNotice> notices)
            implements Serializable {}

    /** An exception, without its class: the other JVM may not be able to load that. */
    record Failure(boolean isBadInput, String message, List<StackTraceElement> trace) implements Serializable {}

    private final Solver solver;
    private final Setting setting;
    private final double warmUp;
    private boolean isWarm;

    private TimingWorker(Job job) {
        solver = job.lineup().build().get(job.solver()).solver();
        setting = job.setting().restore();
        warmUp = job.lineup().warmUp();
    }

    public static void main(String[] arguments) throws IOException, InterruptedException {
        ObjectOutputStream out =
                new ObjectOutputStream(new BufferedOutputStream(new FileOutputStream(FileDescriptor.out)));
        out.flush();
        // What a plugin prints must not mix with the answers.
        System.setOut(System.err);
        BlockingQueue<Object> requests = new LinkedBlockingQueue<>();
        new Thread(() -> listen(requests), "requests").start();
        try {
            TimingWorker worker = new TimingWorker((Job) requests.take());
            while (true) {
                worker.answer(MeshSize.parse((String) requests.take()), out);
            }
        } catch (RuntimeException | Error e) {
            boolean isBadInput = e instanceof InvalidInputException;
            String message = isBadInput ? String.valueOf(e.getMessage()) : e.toString();
            out.writeObject(new Failure(isBadInput, message, List.of(e.getStackTrace())));
            out.flush();
        } catch (IOException parentHasGone) {
            Runtime.getRuntime().halt(1);
        }
    }

    /** Queues the requests. However the parent ends, even if it is killed, the pipe closes and this JVM halts. */
    private static void listen(BlockingQueue<Object> requests) {
        try (ObjectInputStream in = new ObjectInputStream(System.in)) {
            while (true) {
                requests.add(in.readObject());
            }
        } catch (IOException | ClassNotFoundException endOfInput) {
            Runtime.getRuntime().halt(0);
        }
    }

    private void answer(MeshSize size, ObjectOutputStream out) throws IOException {
        Problem problem = setting.on(size);
        for (long start = System.nanoTime(); !isWarm && secondsSince(start) < warmUp; ) {
            solver.solve(problem);
        }
        isWarm = true;
        double fastest = Double.POSITIVE_INFINITY;
        long first = System.nanoTime();
        boolean isLast = false;
        while (!isLast) {
            System.gc();
            long start = System.nanoTime();
            Solution solution = solver.solve(problem);
            fastest = Math.min(fastest, secondsSince(start));
            isLast = secondsSince(first) >= REPEAT_SHARE * warmUp;
            if (isLast) {
                send(solution, fastest, out);
            }
        }
    }

    private static double secondsSince(long start) {
        return (double) (System.nanoTime() - start) / NANOSECONDS;
    }

    private static void send(Solution solution, double seconds, ObjectOutputStream out) throws IOException {
        out.writeObject(
                new Timing(seconds, solution.accepted(), solution.counts(), WordedNotice.of(solution.notices())));
        MeshField u = solution.u();
        MeshField ux = solution.ux();
        MeshField uy = solution.uy();
        for (int node = 0; node < solution.mesh().size(); node++) {
            out.writeDouble(u.at(node));
            out.writeDouble(ux.at(node));
            out.writeDouble(uy.at(node));
        }
        out.flush();
    }
}
