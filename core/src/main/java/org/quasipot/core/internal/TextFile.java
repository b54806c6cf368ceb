package org.quasipot.core.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.quasipot.core.InvalidInputException;

/**
 * Reads text as editors and spreadsheets save it: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or else
 * Windows-1252. In the result every line ends in a line feed alone.
 */
public final class TextFile {
    /** The bytes in one megabyte of a limit. */
    public static final int MEGABYTE = 1 << 20;

    private static final char BYTE_ORDER_MARK = 0xFEFF;

    /** The end-of-file mark that some DOS and Windows tools append. */
    private static final char CONTROL_Z = 0x1A;

    private static final char REPLACEMENT = 0xFFFD;

    /** Western text has no five accented letters or signs in a row; Cyrillic or Chinese misread as it has. */
    private static final Pattern NOT_WESTERN = Pattern.compile("(?:([^\\x00-\\x7F\\xA0])(?!\\1)){5}");

    private TextFile() {}

    /**
     * Returns the text of a file.
     *
     * @throws InvalidInputException if it cannot be read, is not text, or is larger than the limit
     */
    public static String read(Path file, int mostMegabytes) {
        if (Files.isDirectory(file)) {
            throw new InvalidInputException(file + " is a folder. Name a file");
        }
        try (InputStream in = Files.newInputStream(file)) {
            return read(in, file.toString(), mostMegabytes);
        } catch (NoSuchFileException e) {
            throw new InvalidInputException("there is no file " + file, e);
        } catch (AccessDeniedException e) {
            throw new InvalidInputException("you have no permission to read " + file, e);
        } catch (IOException e) {
            throw new InvalidInputException("cannot read " + file + ": " + e.getMessage(), e);
        }
    }

    /** Returns the rest of a stream as text, and leaves it open; the name is for messages. */
    public static String read(InputStream in, String name, int mostMegabytes) {
        try {
            byte[] bytes = in.readNBytes(mostMegabytes * MEGABYTE);
            if (bytes.length == mostMegabytes * MEGABYTE && in.read() >= 0) {
                throw new InvalidInputException(name + " is larger than the limit of " + mostMegabytes + " MB");
            }
            return decode(bytes, name);
        } catch (IOException e) {
            throw new InvalidInputException("cannot read " + name + ": " + e.getMessage(), e);
        }
    }

    /** Returns the text in some bytes; the name is for messages. */
    public static String decode(byte[] bytes, String name) {
        Charset charset = unicodeFormOf(bytes);
        String text;
        try {
            text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            if (!charset.equals(StandardCharsets.UTF_8)) {
                throw notText(name);
            }
            text = legacy(bytes, name);
        }
        if (text.indexOf(0) >= 0 || text.startsWith("{\\rtf") || text.startsWith("%PDF")) {
            throw notText(name);
        }
        return normalized(text);
    }

    /** Reads bytes that are not valid UTF-8: either it has a few stray bytes, or they are in an old code page. */
    private static String legacy(byte[] bytes, String name) {
        String lenient = new String(bytes, StandardCharsets.UTF_8);
        long stray = lenient.chars().filter(c -> c == REPLACEMENT).count();
        if (lenient.chars().filter(c -> c >= 0x80).count() > 3 * stray) {
            return lenient;
        }
        String western = new String(bytes, Charset.forName("windows-1252"));
        Matcher foreign = NOT_WESTERN.matcher(western);
        if (western.indexOf(0) < 0 && foreign.find()) {
            long line = western.substring(0, foreign.end()).lines().count();
            throw new InvalidInputException(name + ", line " + line
                    + ": the text is in an encoding that cannot be recognised. Save it as UTF-8");
        }
        return western;
    }

    /** Returns a text without byte-order and end-of-file marks, and with line feeds for its line ends. */
    public static String normalized(String text) {
        int start = 0;
        while (start < text.length() && text.charAt(start) == BYTE_ORDER_MARK) {
            start++;
        }
        int end = text.length() - (text.length() > start && text.charAt(text.length() - 1) == CONTROL_Z ? 1 : 0);
        return text.substring(start, end).replace("\r\n", "\n").replace('\r', '\n');
    }

    /** Tells whether a text has the mark that stands for a byte which is no character. */
    public static boolean hasUnreadable(String text) {
        return text.indexOf(REPLACEMENT) >= 0;
    }

    private static InvalidInputException notText(String name) {
        return new InvalidInputException(name + " is not a plain text file. Save it as text, in UTF-8");
    }

    /** Goes by the byte-order mark or, without one, by where the zero bytes of plain characters fall. */
    private static Charset unicodeFormOf(byte[] bytes) {
        int[] zeros = new int[4];
        int groups = Math.min(bytes.length / 4, 256);
        for (int i = 0; i < 4 * groups; i++) {
            zeros[i % 4] += bytes[i] == 0 ? 1 : 0;
        }
        if (groups > 0 && Math.min(zeros[1], zeros[2]) > groups / 2) {
            return Charset.forName(zeros[0] > zeros[3] ? "UTF-32BE" : "UTF-32LE");
        }
        int mark = bytes.length < 2
                ? 0
                : Short.toUnsignedInt(ByteBuffer.wrap(bytes).getShort());
        if (mark == BYTE_ORDER_MARK || zeros[0] + zeros[2] > groups) {
            return StandardCharsets.UTF_16BE;
        }
        return mark == 0xFFFE || zeros[1] + zeros[3] > groups ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_8;
    }
}
