package dev.riskload.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DelimitedTextTest {
  private static double[] amounts(byte[] bytes, TableFormat format) {
    Table table =
        DelimitedText.parse(bytes, "t.csv", format, List.of("year", "paid"), warning -> {}).table();
    int column = table.column("paid");
    Numbers numbers = table.numbers(column);
    return table.rows().stream().mapToDouble(row -> numbers.read(row, column)).toArray();
  }

  private static double[] amounts(String text) {
    return amounts(text.getBytes(StandardCharsets.UTF_8), TableFormat.DEFAULT);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "year,paid\n1,1234.5\n2,-7\n",
        "\uFEFFyear,paid\r\n1,1234.5\r\n2,-7",
        "year,paid\r1,1.2345e3\r2,−7\r",
        "Paid losses, by year\n\n YEAR , Paid \n1, 1234.5 \n,\n2,-7\n\n",
        "year;paid\n1;1.234,5\n2;-7\n",
        "year\tpaid\n1\t1 234,50 €\n2\t(7)\n",
        "sep=,\nyear,paid,,\n1,\"$1,234.50\",,\n2,($7.00)\n"
      })
  void tablesAsPeopleSaveThem(String text) {
    assertThat(amounts(text)).containsExactly(1234.5, -7);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16", "UTF-16LE", "UTF-16BE"})
  void utf16WithOrWithoutAMark(String charset) {
    assertThat(amounts("year,paid\n1,5\n".getBytes(Charset.forName(charset)), TableFormat.DEFAULT))
        .containsExactly(5);
  }

  @Test
  void aCodePageIsNeverAssumedSilently() {
    Charset windows = Charset.forName("windows-1252");
    byte[] bytes = "year,paid,name\n1,5,Zürich\n".getBytes(windows);
    List<String> warnings = new ArrayList<>();
    assertThat(TextDecoder.decode(bytes, "t.csv", windows, warnings::add)).contains("Zürich");
    assertThat(warnings).isEmpty();
    assertThat(TextDecoder.decode(bytes, "t.csv", null, warnings::add)).contains("Zürich");
    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("t.csv:2:", "windows-1252", "`encoding`");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"year,paid\\n1,\"1,234\" | 1234", "year;paid\\n1;1.234 | 1.234"})
  void anAmbiguousNumberIsAskedAbout(String escaped, double withPoint) {
    byte[] bytes = escaped.translateEscapes().getBytes(StandardCharsets.UTF_8);
    assertThatThrownBy(() -> amounts(bytes, TableFormat.DEFAULT))
        .hasMessageContainingAll("t.csv:2:", "decimal: point");
    assertThat(amounts(bytes, new TableFormat(null, DecimalMark.POINT, null, null)))
        .containsExactly(withPoint);
  }

  @ParameterizedTest
  @ValueSource(strings = {"NaN", "Infinity", "1e999", "0x10", "5d", "1.2.3", "--5"})
  void whatOnlyJavaWouldCallANumberIsRefused(String cell) {
    assertThatThrownBy(() -> amounts("year,paid\n1," + cell))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("t.csv:2:");
  }
}
