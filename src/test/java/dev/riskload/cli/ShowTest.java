package dev.riskload.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.riskload.testing.Command;
import dev.riskload.testing.DuckDb;
import dev.riskload.testing.StoredFixture;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShowTest {
  @TempDir Path folder;
  private StoredFixture stored;

  @BeforeEach
  void run() {
    stored = new StoredFixture(folder);
    stored.run();
  }

  private String show(Object... options) {
    Command show = stored.command("show", options);
    show.assertDone();
    return show.out();
  }

  @Test
  void theDefaultIsTheLatestDate() {
    stored.run("--valuation-date", "2026-06-30");
    assertThat(show("fair_value"))
        .contains("2026-09-30", "=1+1", "<script>")
        .doesNotContain("2026-06-30");
    assertThat(show("fair_value", "--to", "2026-08-01"))
        .contains("2026-06-30")
        .doesNotContain("2026-09-30");
    assertThat(
            show(
                    "fair_value",
                    "--all-dates",
                    "--unit",
                    "fire",
                    "--columns",
                    "valuation_date,expected")
                .lines())
        .containsExactly(
            "valuation_date  expected", "2026-06-30             4", "2026-09-30             4");
    assertThat(show()).contains("2026-06-30", "2026-09-30", "Tables: allocation, ");
    assertThat(show("runs")).containsPattern("format_version +1").contains("lambda: 0.3");
  }

  @Test
  void anyTableInTheFolderIsShownAndALimitIsOwnedUpTo() throws IOException {
    Files.createDirectories(stored.file("novel").getParent());
    StoredFixture.execute(
        "copy (select range as n, range % 2 = 0 as even from range(5000)) to '"
            + stored.file("novel")
            + "' (row_group_size 2048)");
    assertThat(show("novel")).contains("the first 50 of 5000 rows").containsPattern("49 +false");
    assertThat(show("novel", "--limit", 0))
        .containsPattern("4999 +false")
        .doesNotContain("the first");
    assertThat(show("novel", "--export", "-").lines()).hasSize(5001);
    Path workbook = folder.resolve("novel.xlsx");
    show("novel", "--columns", "n", "--export", workbook);
    try (var book = new ReadableWorkbook(workbook.toFile())) {
      assertThat(
              book.getFirstSheet().read().stream()
                  .skip(1)
                  .map(row -> row.getCell(0).asNumber().intValue()))
          .isEqualTo(IntStream.range(0, 5000).boxed().toList());
    }
  }

  @Test
  void csvKeepsEveryBitAndDisarmsFormulas() {
    Path file = folder.resolve("values.csv");
    Command export = stored.command("show", "fair_value", "--export", file);
    assertThat(export.err()).contains("apostrophe");
    assertThat(DuckDb.query(stored.output, "select unit, fair_value from '" + file + "'"))
        .isEqualTo(
            DuckDb.query(
                stored.output, "select replace(unit, '=', '''='), fair_value from fair_value"));
    assertThat(show("fair_value", "--columns", "unit", "--export", "-", "--verbatim").lines())
        .contains("=1+1", "<script>");
  }

  @Test
  void xlsxHoldsTextAsTextAndNumbersAsNumbers() throws IOException {
    Path file = folder.resolve("values.xlsx");
    show("fair_value", "--columns", "unit,fair_value,valuation_date", "--export", file);
    try (var book = new ReadableWorkbook(file.toFile())) {
      List<Row> rows = book.getFirstSheet().read().stream().skip(1).toList();
      assertThat(rows.stream().map(row -> row.getCell(0)).map(Cell::getType))
          .containsOnly(CellType.STRING);
      assertThat(
              rows.stream()
                  .map(
                      row ->
                          List.<Object>of(
                              row.getCellText(0), row.getCell(1).asNumber().doubleValue())))
          .isEqualTo(DuckDb.query(stored.output, "select unit, fair_value from fair_value"));
      assertThat(rows.get(0).getCell(2).asDate().toLocalDate()).isEqualTo("2026-09-30");
    }
  }

  @Test
  void rowsBeyondASheetGoOnToTheNext() throws IOException {
    var bytes = new ByteArrayOutputStream();
    var sink = new XlsxSink(bytes, "scenarios", List.of("n"), 3);
    for (long n : new long[] {1, 2, 3, 4, Long.MAX_VALUE}) {
      sink.add(List.of(n));
    }
    assertThat(sink.finish().orElseThrow()).contains("3 sheets");
    List<String> cells = new ArrayList<>();
    try (var book = new ReadableWorkbook(new ByteArrayInputStream(bytes.toByteArray()))) {
      for (Sheet sheet : book.getSheets().toList()) {
        sheet.read().forEach(row -> cells.add(row.getCellText(0)));
      }
    }
    assertThat(cells).containsExactly("n", "1", "2", "n", "3", "4", "n", "9223372036854775807");
  }

  @Test
  void anExportOverwritesNothingAndAFailedOneLeavesNothing() throws IOException {
    Command overwrite = stored.command("show", "runs", "--export", stored.losses);
    assertThat(overwrite.status()).isEqualTo(2);
    assertThat(Files.readString(stored.losses)).startsWith("loss\n");

    stored.rewrite("runs", "select * replace (repeat('x', 40000) as warnings) from stored");
    Path exports = Files.createDirectory(folder.resolve("exports"));
    assertThat(stored.command("show", "runs", "--export", exports.resolve("runs.xlsx")).err())
        .contains("`warnings` is longer than");
    assertThat(exports).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"../a/b", "50%2F", "*?[a]{b,c}", "it's \"q\" $1 \\", "_x:y=z", "Zürich 東京"})
  void anOddJobNameWorksEverywhere(String name) {
    assumeTrue(
        Charset.forName(System.getProperty("sun.jnu.encoding")).newEncoder().canEncode(name),
        "the locale cannot name such files");
    String setting = "name='" + name.replace("'", "''") + "'";
    String first = stored.run("--set", setting);
    stored.run("--set", setting);
    assertThat(DuckDb.column(stored.output, "select job from runs"))
        .containsExactlyInAnyOrder("book", name);
    assertThat(show("runs", "--job", name, "--columns", "job").lines())
        .containsExactly("job", name);
    stored.command("verify", "--job", name, "--run", first).assertDone();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "fair_vale | Did you mean 'fair_value'?",
        "../runs | has no table",
        "fair_value --job bok | Did you mean 'book'?",
        "fair_value --unit fir | Did you mean 'fire'?",
        "runs --unit fire | has no column `unit`",
        "fair_value --columns unit,lamda | Did you mean 'lambda'?",
        "fair_value --valuation-date 2026-06-30 | The stored dates are: 2026-09-30",
        "fair_value --valuation-date 30/09/2026 | Write it as 2026-09-30",
        "fair_value --valuation-date 2026-09-30 --all-dates | conflicts",
        "fair_value --limit -1 | negative",
        "fair_value --export values.txt | End it in .csv or .xlsx",
        "fair_value --export nosuch/values.csv | cannot be written",
        "--export values.csv | no table is named"
      })
  void badInput(String arguments, String message) {
    Command show = stored.command("show", (Object[]) arguments.split(" ", -1));
    assertThat(show.status()).isEqualTo(2);
    assertThat(show.err()).contains(message);
    assertThat(show.out()).isEmpty();
  }
}
