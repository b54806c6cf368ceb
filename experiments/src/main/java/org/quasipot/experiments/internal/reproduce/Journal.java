package org.quasipot.experiments.internal.reproduce;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32C;
import org.quasipot.experiments.internal.output.WholeFile;

/**
 * The parts that an unfinished run has completed. A part counts only for the same version and command, and only while
 * its summary and report are the ones that it wrote.
 */
final class Journal {
    private final Path file;
    private final String version;
    private final List<String> lines = new ArrayList<>();

    Journal(Path folder, String version) {
        this.file = folder.resolve(".quasipot-unfinished");
        this.version = version;
        try {
            lines.addAll(Files.readAllLines(file));
        } catch (IOException e) {
            // With no readable journal, nothing is known to be done.
        }
    }

    /**
     * Runs a command that writes to a folder, unless that is done already.
     *
     * @param identity the words of the command that affect its files
     * @return true if it was done already
     */
    boolean runOnce(List<String> identity, Path folder, Runnable command) {
        if (lines.contains(line(identity, folder))) {
            return true;
        }
        command.run();
        lines.add(line(identity, folder));
        WholeFile.write(file, String.join("\n", lines) + "\n");
        return false;
    }

    private String line(List<String> identity, Path folder) {
        CRC32C checksum = new CRC32C();
        try {
            checksum.update(Files.readAllBytes(folder.resolve("summary.json")));
            checksum.update(Files.readAllBytes(folder.resolve("report.html")));
        } catch (IOException e) {
            checksum.reset();
        }
        return Long.toHexString(checksum.getValue()) + " " + version + " " + String.join(" ", identity);
    }

    /** Ends the journal, so that the next run starts afresh. */
    void finish() {
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot remove " + file, e);
        }
    }
}
