package org.quasipot.experiments.internal.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quasipot.core.InvalidInputException;

class ResultFolderTest {
    private static final String LIST = ".quasipot-files";

    @TempDir
    Path folder;

    private void run(Path place, String text, String... names) {
        Map<String, Content> files = new TreeMap<>();
        for (String name : names) {
            files.put(name, Content.of(text));
        }
        write(place, files);
    }

    private static void write(Path place, Map<String, Content> files) {
        try (ResultFolder results = ResultFolder.writable(place)) {
            results.replaceAll(files);
        }
    }

    @Test
    void aRunRemovesOnlyWhatAnEarlierOneWroteAndNobodyChanged() throws IOException {
        run(folder, "old", "again.csv", "stale.csv", "edited.csv");
        Files.writeString(folder.resolve("edited.csv"), "new");
        Files.writeString(folder.resolve("mine.csv"), "old");
        run(folder, "second", "again.csv");
        assertThat(folder.toFile().list())
                .containsExactlyInAnyOrder("again.csv", "edited.csv", "mine.csv", LIST, FolderLock.FILE);
        assertThat(folder.resolve("again.csv")).hasContent("second");
    }

    @Test
    void filesAddedLaterAreClearedToo() {
        try (ResultFolder first = ResultFolder.writable(folder)) {
            first.replaceAll(Map.of("data.csv", Content.of("1")));
            first.add("figure.png", Content.of("2"));
        }
        run(folder, "3", "other.csv");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("other.csv", LIST, FolderLock.FILE);
    }

    @Test
    void aSecondRunWaitsForTheFiguresOfTheFirst() throws InterruptedException {
        Thread second = new Thread(() -> run(folder, "second", "data.csv", "report.html"));
        try (ResultFolder first = ResultFolder.writable(folder)) {
            first.replaceAll(Map.of("data.csv", Content.of("first")));
            second.start();
            while (second.isAlive() && second.getState() != Thread.State.WAITING) {
                Thread.sleep(1);
            }
            first.add("figure.png", Content.of("first"));
            first.add("report.html", Content.of("first"));
            assertThat(folder.resolve("data.csv")).hasContent("first");
        }
        second.join();
        assertThat(folder.resolve("data.csv")).hasContent("second");
        assertThat(folder.resolve("report.html")).hasContent("second");
        assertThat(folder.resolve("figure.png")).doesNotExist();
    }

    /** A run in another process, which has written its data and never gets to its figures. */
    static final class StuckRun {
        private StuckRun() {}

        public static void main(String[] arguments) throws IOException {
            try (ResultFolder results = ResultFolder.writable(Path.of(arguments[0]))) {
                results.replaceAll(Map.of("stuck.csv", Content.of("")));
                System.out.println();
                System.in.read();
            }
        }
    }

    @Test
    void aRunInAnotherProcessIsWaitedForUntilItIsKilled() throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process stuck = new ProcessBuilder(
                        java, "-cp", System.getProperty("java.class.path"), StuckRun.class.getName(), folder.toString())
                .start();
        List<String> told = new ArrayList<>();
        try (ResultFolder next = ResultFolder.writable(folder)) {
            assertThat(stuck.getInputStream().read()).isNotNegative();
            next.telling(message -> {
                told.add(message);
                stuck.destroyForcibly();
            });
            next.replaceAll(Map.of("next.csv", Content.of("")));
        } finally {
            stuck.destroyForcibly();
        }
        assertThat(told).singleElement().asString().contains("waiting for another run");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("next.csv", LIST, FolderLock.FILE);
    }

    @Test
    void whereLocksDoNotWorkARunThatWasOvertakenAddsNothing() throws IOException {
        try (ResultFolder first = ResultFolder.writable(folder)) {
            first.replaceAll(Map.of("data.csv", Content.of("first")));
            Files.writeString(folder.resolve(LIST), "1 data.csv\n");
            assertThatThrownBy(() -> first.add("figure.png", Content.of("first")))
                    .hasStackTraceContaining("another run has written");
        }
        assertThat(folder.resolve("figure.png")).doesNotExist();
    }

    @Test
    void aFullDiskLeavesTheEarlierResultsAsTheyWere() {
        run(folder, "old", "a.csv", "b.npz", "c.png");
        Content failing = out -> {
            out.write(new byte[100_000]);
            throw new IOException("No space left on device");
        };
        Map<String, Content> files = new TreeMap<>(Map.of("a.csv", Content.of("new"), "b.npz", failing));
        assertThatThrownBy(() -> write(folder, files))
                .isInstanceOf(UncheckedIOException.class)
                .hasMessageContaining("b.npz");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a.csv", "b.npz", "c.png", LIST, FolderLock.FILE);
        assertThat(folder.resolve("a.csv")).hasContent("old");
        assertThat(folder.resolve("b.npz")).hasContent("old");
    }

    @Test
    void aFolderInTheWayIsRefusedBeforeAnythingIsReplaced() throws IOException {
        run(folder, "old", "a.csv");
        Files.createDirectory(folder.resolve("b.csv"));
        assertThatThrownBy(() -> run(folder, "new", "a.csv", "b.csv")).isInstanceOf(InvalidInputException.class);
        assertThat(folder.resolve("a.csv")).hasContent("old");
    }

    @Test
    void aDamagedListRemovesNothingOutsideTheFolder() throws IOException {
        Path inner = folder.resolve("inner");
        run(inner, "same", "a.csv");
        Files.writeString(folder.resolve("a.csv"), "same");
        Files.writeString(
                inner.resolve(LIST), Files.readString(inner.resolve(LIST)).replace("a.csv", "../a.csv"));
        run(inner, "new", "b.csv");
        assertThat(folder.resolve("a.csv")).exists();
    }

    @Test
    void theDraftOfAKilledRunIsRemovedButNotThatOfALiveOne() throws IOException {
        Path killed =
                Files.setLastModifiedTime(Files.createFile(folder.resolve(".quasipot-1.part")), FileTime.fromMillis(0));
        Path live = Files.createFile(folder.resolve(".quasipot-2.part"));
        run(folder, "new", "a.csv");
        assertThat(killed).doesNotExist();
        assertThat(live).exists();
    }
}
