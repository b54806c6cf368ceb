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
            byte[] bytes = in.readNBytes(mostMegabytes * MEGABYTE);
            if (in.read() >= 0) {
                throw new InvalidInputException(file + " is larger than the limit of " + mostMegabytes + " MB");
            }
            return decode(bytes, file.toString());
        } catch (NoSuchFileException e) {
            throw new InvalidInputException("there is no file " + file, e);
        } catch (AccessDeniedException e) {
            throw new InvalidInputException("you have no permission to read " + file, e);
        } catch (IOException e) {
            throw new InvalidInputException("cannot read " + file + ": " + e.getMessage(), e);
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
            text = new String(bytes, Charset.forName("windows-1252"));
        }
        if (text.indexOf(0) >= 0 || text.startsWith("{\\rtf") || text.startsWith("%PDF")) {
            throw notText(name);
        }
        return normalized(text);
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
