package org.quasipot.core.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quasipot.core.InvalidInputException;

class TextFileTest {
    private static final String TEXT = "name = “Café”\nµ = 1\n";

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void readsUnicodeWithOrWithoutAMark(String charset) {
        for (String mark : List.of("", "\uFEFF")) {
            assertThat(TextFile.decode((mark + TEXT).getBytes(Charset.forName(charset)), "f"))
                    .isEqualTo(TEXT);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"\r\n", "\r"})
    void readsWindowsAndOldMacFiles(String lineEnd) {
        byte[] bytes = (TEXT.replace("\n", lineEnd) + "\032").getBytes(Charset.forName("windows-1252"));
        assertThat(TextFile.decode(bytes, "f")).isEqualTo(TEXT);
    }

    @Test
    void aStrayByteDoesNotSpoilUtf8() {
        byte[] bytes = (TEXT + "# ?").getBytes(StandardCharsets.UTF_8);
        bytes[bytes.length - 1] = (byte) 0xE9;
        assertThat(TextFile.decode(bytes, "f")).startsWith(TEXT);
    }

    @ParameterizedTest
    @CsvSource({"windows-1251, Модель", "GBK, 双稳态模型", "windows-31j, 双安定モデル"})
    void anotherCodePageIsRefusedAndNotMisread(String charset, String word) {
        assertThatThrownBy(() -> TextFile.decode(("a\n" + word).getBytes(Charset.forName(charset)), "f"))
                .hasMessageContainingAll("f, line 2", "Save it as UTF-8");
    }

    @Test
    void refusesWhatIsNoTextFile(@TempDir Path folder) throws IOException {
        Path zip = Files.write(folder.resolve("a.docx"), new byte[] {'P', 'K', 3, 4, 20, 0, 0, 0, 8, 0, -3, 9});
        Path large = Files.writeString(folder.resolve("large"), "#".repeat(TextFile.MEGABYTE + 1));
        Map.of(
                        zip,
                        "not a plain text file",
                        large,
                        "limit of 1 MB",
                        folder,
                        "is a folder",
                        folder.resolve("z"),
                        "no file")
                .forEach((file, cause) -> assertThatThrownBy(() -> TextFile.read(file, 1))
                        .isInstanceOf(InvalidInputException.class)
                        .hasMessageContainingAll(file.toString(), cause));
    }
}
