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
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshField;

/** Named fields on one mesh. They are written in small pieces, so saving them takes no memory to speak of. */
public final class MeshArrays {
    private static final byte[] NPY_VERSION_1 = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0};
    private static final int NPY_ALIGNMENT = 64;
    private static final int BUFFER_BYTES = 1 << 16;

    /** Equal results make equal files. */
    private static final LocalDateTime NO_DATE = LocalDateTime.of(2000, 1, 1, 0, 0);

    private final Mesh mesh;
    private final Map<String, MeshField> fields = new LinkedHashMap<>();

    MeshArrays(Mesh mesh) {
        this.mesh = mesh;
    }

    public MeshArrays add(String name, MeshField field) {
        if (!field.mesh().equals(mesh)) {
            throw new IllegalArgumentException(name + " is on " + field.mesh() + ", not on " + mesh);
        }
        fields.put(name, field);
        return this;
    }

    /** Adds a field that is NaN throughout if it is absent. */
    public MeshArrays add(String name, Optional<MeshField> field) {
        return add(name, field.orElseGet(() -> new MeshField(mesh, node -> Double.NaN)));
    }

    /** Writes NumPy's archive: the axes x and y, and each field indexed [y, x]. */
    void writeNpz(OutputStream out) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(out)) {
            // The low bits of a double are noise: compressing them would take longer than computing them.
            zip.setLevel(Deflater.NO_COMPRESSION);
            writeNpy(zip, "x", mesh.nx() + ",", mesh.nx(), mesh::x);
            writeNpy(zip, "y", mesh.ny() + ",", mesh.ny(), mesh::y);
            for (Map.Entry<String, MeshField> field : fields.entrySet()) {
                writeNpy(zip, field.getKey(), mesh.ny() + ", " + mesh.nx(), mesh.size(), field.getValue()::at);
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
        out.append("x,y,").append(String.join(",", fields.keySet())).append('\n');
        String[] columns = new String[mesh.nx()];
        Arrays.setAll(columns, column -> mesh.x(column) + ",");
        StringBuilder lines = new StringBuilder();
        for (int row = 0; row < mesh.ny(); row++) {
            String y = Double.toString(mesh.y(row));
            for (int column = 0; column < mesh.nx(); column++) {
                lines.append(columns[column]).append(y);
                for (MeshField field : fields.values()) {
                    lines.append(',').append(field.at(column, row));
                }
                lines.append('\n');
            }
            out.append(lines);
            lines.setLength(0);
        }
    }
}
