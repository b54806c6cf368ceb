package org.quasipot.experiments.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;

/** The bytes of a file, produced when it is written. */
@FunctionalInterface
interface Content {
    /** Writes the bytes, and may close the stream. */
    void writeTo(OutputStream out) throws IOException;

    /** Characters, produced when they are written. */
    @FunctionalInterface
    interface Text {
        void writeTo(Appendable out) throws IOException;
    }

    static Content of(String text) {
        return out -> out.write(text.getBytes(UTF_8));
    }

    static Content ofText(Text text) {
        return out -> {
            Writer writer = new OutputStreamWriter(out, UTF_8);
            text.writeTo(writer);
            writer.flush();
        };
    }
}
