package dev.riskload.valuation.capital;

import static dev.riskload.testing.Checks.assertPrinted;
import static dev.riskload.testing.Checks.assertRelative;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.riskload.distribution.ExactOutcomes;
import dev.riskload.distribution.Outcomes;
import dev.riskload.pricing.Wang;
import dev.riskload.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.Test;

/** InsCo, from CAS Monograph 15 (Major and Mildenhall), with its figures recomputed. */
class NaturalAllocationTest {
  private static final Wang WANG = new Wang(0.342731);

  static Outcomes insCo() throws IOException {
    double[][] rows =
        Files.readAllLines(Shared.file("reference/insco.csv")).stream()
            .skip(1)
            .map(
                line ->
                    Arrays.stream(line.split(",", -1)).mapToDouble(Double::parseDouble).toArray())
            .toArray(double[][]::new);
    return table(MatrixUtils.createRealMatrix(rows).transpose().getData());
  }

  private static Outcomes table(double[][] members) {
    double[] total = new double[members[0].length];
    Arrays.setAll(total, row -> Arrays.stream(members).mapToDouble(member -> member[row]).sum());
    return ExactOutcomes.of(
        total, DoubleStream.generate(() -> 1).limit(total.length).toArray(), members);
  }

  @Test
  void withoutDefault() throws IOException {
    var allocation = new NaturalAllocation(insCo(), WANG, 100);
    String[] premiums = {"14.1092", "18.6375", "20.8186"};
    String[] capital = {"8.4108", "8.6905", "29.3334"};
    for (int unit = 0; unit < 3; unit++) {
      assertPrinted(allocation.fairValue(unit), premiums[unit]);
      assertPrinted(allocation.capital(unit), capital[unit]);
      assertThat(allocation.defaultValue(unit)).isCloseTo(0, within(1e-12));
    }
  }

  /** The parameter has six decimals, which fixes these amounts to about 1e-5. */
  @Test
  void withDefault() throws IOException {
    var allocation = new NaturalAllocation(insCo(), WANG, 65);
    double[] premiums = {13.263611, 17.322860, 16.891847};
    double[] capital = {4.092384, 2.674830, 10.754468};
    for (int unit = 0; unit < 3; unit++) {
      assertThat(allocation.fairValue(unit) - allocation.defaultValue(unit))
          .isCloseTo(premiums[unit], within(1e-5));
      assertThat(allocation.capital(unit)).isCloseTo(capital[unit], within(1e-5));
    }
  }

  @Test
  void coTvarTakesItsShareOfTheScenarioOnTheBoundary() {
    var tail = new CoTvar(table(new double[][] {{1, 2, 10, 4}, {0, 3, 0, 16}}), 0.625);
    assertRelative(tail.tailValue(0), (4 + 0.5 * 10) / 1.5, 1e-14);
    assertRelative(tail.tailValue(1), 16 / 1.5, 1e-14);
  }

  @Property(seed = "3")
  void valueLessDefaultPlusCapitalIsTheAssets(
      @ForAll long seed,
      @ForAll @DoubleRange(min = 0.05, max = 2) double lambda,
      @ForAll boolean averse,
      @ForAll @IntRange(min = 1, max = 20) int assets) {
    var random = new Random(seed);
    int rows = 2 + random.nextInt(12);
    double[][] members = new double[3][];
    Arrays.setAll(members, unit -> random.ints(rows, 0, 5).asDoubleStream().toArray());
    members[0][0] += 1;
    var allocation =
        new NaturalAllocation(table(members), new Wang(averse ? lambda : -lambda), assets);
    double sum =
        IntStream.range(0, 3)
            .mapToDouble(
                u -> allocation.fairValue(u) - allocation.defaultValue(u) + allocation.capital(u))
            .sum();
    assertRelative(sum, assets, 1e-9);
  }
}
