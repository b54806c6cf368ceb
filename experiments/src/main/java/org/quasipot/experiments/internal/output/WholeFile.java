package org.quasipot.experiments.internal.output;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import java.util.zip.Checksum;

/**
 * A file that appears whole or not at all. It is written as a hidden draft beside its place, and then renamed. Closing
 * it, or ending the program with Ctrl-C, removes a draft that was not published.
 */
public final class WholeFile implements AutoCloseable {
    static final String DRAFT_GLOB = ".quasipot-*.part";

    private static final int BUFFER_BYTES = 1 << 16;

    /** The drafts that exist. Its lock also holds off the end of the program while files are being renamed. */
    private static final Set<Path> DRAFTS = new HashSet<>();

    private static boolean isExiting;

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(WholeFile::discardAll));
    }

    private final Path target;
    private final Path draft;
    private final Checksum checksum = new CRC32C();

    /** Work on files that must not be cut short. */
    @FunctionalInterface
    interface Step {
        void run() throws IOException;
    }

    WholeFile(Path target) {
        this.target = target;
        String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
        this.draft = target.resolveSibling(DRAFT_GLOB.replace("*", unique));
    }

    /** Writes text as UTF-8, making the folder if need be. */
    public static void write(Path target, String text) {
        try (WholeFile file = new WholeFile(target)) {
            file.draft(Content.of(text));
            file.publish();
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write " + target, e);
        }
    }

    /** Runs a step to its end even if Ctrl-C is pressed meanwhile, and not at all if it has been. */
    static void uninterrupted(Step step) throws IOException {
        synchronized (DRAFTS) {
            if (isExiting) {
                throw new IOException("interrupted");
            }
            step.run();
        }
    }

    void draft(Content content) throws IOException {
        uninterrupted(() -> {
            Path folder = draft.toAbsolutePath().resolveSibling("");
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            DRAFTS.add(Files.createFile(draft));
        });
        try (OutputStream file = Files.newOutputStream(draft, StandardOpenOption.WRITE);
                OutputStream out = new BufferedOutputStream(new CheckedOutputStream(file, checksum), BUFFER_BYTES)) {
            content.writeTo(out);
        }
    }

    long checksum() {
        return checksum.getValue();
    }

    void publish() throws IOException {
        uninterrupted(() -> Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE));
    }

    @Override
    public void close() {
        synchronized (DRAFTS) {
            if (DRAFTS.remove(draft)) {
                discard(draft);
            }
        }
    }

    private static void discardAll() {
        synchronized (DRAFTS) {
            isExiting = true;
            DRAFTS.forEach(WholeFile::discard);
        }
    }

    private static void discard(Path draft) {
        try {
            Files.deleteIfExists(draft);
        } catch (IOException e) {
            // The draft is hidden and passes for no result. A later run removes it.
        }
    }
}
