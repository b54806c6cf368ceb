package org.quasipot.experiments.internal.output;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.InvalidInputException;

/**
 * The folder that takes one run's files. A hidden list names the files that a run wrote, with their checksums. By it
 * the next run removes those that it does not write again, and leaves alone whatever a user has added or edited.
 *
 * <p>A run holds the folder from its first file until it is closed. Another run waits meanwhile, so the two cannot mix.
 */
public final class ResultFolder implements AutoCloseable {
    private static final String LIST = ".quasipot-files";

    /** A checksum and a name that cannot leave the folder. */
    private static final Pattern LIST_LINE =
            Pattern.compile("(\\p{XDigit}{1,8}) ([\\p{L}\\p{N}_][\\p{L}\\p{N}._+=-]*)");

    /** A draft untouched for this long was left by a killed run, and belongs to none that is still writing. */
    private static final Duration ABANDONED = Duration.ofHours(1);

    private final Path path;
    private final StringBuilder list = new StringBuilder();
    private Runnable onWait = () -> {};
    private @Nullable FolderLock lock;

    private ResultFolder(Path path) {
        this.path = path;
    }

    /**
     * Checks that files can be written in a folder, without making it or changing what it holds.
     *
     * @throws InvalidInputException if they cannot
     */
    public static ResultFolder writable(Path path) {
        Path existing = path.toAbsolutePath();
        while (!Files.exists(existing, LinkOption.NOFOLLOW_LINKS) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        String refusal = "cannot write results to " + path + ": ";
        String advice = ". Choose another folder with --out";
        if (!Files.isDirectory(existing)) {
            throw new InvalidInputException(refusal + existing + " is not a folder" + advice);
        }
        try (WholeFile probe = new WholeFile(existing.resolve(LIST))) {
            probe.draft(Content.of("\n"));
        } catch (IOException e) {
            throw new InvalidInputException(refusal + reason(e) + advice, e);
        }
        return new ResultFolder(path);
    }

    /** Returns the cause of a failure in words, without the name of a draft. */
    public static String reason(IOException failure) {
        if (failure instanceof FileSystemException refusal) {
            String fallback = refusal instanceof AccessDeniedException ? "permission denied" : "no such file or folder";
            return Objects.requireNonNullElse(refusal.getReason(), fallback);
        }
        return String.valueOf(failure.getMessage());
    }

    public Path path() {
        return path;
    }

    /** Sets who is told, in a sentence, when this run has to wait for another. */
    public ResultFolder telling(Consumer<String> listener) {
        onWait = () -> listener.accept("waiting for another run to finish writing in " + path);
        return this;
    }

    /** Replaces the earlier run's files by these. If any cannot be written, the earlier ones stay as they are. */
    void replaceAll(Map<String, Content> files) {
        hold();
        Map<String, Long> earlier = readList();
        earlier.keySet().removeAll(files.keySet());
        list.setLength(0);
        write(files, () -> {
            for (Map.Entry<String, Long> file : earlier.entrySet()) {
                removeIfUnchanged(path.resolve(file.getKey()), file.getValue());
            }
            removeAbandonedDrafts();
        });
    }

    private void hold() {
        try {
            lock = lock == null ? FolderLock.take(path, onWait) : lock;
        } catch (IOException e) {
            throw new UncheckedIOException("cannot lock " + path.resolve(FolderLock.FILE), e);
        }
    }

    /** Lets other runs write. */
    @Override
    public void close() {
        if (lock != null) {
            lock.close();
            lock = null;
        }
    }

    /** Removes the earlier run's files, and holds the folder from now on. */
    public void clear() {
        replaceAll(Map.of());
    }

    /** Adds a file to those of this run. */
    void add(String name, Content content) {
        String listed = list.toString();
        write(Map.of(name, content), () -> {
            if (!Files.readString(path.resolve(LIST)).equals(listed)) {
                throw new IOException("another run has written there meanwhile. Give each run its own --out");
            }
        });
    }

    private void write(Map<String, Content> files, WholeFile.Step first) {
        List<WholeFile> drafts = new ArrayList<>();
        try {
            files.forEach((name, content) -> {
                WholeFile file = draft(name, content, drafts);
                list.append(Long.toHexString(file.checksum()) + " " + name + "\n");
            });
            draft(LIST, Content.of(list.toString()), drafts);
            WholeFile.uninterrupted(() -> {
                first.run();
                for (WholeFile draft : drafts) {
                    draft.publish();
                }
            });
        } catch (IOException e) {
            throw new UncheckedIOException("cannot replace the files in " + path, e);
        } finally {
            drafts.forEach(WholeFile::close);
        }
    }

    private WholeFile draft(String name, Content content, List<WholeFile> drafts) {
        Path target = path.resolve(name);
        if (Files.isDirectory(target)) {
            throw new InvalidInputException(
                    "cannot write " + target + ": a folder has that name. Move it, or choose another --out");
        }
        WholeFile file = new WholeFile(target);
        drafts.add(file);
        try {
            file.draft(content);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write " + target, e);
        }
        return file;
    }

    private Map<String, Long> readList() {
        Map<String, Long> checksums = new LinkedHashMap<>();
        try {
            for (String line : Files.readAllLines(path.resolve(LIST))) {
                Matcher entry = LIST_LINE.matcher(line);
                if (entry.matches()) {
                    checksums.put(entry.group(2), Long.parseLong(entry.group(1), 16));
                }
            }
        } catch (IOException e) {
            // With no readable list, no file is known to be ours.
        }
        return checksums;
    }

    private static void removeIfUnchanged(Path file, long checksum) throws IOException {
        if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
            return;
        }
        CRC32C actual = new CRC32C();
        try (InputStream in = new CheckedInputStream(Files.newInputStream(file), actual)) {
            in.transferTo(OutputStream.nullOutputStream());
        }
        if (actual.getValue() == checksum) {
            Files.deleteIfExists(file);
        }
    }

    private void removeAbandonedDrafts() throws IOException {
        long cutoff = Instant.now().minus(ABANDONED).toEpochMilli();
        try (DirectoryStream<Path> drafts = Files.newDirectoryStream(path, WholeFile.DRAFT_GLOB)) {
            for (Path draft : drafts) {
                if (draft.toFile().lastModified() < cutoff) {
                    Files.deleteIfExists(draft);
                }
            }
        }
    }
}
