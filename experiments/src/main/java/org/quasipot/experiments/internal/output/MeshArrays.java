package org.quasipot.experiments.internal.output;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshField;

/** Named fields on one mesh, or along the nodes of one variable. They are written in small pieces, so saving them takes no memory to speak of. */
public final class MeshArrays {
    private static final byte[] NPY_VERSION_1 = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0};
    private static final int NPY_ALIGNMENT = 64;
    private static final int BUFFER_BYTES = 1 << 16;

    /** Equal results make equal files. */
    private static final LocalDateTime NO_DATE = LocalDateTime.of(2000, 1, 1, 0, 0);

    /** The nodes along each axis. With one variable there are none along y. */
    private final double[] x;

    private final double[] y;
    private final Optional<Mesh> mesh;
    private final Map<String, IntToDoubleFunction> fields = new LinkedHashMap<>();

    MeshArrays(Mesh mesh) {
        this.mesh = Optional.of(mesh);
        x = IntStream.range(0, mesh.nx()).mapToDouble(mesh::x).toArray();
        y = IntStream.range(0, mesh.ny()).mapToDouble(mesh::y).toArray();
    }

    MeshArrays(double[] nodes) {
        mesh = Optional.empty();
        x = nodes;
        y = new double[0];
    }

    public MeshArrays add(String name, MeshField field) {
        if (!mesh.equals(Optional.of(field.mesh()))) {
            throw new IllegalArgumentException(name + " is on another mesh, " + field.mesh());
        }
        fields.put(name, field::at);
        return this;
    }

    /** Adds a field that is NaN throughout if it is absent. */
    public MeshArrays add(String name, Optional<MeshField> field) {
        fields.put(name, node -> Double.NaN);
        return field.map(present -> add(name, present)).orElse(this);
    }

    /** Adds a field by its value at each node. */
    public MeshArrays add(String name, double[] values) {
        if (values.length != size()) {
            throw new IllegalArgumentException(name + " has " + values.length + " values for " + size() + " nodes");
        }
        fields.put(name, node -> values[node]);
        return this;
    }

    private int size() {
        return x.length * Math.max(1, y.length);
    }

    /** Writes NumPy's archive: the axes x and y, and each field indexed [y, x], or [x] alone. */
    void writeNpz(OutputStream out) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(out)) {
            // The low bits of a double are noise: compressing them would take longer than computing them.
            zip.setLevel(Deflater.NO_COMPRESSION);
            writeNpy(zip, "x", x.length + ",", x.length, k -> x[k]);
            if (mesh.isPresent()) {
                writeNpy(zip, "y", y.length + ",", y.length, k -> y[k]);
            }
            String shape = mesh.isPresent() ? y.length + ", " + x.length : x.length + ",";
            for (Map.Entry<String, IntToDoubleFunction> field : fields.entrySet()) {
                writeNpy(zip, field.getKey(), shape, size(), field.getValue());
            }
        }
    }

    private static void writeNpy(ZipOutputStream zip, String name, String shape, int size, IntToDoubleFunction values)
            throws IOException {
        ZipEntry entry = new ZipEntry(name + ".npy");
        entry.setTimeLocal(NO_DATE);
        zip.putNextEntry(entry);
        String header = "{'descr': '<f8', 'fortran_order': False, 'shape': (" + shape + "), }";
        int unpadded = NPY_VERSION_1.length + Short.BYTES + header.length() + 1;
        header += " ".repeat(Math.floorMod(-unpadded, NPY_ALIGNMENT)) + "\n";
        byte[] bytes = new byte[BUFFER_BYTES];
        ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        buffer.put(NPY_VERSION_1).putShort((short) header.length()).put(header.getBytes(US_ASCII));
        for (int k = 0; k < size; k++) {
            if (!buffer.hasRemaining()) {
                zip.write(bytes);
                buffer.clear();
            }
            buffer.putDouble(values.applyAsDouble(k));
        }
        zip.write(bytes, 0, buffer.position());
        zip.closeEntry();
    }

    /** Writes a long table: one line for each node, with x running fastest. */
    void writeCsv(Appendable out) throws IOException {
        out.append(mesh.isPresent() ? "x,y," : "x,")
                .append(String.join(",", fields.keySet()))
                .append('\n');
        String[] columns = Arrays.stream(x).mapToObj(Double::toString).toArray(String[]::new);
        StringBuilder lines = new StringBuilder();
        for (int row = 0; row * x.length < size(); row++) {
            String height = mesh.isPresent() ? "," + y[row] : "";
            for (int column = 0; column < x.length; column++) {
                lines.append(columns[column]).append(height);
                for (IntToDoubleFunction field : fields.values()) {
                    lines.append(',').append(field.applyAsDouble(row * x.length + column));
                }
                lines.append('\n');
            }
            out.append(lines);
            lines.setLength(0);
        }
    }
}
