package dev.riskload.risk.reserve;

import static dev.riskload.testing.Checks.assertRelative;

import dev.riskload.testing.Jobs;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Merz and Wüthrich's errors from their definition, and not their formula. Each unknown of Mack's
 * model is nudged in turn, the future is played out, and the chain ladder is estimated again at
 * each year's end. The squared moves of the ultimate sum to the linearised variance.
 */
class QuarterlyTriangleErrorsTest {
  private static final int AGES = 12;
  private static final int YEARS = 3;

  /** In standard deviations. */
  private static final double NUDGE = 1e-3;

  private static final String JOB =
      """
      valuation_date: 2026-12-31
      simulation: {paths: 100}
      solvency: {}
      risks:
        line: {model: reserve, triangle: {file: t.csv, origin: origin, development: age, value: paid, development_unit: quarters}}
      """;

  @TempDir Path folder;

  /** Each origin's cumulative amounts so far. Several are complete, so every variance has data. */
  private double[][] known;

  private final double[] factors = new double[AGES - 1];

  @ParameterizedTest
  @CsvSource({"14, 1, 3", "5, 4, 2"})
  void eachYearsErrorIsThatOfItsRevisedUltimate(int origins, int quartersApart, int years) {
    writeTriangle(origins, quartersApart);
    Arrays.setAll(factors, age -> factor(known, age));
    double[] variances = new double[YEARS];
    for (int age = 0; age < AGES - 1; age++) {
      double sigma = sigma(age);
      double[] factorError = new double[origins];
      for (int origin = 0; origin < origins; origin++) {
        if (known[origin].length <= age + 1) {
          double amount = projected(known[origin], factors, age);
          factorError[origin] = amount * sigma / Math.sqrt(linked(known, age, age));
          double[] processError = new double[origins];
          processError[origin] = sigma * Math.sqrt(amount);
          addSquaredMoves(age, processError, variances);
        }
      }
      addSquaredMoves(age, factorError, variances);
    }
    var results = Jobs.value(folder, JOB);
    for (int year = 0; year < years; year++) {
      assertRelative(
          Jobs.parameter(results, "line", "one_year_std_error_" + (year + 1)),
          Math.sqrt(variances[year]));
    }
  }

  private void writeTriangle(int origins, int quartersApart) {
    var random = new Random(1);
    var text = new StringBuilder("origin,age,paid\n");
    known = new double[origins][];
    for (int origin = 0; origin < origins; origin++) {
      int quarters = (origins - origin) * quartersApart;
      int start = 4 * 2027 - quarters;
      String name = start / 4 + (quartersApart == 1 ? "Q" + (start % 4 + 1) : "");
      known[origin] = new double[Math.min(AGES, quarters)];
      double paid = 100 + 10 * origin;
      for (int age = 0; age < known[origin].length; age++) {
        known[origin][age] = paid;
        text.append("%s,%s,%s\n".formatted(name, age + 1, paid));
        paid *= 1 + (0.5 + random.nextDouble()) / (1 + age * age / 4.0);
      }
    }
    Jobs.write(folder, "t.csv", text.toString());
  }

  /** {@code errors} are one standard deviation of a surprise in each origin, after that age. */
  private void addSquaredMoves(int age, double[] errors, double[] variances) {
    double before = 0;
    for (int year = 0; year < YEARS; year++) {
      int quarters = 4 * (year + 1);
      double after =
          (ultimate(quarters, age, errors, NUDGE) - ultimate(quarters, age, errors, -NUDGE))
              / (2 * NUDGE);
      variances[year] += (after - before) * (after - before);
      before = after;
    }
  }

  /** As it will be estimated some quarters from now. */
  private double ultimate(int quarters, int surprisedAge, double[] errors, double size) {
    double[][] later = new double[known.length][];
    for (int origin = 0; origin < known.length; origin++) {
      double[] row = Arrays.copyOf(known[origin], Math.min(AGES, known[origin].length + quarters));
      for (int age = known[origin].length - 1; age + 1 < row.length; age++) {
        row[age + 1] = row[age] * factors[age] + (age == surprisedAge ? size * errors[origin] : 0);
      }
      later[origin] = row;
    }
    double[] revised = new double[AGES - 1];
    Arrays.setAll(revised, age -> factor(later, age));
    return Arrays.stream(later).mapToDouble(row -> projected(row, revised, AGES - 1)).sum();
  }

  private double sigma(int age) {
    double[] squares =
        Arrays.stream(known)
            .filter(row -> row.length > age + 1)
            .mapToDouble(row -> row[age] * Math.pow(row[age + 1] / row[age] - factors[age], 2))
            .toArray();
    return Math.sqrt(Arrays.stream(squares).sum() / (squares.length - 1));
  }

  private static double projected(double[] row, double[] factors, int age) {
    return Arrays.stream(factors, row.length - 1, age).reduce(row[row.length - 1], (a, b) -> a * b);
  }

  private static double factor(double[][] rows, int age) {
    return linked(rows, age, age + 1) / linked(rows, age, age);
  }

  /** The sum of a column, over the origins that have developed beyond an age. */
  private static double linked(double[][] rows, int age, int column) {
    return Arrays.stream(rows)
        .filter(row -> row.length > age + 1)
        .mapToDouble(row -> row[column])
        .sum();
  }
}
