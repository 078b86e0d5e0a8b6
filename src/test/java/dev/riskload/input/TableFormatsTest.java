package dev.riskload.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.riskload.model.Payments;
import dev.riskload.testing.Jobs;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One triangle, saved in each way that people save one, must give one result. */
class TableFormatsTest {
  private static final String JOB =
      """
      valuation_date: 2026-12-31
      pricing: {lambda: 0.3}
      risks:
        line: {model: reserve, volatility: 0.1, triangle: {file: t, origin: origin, development: development, value: paid}}
      """;

  /** Factors 1.5 and 1.1, so 230 is paid next year and 60 the year after. */
  private static final int[][] CELLS = {
    {2024, 1, 100}, {2024, 2, 150}, {2024, 3, 165}, {2025, 1, 200}, {2025, 2, 300}, {2026, 1, 400}
  };

  private static final String CSV =
      Arrays.stream(CELLS)
          .map(cell -> cell[0] + "," + cell[1] + "," + cell[2] + "\n")
          .collect(Collectors.joining("", "origin,development,paid\n", ""));
  private static final String WIDE = "risks.line.triangle={file: t, origin: origin}";

  private static final Dates.Style STYLE =
      new Dates.Style(null, null, null, LocalDate.of(2026, 12, 31));

  @TempDir Path folder;

  private double[] payments(byte[] bytes, String... assignments) throws IOException {
    Files.write(folder.resolve("t"), bytes);
    Payments payments =
        Jobs.read(folder, JOB, assignments)
            .basis()
            .book()
            .risks()
            .get(0)
            .runoff()
            .orElseThrow()
            .payments();
    return IntStream.range(0, payments.years()).mapToDouble(payments::amount).toArray();
  }

  private void assertClean(byte[] bytes, String... assignments) throws IOException {
    assertThat(payments(bytes, assignments)).containsExactly(new double[] {230, 60}, within(1e-9));
  }

  private static byte[] text(String escaped) {
    return escaped.translateEscapes().getBytes(StandardCharsets.UTF_8);
  }

  static byte[] gzip(byte[] bytes) throws IOException {
    var zipped = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(zipped)) {
      out.write(bytes);
    }
    return zipped.toByteArray();
  }

  /** The triangle at C4 of each sheet, with dates for origins, and something else to its right. */
  private static byte[] workbook(String... sheets) throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var book = new org.dhatim.fastexcel.Workbook(bytes, "test", "1.0")) {
      book.newWorksheet("Notes").value(0, 0, "Prepared for the year end");
      for (String name : sheets) {
        Worksheet sheet = book.newWorksheet(name);
        sheet.value(0, 0, "Paid losses");
        IntStream.range(0, 3)
            .forEach(
                column ->
                    sheet.value(
                        3, 2 + column, List.of("Origin", "Development", "Paid").get(column)));
        for (int row = 0; row < CELLS.length; row++) {
          sheet.value(4 + row, 2, LocalDate.of(CELLS[row][0], 12, 31));
          sheet.style(4 + row, 2).format("dd/mm/yyyy").set();
          sheet.value(4 + row, 3, CELLS[row][1]);
          sheet.value(4 + row, 4, CELLS[row][2]);
          sheet.style(4 + row, 4).format("#,##0.00 \"dollars\";[Red]-#,##0").set();
        }
        sheet.value(10, 2, "Total");
        sheet.formula(10, 4, "SUM(E5:E10)");
        if (name.equals("Annotated")) {
          sheet.value(13, 2, "Source: the ledger");
        }
      }
    }
    return bytes.toByteArray();
  }

  @Test
  void gzippedAndTabSeparated() throws IOException {
    assertClean(gzip(text(CSV.replace(',', '\t'))));
  }

  @Test
  void aWorkbookWithItsSheetAndRange() throws IOException {
    assertClean(workbook("Paid"));
    byte[] two = workbook("Paid", "Annotated");
    assertThatThrownBy(() -> payments(two))
        .hasMessageContaining("any of these sheets: Paid, Annotated. Name one with `sheet`");
    assertClean(two, "risks.line.triangle.sheet=Annotated");
    assertClean(two, "risks.line.triangle.sheet=annotated", "risks.line.triangle.range=C4:E10");
  }

  @Test
  void anOldWorkbookWithDatesFormulasAndAHiddenSheet() throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var book = new HSSFWorkbook()) {
      var dated = book.createCellStyle();
      dated.setDataFormat((short) 14);
      for (String name : List.of("Draft", "Paid")) {
        var sheet = book.createSheet(name);
        var header = sheet.createRow(2);
        header.createCell(1).setCellValue("origin");
        header.createCell(2).setCellValue("development");
        header.createCell(3).setCellFormula("\"pa\"&\"id\"");
        for (int i = 0; i < CELLS.length; i++) {
          var row = sheet.createRow(3 + i);
          row.createCell(1).setCellValue(LocalDate.of(CELLS[i][0], 1, 1));
          row.getCell(1).setCellStyle(dated);
          row.createCell(2).setCellValue(CELLS[i][1]);
          row.createCell(3).setCellFormula(CELLS[i][2] + (name.equals("Draft") ? "*7" : "*1"));
        }
      }
      book.setSheetHidden(0, true);
      book.getCreationHelper().createFormulaEvaluator().evaluateAll();
      book.write(bytes);
    }

    assertClean(bytes.toByteArray());
    assertThatThrownBy(() -> payments(Arrays.copyOf(bytes.toByteArray(), 900)))
        .hasMessageContaining("cannot be read as a workbook");
  }

  @Test
  void parquet() throws IOException, SQLException {
    Files.writeString(folder.resolve("t.csv"), CSV);
    try (Connection connection = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = connection.createStatement()) {
      statement.execute(
          "copy (select make_date(origin, 1, 1) origin, development, paid::decimal(9, 2) paid from '%s') to '%s'"
              .formatted(folder.resolve("t.csv"), folder.resolve("t.parquet")));
    }
    assertClean(Files.readAllBytes(folder.resolve("t.parquet")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "origin,1,2,3\\n2024,100,150,165\\n2025,200,300,\\n2026,400,,",
        "Paid\\n,origin,12,24,36,Total\\n,2024,100,150,165,165\\n,2025,200,300,,300\\n,2026,400,,,400\\n,Total,700,450,165,865",
        "origin,2024,2025,2026\\n2024,100,150,165\\n2025,,200,300\\n2026,,,400",
        "origin;31.12.2024;31.12.2025;31.12.2026\\nAY 2024;100;150;165\\nAY 2025;;200;300\\nAY 2026;;;400",
        "origin,Dev 0,Dev 1,Dev 2\\n1 Jan 2024,100,150,165\\n1 Jan 2025,200,300\\n1 Jan 2026,400"
      })
  void wideTriangles(String table) throws IOException {
    assertClean(text(table), WIDE);
  }

  @Test
  void aHeadingThatIsNearlyADevelopmentIsNotPassedOver() {
    assertThatThrownBy(
            () ->
                payments(
                    text("origin,12,24,24.1\\n2024,100,150,165\\n2025,200,300\\n2026,400"), WIDE))
        .hasMessageContaining("the heading '24.1' is repeated");
  }

  @Test
  void increments() throws IOException {
    assertClean(
        text("origin,1,2,3\\n2024,100,50,15\\n2025,200,100\\n2026,400"),
        WIDE,
        "risks.line.triangle.cumulative=false");
    byte[] larger =
        text("origin,1,2,3,4\\n2023,90,40,9,1\\n2024,100,50,15\\n2025,200,100\\n2026,400");
    assertThatThrownBy(() -> payments(larger, WIDE))
        .hasMessageContaining("Add `cumulative: false`");
  }

  /** The same amounts a quarter apart are all paid within a year. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "origin,1,2,3\\n2026Q2,100,150,165\\n2026Q3,200,300\\n2026Q4,400",
        "origin,Q2 2026,Q3 2026,Q4 2026\\n2026-04-01,100,150,165\\n2026-07-01,,200,300\\n2026-10-01,,,400"
      })
  void quarterlyOrigins(String table) throws IOException {
    assertThat(payments(text(table), WIDE)).containsExactly(new double[] {290}, within(1e-9));
  }

  /** Each quarter adds a tenth, and 2026 has four quarters to go. */
  @Test
  void yearlyOriginsDevelopedByQuarter() throws IOException {
    String first =
        IntStream.range(0, 8)
            .mapToObj(quarter -> "," + 100 * Math.pow(1.1, quarter))
            .collect(Collectors.joining());
    byte[] table = text("origin,1,2,3,4,5,6,7,8\\n2025" + first + "\\n2026,1000,1100,1210,1331");
    assertThat(payments(table, WIDE, "risks.line.triangle.development_unit=quarters"))
        .containsExactly(new double[] {1331 * 0.4641}, within(1e-9));
  }

  @Test
  void missingEarlyCellsAreNotZeros() throws IOException {
    assertClean(text(CSV.replace("2024,1,100\n", "")));
    assertThat(payments(text(CSV.replace("2024,1,100", "2024,1,0")))[0])
        .isCloseTo(30 + 400 * 1.25, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2026-04-03",
        "2026/4/3",
        "20260403",
        "2026-04-03T00:00:00Z",
        "3 Apr 2026",
        "03-APR-2026",
        "April 3, 2026",
        "03APR2026:00:00:00",
        "Apr  3 2026 12:00AM",
        "03-APR-26 12.00.00.000000 AM",
        "46115"
      })
  void datesThatCanMeanOnlyOneThing(String text) {
    assertThat(new Dates(List.of(text), STYLE).read(text, Place.of("t")))
        .isEqualTo(LocalDate.of(2026, 4, 3));
  }

  @Test
  void theOrderOfDayAndMonthComesFromTheColumnOrTheJob() {
    Place place = new Place("t", 2);
    assertThatThrownBy(() -> new Dates(List.of("03/04/2026"), STYLE).read("03/04/2026", place))
        .hasMessageContainingAll("t:2:", "date_order: day_first");
    assertThat(new Dates(List.of("25/04/2026"), STYLE).read("03/04/2026", place))
        .isEqualTo("2026-04-03");
    assertThat(new Dates(List.of(), STYLE.in(Dates.Order.MONTH_FIRST)).read("03/04/2026", place))
        .isEqualTo("2026-03-04");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
  void aJobFileInAnyEncodingWithWindowsLineEnds(String charset) throws IOException {
    Files.write(folder.resolve("t"), text(CSV));
    Path job =
        Files.write(
            folder.resolve("job.yaml"),
            (JOB + "name: Zürich\n").replace("\n", "\r\n").getBytes(Charset.forName(charset)));
    assertThat(Jobs.load(job).name()).isEqualTo("Zürich");
  }

  @Test
  void aDamagedTableIsReadOrRefusedButNeverCrashes() throws IOException {
    var random = new Random(31);
    List<byte[]> originals =
        List.of(text(CSV), text(CSV), text(CSV), gzip(text(CSV)), workbook("Paid"));
    byte[] pieces = "0123456789,;.\"\n-e(%Q/ ".getBytes(StandardCharsets.UTF_8);
    int read = 0;
    for (int round = 0; round < 2500; round++) {
      byte[] bytes = originals.get(round % originals.size()).clone();
      for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
        bytes[random.nextInt(bytes.length)] =
            random.nextInt(8) == 0
                ? (byte) random.nextInt()
                : pieces[random.nextInt(pieces.length)];
      }
      try {
        assertThat(Arrays.stream(payments(bytes)).sum()).isFinite();
        read++;
      } catch (InputException refused) {
        assertThat(refused).hasMessageStartingWith(folder.toString());
      }
    }
    assertThat(read).isBetween(1, 2499);
  }
}
