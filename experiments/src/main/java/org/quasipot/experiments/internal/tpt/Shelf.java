package org.quasipot.experiments.internal.tpt;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshField;

/**
 * Keeps sets of fields in a temporary file until they are published, so that memory does not grow with their number.
 * One set at a time is read back, when one of its fields is used. The fields of a set share a mesh.
 */
final class Shelf {
    private static final int BUFFER_BYTES = 1 << 16;

    private final ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES);

    /** It stays open while any field can be reached, and the file goes with it. */
    private @Nullable FileChannel file;

    private long end;
    private double[][] loaded = new double[0][];
    private long loadedFrom = -1;

    /** Returns fields with the same names and values, which do not hold on to the given ones. For one thread only. */
    Map<String, MeshField> put(Map<String, MeshField> fields) {
        long start = end;
        int count = fields.size();
        Map<String, MeshField> shelved = new LinkedHashMap<>();
        try {
            for (Map.Entry<String, MeshField> field : fields.entrySet()) {
                write(field.getValue());
                Mesh mesh = field.getValue().mesh();
                int index = shelved.size();
                shelved.put(field.getKey(), new MeshField(mesh, node -> load(start, count, mesh)[index][node]));
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot keep arrays in the temporary folder. Run one eps at a time", e);
        }
        return shelved;
    }

    private FileChannel file() throws IOException {
        if (file == null) {
            file = FileChannel.open(Files.createTempFile("quasipot", ".tmp"), READ, WRITE, DELETE_ON_CLOSE);
        }
        return file;
    }

    private void write(MeshField field) throws IOException {
        Mesh mesh = field.mesh();
        for (int node = 0; node < mesh.size(); ) {
            buffer.clear();
            while (buffer.hasRemaining() && node < mesh.size()) {
                buffer.putDouble(field.at(node++));
            }
            buffer.flip();
            while (buffer.hasRemaining()) {
                end += file().write(buffer, end);
            }
        }
    }

    private double[][] load(long start, int count, Mesh mesh) {
        if (loadedFrom != start) {
            loaded =
                    loaded.length == count && loaded[0].length == mesh.size() ? loaded : new double[count][mesh.size()];
            try {
                for (int index = 0; index < count; index++) {
                    read(start + (long) index * mesh.size() * Double.BYTES, loaded[index]);
                }
            } catch (IOException e) {
                throw new UncheckedIOException("cannot read arrays back from the temporary folder", e);
            }
            loadedFrom = start;
        }
        return loaded;
    }

    private void read(long start, double[] values) throws IOException {
        for (int node = 0; node < values.length; ) {
            int count = Math.min(values.length - node, BUFFER_BYTES / Double.BYTES);
            buffer.clear().limit(count * Double.BYTES);
            while (buffer.hasRemaining()) {
                if (file().read(buffer, start + (long) node * Double.BYTES + buffer.position()) < 0) {
                    throw new EOFException();
                }
            }
            buffer.flip().asDoubleBuffer().get(values, node, count);
            node += count;
        }
    }
}
