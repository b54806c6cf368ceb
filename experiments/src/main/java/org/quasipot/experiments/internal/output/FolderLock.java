package org.quasipot.experiments.internal.output;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;

/**
 * The sole right to write in a folder, among processes and among this one's threads. It is the operating system's lock
 * on a hidden file, so it ends with its process however that ends. The file stays: were it removed, a run that waits
 * for it and a run that makes it anew would each hold a lock of their own.
 */
final class FolderLock implements AutoCloseable {
    static final String FILE = ".quasipot-lock";

    /** The operating system's locks belong to a whole process, so its threads take turns here first. */
    private static final Map<Path, Semaphore> TURNS = new ConcurrentHashMap<>();

    private final Semaphore turn;
    private final FileChannel channel;

    private FolderLock(Semaphore turn, FileChannel channel) {
        this.turn = turn;
        this.channel = channel;
    }

    /** Makes the folder and takes its lock. If another process has it, calls {@code onWait} and waits. */
    static FolderLock take(Path folder, Runnable onWait) throws IOException {
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        Semaphore turn = TURNS.computeIfAbsent(folder.toRealPath(), unused -> new Semaphore(1));
        turn.acquireUninterruptibly();
        FileChannel channel;
        try {
            channel = open(folder.resolve(FILE));
        } catch (IOException e) {
            turn.release();
            throw e;
        }
        try {
            if (channel.tryLock() == null) {
                onWait.run();
                channel.lock();
            }
        } catch (IOException unsupported) {
            // Some network file systems have no locks. There ResultFolder still notices that it was overtaken.
        }
        return new FolderLock(turn, channel);
    }

    /** Whoever may write in the folder must be able to lock it, so the empty file is writable for all. */
    private static FileChannel open(Path file) throws IOException {
        FileChannel channel =
                FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS);
        file.toFile().setWritable(true, false);
        return channel;
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            // Nothing was written to the file, and the lock ends with the process at the latest.
        } finally {
            turn.release();
        }
    }
}
