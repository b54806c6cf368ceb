package org.quasipot.experiments.internal.compare.external;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quasipot.core.InvalidInputException;

class ExternalTableTest {
    @TempDir
    private Path folder;

    private ExternalTable read(String text, String charset, String... variables) throws IOException {
        Path file = Files.write(folder.resolve("t.csv"), text.getBytes(Charset.forName(charset)));
        return ExternalTable.read(file, List.of(variables), 1);
    }

    private static void assertIsTheSample(ExternalTable table) {
        assertThat(table.size()).isEqualTo(2);
        assertThat(new double[] {table.x(0), table.y(0), table.u(0), table.x(1), table.y(1), table.u(1)})
                .containsExactly(-0.5, 1, 1.25, 2, 0.25, 0.003);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x,y,U\n-0.5,1,1.25\n2,0.25,0.003",
                "\uFEFFX , Y , u\r\n\r\n-.5 , 1. , 1.25\r\n,,\r\n0,0,NA\r\n2,0.25,3E-3\r\n",
                "sep=;\nx;y;U;\n-0,5;1;1,25;\n0;0;#N/A;\n2;0,25;0,003;\n",
                "U at x and y\n\nU\tnote\ty\tx\n1.25\tfine\t1\t\u22120.5\n\tnone\t0\t0\n3D-3\t\t0.25\t2\n",
                "\"\",\"x\",\"y\",\"U\"\n\"1\",\"-0,5\",1,\"1,25\"\n\"2\",2,\"0,25\",\"0,003\"\n",
                "\"x\" \"y\" \"U\"\n\"1\" -0.5 1 1.25\n\"2\" 2 0.25 0.003\n",
                "# x y U\n  -5.0e-01   1.0e+00   1.25e+00\n# half way\n   2   0.25   0.003  \n 1 1 inf\n",
                "x [m],y [m],\"U(x,y)\",run\n-0.5,1,1.25,a\nx [m],y [m],\"U(x,y)\",run\n2,0.25,0.003,b\n",
                "prey,predator_density,Quasipotential\n-0.5,1,1.25\n2,0.25,0.003\n",
                "-0.5,1,1.25\n2,0.25,0.003\n",
                "# run 1\n% by hand\n-0.5 1 1.25\n2 0.25 0.003\n",
                "x y U\n# from \"run 3\", column \"2\n-0.5 1 1.25\n#0 0 7\n2 0.25 0.003\n",
                "x,y,U,note\n-0.5,1,1.25,\"the “fine”, run\"\n2,0.25,0.003,“coarse” run\n",
                "“x”,“y”,“U”\n“-0,5”,1,“1,25”\n2,“0,25”,“0,003”\n",
                "id,x,y,U\n#1,-0.5,1,1.25\n# a, b, c, d\n#2,2,0.25,0.003\nTotal,1.5,1.25,1.253\n",
                "x,y,U,note\n-0.5,1,1.25,\"two\n# lines\"\n2,0.25,0.003,5\" disk\n# end\n",
                "\"x\" \"y\" \"U\"\n\"7\" -0.5 1 1.25\n\"30\" 2 0.25 0.003\n",
                "\"x\",\"y\",\"U\"\n\"first\",-0.5,1,1.25\n\"second\",2,0.25,0.003\n",
                "\"x\n(m)\",y,\"U\r\n(model)\"\r\n-0.5,1,1.25\r\n2,0.25,0.003\r\n"
            })
    void readsTablesAsPeopleSaveThem(String text) throws IOException {
        assertIsTheSample(read(text, "UTF-8", "prey", "predator_density"));
        assertIsTheSample(read(text, "UTF-16LE", "prey", "predator_density"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"U,N\n1.25,-0.5\n", "x;U\n-0,5;1,25\n", "-0.5 1.25\n"})
    void oneVariableNeedsTwoColumns(String text) throws IOException {
        ExternalTable table = read(text, "UTF-8", "N");
        assertThat(new double[] {table.size(), table.x(0), table.u(0)}).containsExactly(1, -0.5, 1.25);
    }

    @Test
    void tellsAVariableFromUByItsCase() throws IOException {
        ExternalTable table = read("U,v,u,Uv,Uu\n1.25,1,-0.5,8,7\n0.003,0.25,2,NA,NA\n", "UTF-8", "u", "v");
        assertIsTheSample(table);
        assertThat(new double[] {table.ux(0), table.uy(0)}).containsExactly(7, 8);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                         | is empty
            x,y,U/                     | no row with a value
            x,y,V/0,0,1                | it has 'x,y,V'
            0,1,2,3/4,5,6,7            | no header
            x,y,U,U/0,0,1,2            | two columns named U
            x,y,U/0,0,1//0,5,0,5,1,2   | t.csv:4: the row should have 3 cells, not 6. With decimal commas
            x,y,U/0,0,1/0,1            | t.csv:3: the row should have 3 cells, not 2
            title/x,y,U/0,0,1.2 J      | t.csv:3: '1.2 J' is not a number
            x,y,U/#REF!,0,1/0,0,1      | t.csv:2: '#REF!' is not a number
            x y U/1 0 1 5/1 1 2 5      | t.csv:3: the rows have one cell more than the header
            x y U/0.5 0 1 5            | t.csv:2: the row should have 3 cells, not 4
            x,y,"U/(m)"/# c/0,0,z      | t.csv:4: 'z' is not a number
            x,y,U/,0,1                 | lacks a coordinate
            x;y;U/0.5;0;1,25           | both '0.5' and '1,25'
            x;y;U/1;0;1,250            | decimals or thousands
            x,y,U/0,0,1/0,"1,2         | quotation mark
            """)
    void refusesWithTheCause(String lines, String cause) {
        assertThatThrownBy(() -> read(lines.replace('/', '\n'), "UTF-8", "x", "y"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(cause);
    }
}
