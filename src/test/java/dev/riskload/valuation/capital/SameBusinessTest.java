package dev.riskload.valuation.capital;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.riskload.run.Job;
import dev.riskload.testing.Jobs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.SortedMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One random business, written in several ways, gives the same figures for its total. */
class SameBusinessTest {
  private static final double SCALE = 1000;
  private static final double CASH = 250;
  private static final double DOLLAR = 0.8;

  /** The levels that a certain amount moves, whichever side it is on. */
  private static final Pattern LEVELS =
      Pattern.compile(
          "(fair_value|stress|segments segment=total) .*[ _](expected|best_estimate|fair_value)|risk_measures .*measure=(t?var|assets) .*");

  private static final Pattern OWED = Pattern.compile("(ifrs17|solvency) .* best_estimate");

  @TempDir Path folder;

  private enum Way {
    PLAIN,
    NETS,
    REORDERED,
    SCALED,
    IN_DOLLARS,
    WITH_CASH,
    WITH_DEBT,
    RENAMED,
    SPLIT
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
  void ofTablesThatAreValuedExactly(long seed) {
    compare(seed, false);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2})
  @Tag("slow")
  void ofReservesClaimsAndStocks(long seed) {
    compare(seed, true);
  }

  private void compare(long seed, boolean simulated) {
    SortedMap<String, TotalFigures.Figure> plain = TotalFigures.of(job(seed, simulated, Way.PLAIN));
    assertThat(plain).hasSizeGreaterThan(70);
    var softly = new SoftAssertions();
    for (Way way : EnumSet.complementOf(EnumSet.of(Way.PLAIN))) {
      SortedMap<String, TotalFigures.Figure> other = TotalFigures.of(job(seed, simulated, way));
      other.keySet().removeIf(key -> key.contains("segment=bank"));
      assertThat(other.keySet()).as("%s", way).isEqualTo(plain.keySet());
      plain.forEach(
          (key, figure) -> {
            double factor = way == Way.SCALED && figure.isMoney() ? SCALE : 1;
            double shift =
                way == Way.WITH_DEBT
                        && (LEVELS.matcher(key).matches() || OWED.matcher(key).matches())
                    ? CASH
                    : way == Way.WITH_CASH && LEVELS.matcher(key).matches() ? -CASH : 0;
            TotalFigures.Figure found = other.get(key);
            double noise = Math.hypot(figure.error(), found.error() / factor);
            softly
                .assertThat(found.value() / factor - shift)
                .as("%s: %s", way, key)
                .isCloseTo(
                    figure.value(),
                    within(
                        1e-9 * (CASH + Math.abs(figure.value()))
                            + errors(way) * noise
                            + drift(way, simulated, figure)));
          });
    }
    softly.assertAll();
  }

  /** Other names draw other random numbers. The rest keep theirs, though perhaps not their bins. */
  private static double errors(Way way) {
    return switch (way) {
      case PLAIN, NETS, REORDERED -> 0;
      case SCALED, IN_DOLLARS, WITH_CASH, WITH_DEBT -> 1;
      case RENAMED, SPLIT -> 4;
    };
  }

  /**
   * The total's duration, and so its λ, rests on its covers' simulated means, but shows no error.
   */
  private static double drift(Way way, boolean simulated, TotalFigures.Figure figure) {
    return simulated && errors(way) == 4 && figure.error() == 0 && !figure.isMoney()
        ? 1e-3 * Math.abs(figure.value())
        : 0;
  }

  private Job job(long seed, boolean simulated, Way way) {
    var random = new Random(seed);
    double size = way == Way.SCALED ? SCALE : 1;
    double first = size / (way == Way.IN_DOLLARS ? DOLLAR : 1);
    String currency = way == Way.IN_DOLLARS ? "USD" : "EUR";
    double share = way == Way.SPLIT ? 0.3 : 1;
    double rate = 0.05 * random.nextDouble();
    List<String> risks =
        simulated
            ? models(random, first, size, share, currency)
            : tables(random, first, size, share, currency);
    List<String> held =
        new ArrayList<>(
            way == Way.NETS
                ? List.of("quota.net: 1", "adverse.net: 1")
                : List.of("aa: 1", "bb: 1", "adverse: -1", "quota: -1", "cc: 1", "layer: -1"));
    held.add("ss: 2");
    if (way == Way.SPLIT) {
      held.add("rest: 1");
    } else {
      risks.removeIf(risk -> risk.startsWith("rest"));
    }
    if (way == Way.WITH_CASH || way == Way.WITH_DEBT) {
      risks.add(
          "cash: {model: cash_flows, side: %s, times: 0, amounts: %s, tags: {entity: bank}}"
              .formatted(way == Way.WITH_CASH ? "asset" : "loss", CASH));
      held.add("cash: 1");
    }
    if (way == Way.REORDERED) {
      Collections.reverse(risks);
      Collections.reverse(held);
    }
    String yaml =
        """
        valuation_date: 2026-09-30
        simulation: {paths: 32768}
        currency: EUR
        discount: {rate: %1$s}
        currencies: {USD: {rate: %2$s, discount: {rate: %1$s}}}
        pricing: {lambda_per_year: %3$s}
        capital: %4$s
        correlation: %5$s
        segments: [entity]
        ifrs17: %6$s
        solvency: {scope: all, own_funds: %7$s}
        stresses: {rates: {rate_shift: -1%%}}
        contracts:
          adverse: {underlying: [aa, bb%14$s], tags: {entity: eu}, payoff: stop_loss, attachment: %8$s, limit: %9$s}

          layer: {underlying: cc, payoff: layer, basis: %10$s, attachment: %11$s, limit: %12$s}
          quota: {underlying: layer.net, payoff: quota_share, share: 40%%}
        portfolio: {%13$s}
        risks:
        """
                .formatted(
                    rate,
                    DOLLAR,
                    0.1 + 0.3 * random.nextDouble(),
                    seed % 2 == 0 ? "{var: 0.99}" : "{tvar: 0.95}",
                    simulated
                        ? "{of: outcomes, default: %s, pairs: [%s]}"
                            .formatted(
                                0.4 * random.nextDouble(), way == Way.SPLIT ? "[bb, rest, 1]" : "")
                        : "0",
                    seed % 4 < 2 ? "{}" : "{confidence_level: 80%}",
                    300 * size,
                    270 * size,
                    40 * size,
                    simulated ? "occurrence" : "aggregate",
                    20 * size,
                    25 * size,
                    String.join(", ", held),
                    way == Way.SPLIT ? ", rest" : "")
            + risks.stream().map(risk -> "  " + risk + "\n").collect(Collectors.joining());
    return Jobs.read(
        folder,
        way == Way.RENAMED
            ? yaml.replaceAll("\\baa\\b", "zz").replaceAll("\\bcc\\b", "Claims")
            : yaml);
  }

  private static List<String> models(
      Random random, double first, double size, double share, String currency) {
    String second =
        "%s: {model: reserve, amount: %s, pattern: [0.7, 0.2, 0.1], volatility: "
            + (0.05 + 0.2 * random.nextDouble())
            + ", tags: {entity: eu}}";
    return new ArrayList<>(
        List.of(
            "aa: {model: reserve, currency: %s, amount: %s, pattern: [0.2, 0.2, 0.3, 0.3], volatility: %s, tags: {entity: us}}"
                .formatted(currency, 100 * first, 0.08 + 0.1 * random.nextDouble()),
            second.formatted("bb", 150 * size * share),
            second.formatted("rest", 150 * size * (1 - share)),
            "cc: {model: compound, frequency: {mean: %s}, severity: {distribution: gamma, mean: %s, cv: 1}, pattern: [0.6, 0.4], tags: {entity: eu}}"
                .formatted(2 + 4 * random.nextDouble(), 10 * size),
            "ss: {model: stock, spot: %s, drift: 0.07, volatility: 0.2, tags: {entity: us}}"
                .formatted(40 * size)));
  }

  /** The columns of one table are joint, so two in proportion are correlated 1. */
  private List<String> tables(
      Random random, double first, double size, double share, String currency) {
    var csv = new StringBuilder("a,b,r,c,s\n");
    for (int row = 0; row < 37; row++) {
      double second = 150 * size * Math.exp(0.3 * random.nextGaussian());
      csv.append(
          "%s,%s,%s,%s,%s\n"
              .formatted(
                  100 * first * Math.exp(0.2 * random.nextGaussian()),
                  share * second,
                  (1 - share) * second,
                  15 * size * Math.exp(random.nextGaussian()),
                  40 * size * Math.exp(0.2 * random.nextGaussian())));
    }
    Jobs.write(folder, "rows.csv", csv.toString());
    String sample = "%s: {model: sample, file: rows.csv, column: %s, %s, tags: {entity: %s}}";
    return new ArrayList<>(
        List.of(
            sample.formatted(
                "aa", "a", "pattern: [0.2, 0.2, 0.3, 0.3], currency: " + currency, "us"),
            sample.formatted("bb", "b", "pattern: [0.7, 0.3]", "eu"),
            sample.formatted("rest", "r", "pattern: [0.7, 0.3]", "eu"),
            sample.formatted("cc", "c", "horizon: 1", "eu"),
            sample.formatted("ss", "s", "horizon: 1, side: asset", "us")));
  }
}
