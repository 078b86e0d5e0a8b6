package dev.riskload.input;

import static dev.riskload.testing.CountingFileSystem.opens;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import dev.riskload.testing.CountingFileSystem;
import dev.riskload.testing.Jobs;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.codec.digest.DigestUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Opening a file is slow on a remote store, so asking for a table again must not do it again. */
class OpenCountTest {
  private static final Place JOB = Place.of("job.yaml");
  private static final TableFormat COMMA = new TableFormat(null, DecimalMark.COMMA, null, null);
  private static final List<String> X = List.of("x");

  @TempDir Path folder;
  private final Inputs inputs = new Inputs(warning -> {});

  @BeforeEach
  void startCounting() {
    CountingFileSystem.reset();
  }

  @ParameterizedTest
  @ValueSource(strings = {"text", "gzip", "xlsx"})
  void aSmallFileIsOpenedOnce(String kind) throws IOException {
    byte[] text = "x,y\n7,8\n".getBytes(StandardCharsets.UTF_8);
    byte[] stored =
        switch (kind) {
          case "gzip" -> TableFormatsTest.gzip(text);
          case "xlsx" -> workbook();
          default -> text;
        };
    Files.write(folder.resolve("t"), stored);
    for (Location file : List.of(remote("t"), remote("below/../t"))) {
      assertThat(inputs.isLarge(file, JOB)).isFalse();
      assertThat(column(file, TableFormat.DEFAULT, "x")).containsExactly("7");
      assertThat(column(file, COMMA, "y")).containsExactly("8");
    }
    assertThat(opens()).isEqualTo(Map.of("t", 1));
    assertThat(inputs.checksums()).containsExactly(checksum(remote("t"), "t"));
  }

  /** Local files bypass Hadoop and its counts, so the file is deleted instead. */
  @Test
  void twoSpellingsShareTheContentAndKeepTheirNames() throws IOException {
    Path file = Jobs.write(folder, "t", "x\n7\n");
    Location plain = Location.of(file.toString());
    Location dotted = Location.of(folder + "/./t");
    var expected = List.of(checksum(dotted, "t"), checksum(plain, "t"));
    assertThat(inputs.isLarge(plain, JOB)).isFalse();
    assertThat(inputs.checksums()).isEmpty();
    Files.delete(file);
    for (Location spelling : List.of(dotted, plain)) {
      assertThat(inputs.table(spelling, JOB, COMMA, X).header().place())
          .hasToString(spelling + ":1");
    }
    assertThat(inputs.checksums().entrySet()).containsExactlyElementsOf(expected);
  }

  /** For its kind and checksum, for its footer, and for all its row groups. */
  @ParameterizedTest
  @ValueSource(strings = {"tables/t", "tables"})
  void aSmallParquetFileIsOpenedThreeTimes(String name) throws IOException, SQLException {
    parquet("tables/t", 5000);
    for (TableFormat format : List.of(TableFormat.DEFAULT, COMMA)) {
      assertThat(inputs.isLarge(remote(name), JOB)).isFalse();
      assertThat(column(remote(name), format, "x"))
          .isEqualTo(IntStream.range(0, 5000).mapToObj(String::valueOf).toList());
    }
    assertThat(opens()).isEqualTo(Map.of("t", 3));
    assertThat(inputs.checksums()).containsExactly(checksum(remote("tables/t"), "tables/t"));
    assertThat(inputs.largeTable(remote(name), JOB, COMMA, X).parts()).isGreaterThan(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"text", "parquet"})
  void aLargeTableIsPreparedOnce(String kind) throws IOException, SQLException {
    if (kind.equals("text")) {
      Jobs.write(folder, "t", "x\n" + ("1".repeat(99) + "\n").repeat(43_000));
    } else {
      parquet("t", 1_000_001);
    }
    assertThat(inputs.isLarge(remote("t"), JOB)).isTrue();
    inputs.largeTable(remote("t"), JOB, TableFormat.DEFAULT, X);
    Map<String, Integer> before = opens();
    assertThat(before.get("t")).isBetween(1, 3);
    assertThat(inputs.isLarge(remote("t"), JOB)).isTrue();
    inputs.largeTable(remote("t"), JOB, TableFormat.DEFAULT, X);
    assertThat(opens()).isEqualTo(before);
    assertThat(inputs.checksums()).containsExactly(checksum(remote("t"), "t"));
    assertThatThrownBy(() -> inputs.largeTable(remote("t"), JOB, TableFormat.DEFAULT, List.of("z")))
        .hasMessageContaining("there is no column 'z'");
  }

  @Test
  void executorsGetAnAbsolutePathThoughARelativeOneWasSeenFirst() throws IOException, SQLException {
    parquet("t", 3);
    Location relative =
        Location.of(Path.of("").toAbsolutePath().relativize(folder.resolve("t")).toString());
    assertThat(inputs.isLarge(relative, JOB)).isFalse();
    assertThat(Path.of(inputs.largeTable(relative, JOB, COMMA, X).place().source())).isAbsolute();
  }

  private Location remote(String name) {
    return Location.of(CountingFileSystem.uri(folder.resolve(name)));
  }

  private List<String> column(Location file, TableFormat format, String name) {
    Table table = inputs.table(file, JOB, format, List.of(name));
    int column = table.column(name);
    return table.rows().stream().map(row -> row.text(column)).toList();
  }

  private Map.Entry<String, String> checksum(Location key, String name) throws IOException {
    return entry(key.toString(), DigestUtils.sha256Hex(Files.readAllBytes(folder.resolve(name))));
  }

  private void parquet(String name, int rows) throws IOException, SQLException {
    Files.createDirectories(folder.resolve(name).getParent());
    try (Connection connection = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = connection.createStatement()) {
      statement.execute(
          "copy (select range x from range(%d)) to '%s' (format parquet, row_group_size 2048)"
              .formatted(rows, folder.resolve(name)));
    }
  }

  private static byte[] workbook() throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var book = new org.dhatim.fastexcel.Workbook(bytes, "test", "1.0")) {
      var sheet = book.newWorksheet("Losses");
      sheet.value(0, 0, "x");
      sheet.value(0, 1, "y");
      sheet.value(1, 0, 7);
      sheet.value(1, 1, 8);
    }
    return bytes.toByteArray();
  }
}
