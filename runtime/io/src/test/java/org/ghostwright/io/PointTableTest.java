package org.ghostwright.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.ghostwright.BadInputException;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PointTableTest {
    @TempDir
    Path directory;

    private double[] read(String text, String charset) throws IOException {
        DoubleStream.Builder all = DoubleStream.builder();
        PointTable.read(
                Files.write(directory.resolve("p.csv"), text.getBytes(Charset.forName(charset))),
                2,
                batch -> Arrays.stream(batch).forEach(all));
        return all.build().toArray();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x,y\n0.5,-2\n0.001,7\n",
                "0.5,-2\n1e-3,7",
                "X;Y\r\n0,5;-2\r\n0,001;7\r\n",
                "0,5;-2\n0,001;7",
                "y\tname\tx\n-2\t\"a\tb\"\t0.5\n7\t\t1D-3\n",
                "  0.5   -2\n  .001  +7 \n",
                "0,5 -2\n0,001 7",
                "Probe points, March\n\n\"x [m]\", \"y (m)\", z\n0.5, -2, 0\n,,\n\n0.001, 7, 0\n",
                "# x y\n0.5 -2\n# left out\n0.001 7\n",
                "sep=;\nx;y;\n0.5;-2;\n0.001;7;\n",
                "x,y\r\"0,5\",-2\r\"0,001\",7\r",
                ",x,y\n0,0.5,-2\n1,0.001,7\n"
            })
    void readsTablesAsPeopleSaveThem(String text) throws IOException {
        for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE")) {
            assertThat(read(text, charset)).containsExactly(0.5, -2, 0.001, 7);
            assertThat(read((char) 0xFEFF + text, charset)).containsExactly(0.5, -2, 0.001, 7);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0,5,0,25 | line 1 has 4 fields, but 2 are expected",
                "x;y\\n1,5;2\\n\\n1.500;3 | line 4: \"1.500\" has another decimal mark",
                "x;y\\n1.234,5;2 | line 2: x must be a finite number",
                "title\\nx,y\\n1,2\\n3 | line 4: y must be a finite number, but is \"\"",
                "x,y\\n1,nan | line 2: y must be a finite number",
                "lat,lon\\n1,2 | line 1 is neither a row of numbers nor a header",
                "x,y\\n#DIV/0!,2 | line 2: x must be a finite number",
                "1,oops\\n1,2 | line 1 is neither",
                "x,y,X\\n1,2,3 | line 1 names two columns x",
                "x,y\\n1,\"2 | below line 1",
                "nothing | no header that names x, y"
            })
    void namesTheLineOfWhatIsAmbiguous(String text, String message) {
        assertThatThrownBy(() -> read(text.translateEscapes(), "UTF-8"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }
}
