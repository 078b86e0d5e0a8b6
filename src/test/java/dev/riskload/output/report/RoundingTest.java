package dev.riskload.output.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.riskload.distribution.Estimate;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Scale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoundingTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1221.26789     | 0.1134    | 1,221.27       | 0.11
          -1221.26789    | 3.46      | -1,221.3       | 3.5
          12345678912    | 1534000   | 12,345,700,000 | 1,500,000
          0.00123456     | 0.0000123 | 0.001235       | 0.000012
          12345678912.34 | 0         | 12,345,678,912 | 0
          0.00123456789  | 0         | 0.00123457     | 0
          100.123456     | 1e-9      | 100.123        | <0.001
          -0.001         | 0.5       | 0.00           | 0.50
          -3             | 2500      | 0              | 2,500
          NaN            | 1         | ''             | ''
          Infinity       | 0         | ''             | ''
          """)
  void aFigureIsRoundedToTheSecondDigitOfItsError(
      double value, double error, String text, String errorText) {
    var amount = new Amount(value, error);
    Rounding rounding = Rounding.of(List.of(amount));

    assertThat(rounding.value(amount)).isEqualTo(text);
    assertThat(rounding.error(amount)).isEqualTo(errorText);
  }

  @Test
  void figuresReadTogetherFollowTheLargestError() {
    var precise = new Amount(3.14159, 0.001);
    Rounding rounding =
        Rounding.of(List.of(precise, new Amount(500, 2), new Amount(1, Double.NaN)));

    assertThat(rounding.value(precise)).isEqualTo("3.1");
    assertThat(rounding.error(precise)).isEqualTo("<0.1");
  }

  @Test
  void rowsShareTheirRoundingUnlessItWouldHideOneOrPrintNoise() {
    List<List<Amount>> rows =
        Stream.of(
                new Amount(500, 0.2),
                new Amount(600, 0.3),
                new Amount(80, 0.04),
                new Amount(0, 0),
                new Amount(0.02, 0.0001),
                new Amount(9000, 40))
            .map(List::of)
            .toList();

    assertThat(Rounding.ofRows(rows))
        .extracting(Rounding::decimals)
        .containsExactly(2, 2, 2, 2, 5, 0);
  }

  @Test
  void aParameterKeepsItsErrorAndLosesTrailingZeros() {
    assertThat(Rounding.withError(Estimate.exact(0.1 + 0.2))).isEqualTo("0.3");
    assertThat(Rounding.withError(Estimate.exact(1200))).isEqualTo("1,200");
    assertThat(Rounding.withError(Estimate.of(0.31234, 0.0021, 2))).isEqualTo("0.3123 ± 0.0021");
  }

  @Test
  void nearCertaintyIsNotPrintedAsCertainty() {
    assertThat(Rounding.percent(new Amount(0.99996, 0))).isEqualTo(">99.9%");
    assertThat(Rounding.percent(new Amount(1, 0))).isEqualTo("100.0%");
  }

  @Property
  void groupingAgreesWithTheJdksFormatter(
      @ForAll @DoubleRange(min = 0, max = 1e13) @Scale(6) double value,
      @ForAll @IntRange(min = 0, max = 8) int decimals) {
    assertThat(AmountFormat.fixed(value, decimals))
        .isEqualTo(String.format(Locale.ROOT, "%,." + decimals + "f", value));
  }
}
