package org.quasipot.experiments;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The launcher in a small clone, with a Maven that counts its builds and a Java that prints its arguments. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
    @TempDir
    Path folder;

    private Path clone;

    @BeforeEach
    void makeClone() throws IOException {
        clone = folder.resolve("my clone");
        for (String source : List.of("pom.xml", "core/pom.xml", "core/src/main/A.java", "examples/a.toml")) {
            write(clone.resolve(source), "");
        }
        Files.copy(Path.of("../quasipot"), clone.resolve("quasipot"), StandardCopyOption.COPY_ATTRIBUTES);
        Files.createSymbolicLink(folder.resolve("link"), Path.of("my clone/quasipot"));
        script("java", "printf '%s\\n' \"$@\"");
        script(
                "mvn",
                "echo noise; echo built >> builds; [ ! -e broken ] && echo jar > experiments/target/quasipot.jar");
    }

    private static void write(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        Files.writeString(file, text);
    }

    private void script(String name, String body) throws IOException {
        Path file = folder.resolve("jdk/bin").resolve(name);
        write(file, "#!/bin/sh\n" + body + "\n");
        assertThat(file.toFile().setExecutable(true)).isTrue();
    }

    private Process start() throws IOException {
        return start(Map.of("JAVA_OPTS", "-Xmx1g -XX:+UseG1GC"));
    }

    private Process start(Map<String, String> variables) throws IOException {
        ProcessBuilder launcher = new ProcessBuilder("./link", "solve", "a b", "*").directory(folder.toFile());
        launcher.environment().put("JAVA_HOME", folder.resolve("jdk").toString());
        launcher.environment().putAll(variables);
        launcher.environment().put("PATH", folder.resolve("jdk/bin") + ":" + System.getenv("PATH"));
        return launcher.redirectError(ProcessBuilder.Redirect.DISCARD).start();
    }

    private static List<String> output(Process process) throws IOException {
        return new String(process.getInputStream().readAllBytes(), UTF_8)
                .lines()
                .toList();
    }

    private int builds() throws IOException {
        return Files.readAllLines(clone.resolve("builds")).size();
    }

    @Test
    void twoAtOnceBuildOnceAndPassTheirWordsOn() throws IOException {
        for (Process process : List.of(start(), start())) {
            assertThat(output(process))
                    .containsSequence("-Xmx1g", "-XX:+UseG1GC", "-jar")
                    .endsWith("solve", "a b", "*")
                    .doesNotContain("noise", "-XX:+UseSerialGC");
        }
        assertThat(builds()).isEqualTo(1);
    }

    @Test
    void onlyANewerSourceCausesAnotherBuild() throws IOException {
        output(start());
        output(start());
        assertThat(builds()).isEqualTo(1);
        FileTime built = Files.getLastModifiedTime(clone.resolve("experiments/target/quasipot.jar"));
        Files.setLastModifiedTime(clone.resolve("core/src/main/A.java"), FileTime.fromMillis(built.toMillis() + 2000));
        output(start());
        assertThat(builds()).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"999999999", ""})
    void neitherAKilledBuildNorAWantOfLinksBlocksIt(String holder) throws IOException {
        script("ln", "exit 1");
        write(clone.resolve("experiments/target/launcher/lock.pid"), holder);
        assertThat(output(start())).contains("solve");
    }

    @Test
    void aLockThatCannotBeMadeIsAnError() throws IOException, InterruptedException {
        script("sleep", "");
        Files.createDirectories(clone.resolve("experiments/target/launcher/lock.pid"));
        assertThat(start().waitFor()).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"})
    void aCollectorChosenAnywhereIsLeftAlone(String variable) throws IOException {
        assertThat(output(start(Map.of(variable, "-XX:+UseG1GC"))))
                .contains("solve")
                .doesNotContain("-XX:+UseSerialGC");
    }

    /** The system has two locales, and not C.UTF-8. */
    @ParameterizedTest
    @CsvSource({"fr_FR.utf8, fr_FR.utf8", "C, en_US.utf8", "xx_XX.UTF-8, en_US.utf8", "de_DE.latin1, de_DE.latin1"})
    void javaGetsALocaleThatIsInstalled(String given, String passed) throws IOException {
        script("java", "echo $LC_ALL");
        script("locale", """
                [ $1 = -a ] && exec printf '%s\\n' C POSIX en_US.utf8 fr_FR.utf8
                case $LC_ALL in en_US.utf8 | fr_FR.utf8) echo UTF-8 ;; *) echo ANSI_X3.4-1968 ;; esac""");
        assertThat(output(start(Map.of("LC_ALL", given)))).containsExactly(passed);
    }

    @Test
    void aFailedBuildRunsNothingAndIsTriedAgain() throws IOException, InterruptedException {
        write(clone.resolve("broken"), "");
        Process failed = start();
        assertThat(output(failed)).isEmpty();
        assertThat(failed.waitFor()).isEqualTo(1);
        Files.delete(clone.resolve("broken"));
        assertThat(output(start())).contains("solve");
    }
}
