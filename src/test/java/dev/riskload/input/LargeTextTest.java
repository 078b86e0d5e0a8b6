package dev.riskload.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.riskload.testing.Jobs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LargeTextTest {
  @TempDir Path folder;

  private List<Double> read(String text, int partBytes) throws IOException {
    var table =
        new LargeText(
            Location.of(Jobs.write(folder, "t.csv", text).toString()),
            TableFormat.DEFAULT,
            List.of("x"),
            partBytes);
    List<Double> values = new ArrayList<>();
    IntStream.range(0, table.parts()).forEach(part -> table.read(part, row -> values.add(row[0])));
    return values;
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n"})
  void everyRowIsReadOnceWhereverTheCutsFall(String lineEnd) throws IOException {
    String text =
        String.join(lineEnd, "\uFEFFTitle", "name,x", "é,1", "\"a, b\",22.5", "", "c,333", "d,4");
    for (int partBytes = 1; partBytes < text.length(); partBytes++) {
      assertThat(read(text, partBytes)).containsExactly(1.0, 22.5, 333.0, 4.0);
      assertThat(read(text + lineEnd, partBytes)).containsExactly(1.0, 22.5, 333.0, 4.0);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 5, 100})
  void aBadCellIsReportedWithItsLine(int partBytes) {
    assertThatThrownBy(() -> read("x\n1\n2\n\n3\nn/a\n4\n", partBytes))
        .hasMessageContaining("t.csv:6: column 'x' has 'n/a'");
  }
}
