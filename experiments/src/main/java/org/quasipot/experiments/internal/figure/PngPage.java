package org.quasipot.experiments.internal.figure;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * A figure as pixels, in the plainest kind of PNG: eight bits each of red, green and blue, with no filter. The R package
 * reads only that kind. It is written here, since loading and compiling ImageIO takes longer than a march.
 */
final class PngPage extends Page {
    private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'};

    /** The header after the sides: the bit depth, the colour type RGB, and the only compression, filtering and order. */
    private static final byte[] PLAIN_RGB = {8, 2, 0, 0, 0};

    /** The highest of zlib's fast levels. */
    private static final int COMPRESSION = 3;

    private static final int BUFFER_BYTES = 1 << 16;

    private @Nullable BufferedImage image;

    PngPage(Set<Overlay> overlays) {
        super(overlays);
    }

    @Override
    Graphics2D open(int width, int height) {
        image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        return image.createGraphics();
    }

    @Override
    BufferedImage fitted(BufferedImage any, Rectangle box) {
        return any;
    }

    BufferedImage image() {
        return Objects.requireNonNull(image);
    }

    @Override
    void writeTo(OutputStream out) throws IOException {
        int width = image().getWidth();
        int[] pixels = ((DataBufferInt) image().getRaster().getDataBuffer()).getData();
        ByteArrayOutputStream rows = new ByteArrayOutputStream();
        Deflater deflater = new Deflater(COMPRESSION);
        try (OutputStream compressed = new DeflaterOutputStream(rows, deflater, BUFFER_BYTES)) {
            byte[] row = new byte[1 + 3 * width];
            for (int start = 0; start < pixels.length; start += width) {
                unpack(pixels, start, row);
                compressed.write(row);
            }
        } finally {
            deflater.end();
        }
        out.write(SIGNATURE);
        ByteBuffer header = ByteBuffer.allocate(2 * Integer.BYTES + PLAIN_RGB.length);
        writeChunk(
                "IHDR",
                header.putInt(width).putInt(image().getHeight()).put(PLAIN_RGB).array(),
                out);
        writeChunk("IDAT", rows.toByteArray(), out);
        writeChunk("IEND", new byte[0], out);
    }

    /** A row's first byte stays zero, which names no filter. */
    private static void unpack(int[] pixels, int start, byte[] row) {
        for (int from = start, to = 1; to < row.length; from++, to += 3) {
            row[to] = (byte) (pixels[from] >> 16);
            row[to + 1] = (byte) (pixels[from] >> 8);
            row[to + 2] = (byte) pixels[from];
        }
    }

    private static void writeChunk(String type, byte[] content, OutputStream out) throws IOException {
        byte[] name = type.getBytes(UTF_8);
        CRC32 checksum = new CRC32();
        checksum.update(name);
        checksum.update(content);
        DataOutputStream data = new DataOutputStream(out);
        data.writeInt(content.length);
        data.write(name);
        data.write(content);
        data.writeInt((int) checksum.getValue());
    }
}
