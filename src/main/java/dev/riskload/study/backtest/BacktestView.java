package dev.riskload.study.backtest;

import dev.riskload.distribution.Estimate;
import dev.riskload.input.Words;
import dev.riskload.model.HoldOut;
import dev.riskload.output.report.AmountFormat;
import dev.riskload.output.report.Chart;
import dev.riskload.output.report.Groups;
import dev.riskload.output.report.Section;
import dev.riskload.output.report.TableLayout;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.text.WordUtils;

/** A back-test for the terminal, and as the sections of a page. */
public record BacktestView(Backtest test) {
  private static final String METHOD =
      "Each model is fitted without the latest yearly diagonals, and forecasts what was paid on them, within the origins and ages that are left. Mack's is the paid chain ladder with a lognormal, and the dynamic model has any premiums and incurred amounts. Booked amounts, a priori ratios, given factors and tails are not used, since they were chosen with hindsight.";

  private static final String READING =
      "A right model leaves 1% of outcomes outside its 99% band and 10% outside its 90% band, and its Kolmogorov-Smirnov (KS) distance stays under that of chance 19 times in 20. CRPS is a proper score: lower is better.";

  /** With fewer triangles than this, a scorecard can show only a gross fault. */
  private static final int FEW = 30;

  private static final int PLOT_POINTS = 200;

  public String terminal() {
    var format = new AmountFormat(test.scores().stream().mapToDouble(Score::outcome));
    String omissions =
        test.omissions().stream().map(line -> "  " + line + "\n").collect(Collectors.joining());
    return wrapped(METHOD)
        + outcomes(test.scores()).terminal("Where each outcome fell", format)
        + (omissions.isEmpty() ? "" : "\nNot forecast\n" + omissions)
        + scorecards().terminal("Scores", format)
        + "\n"
        + wrapped(reading());
  }

  public List<Section> sections() {
    Section scores =
        Section.of("scores", "Scores", METHOD).add(scorecards().html("By model", reading()));
    Groups.grouped(test.scorecards(), Scorecard::diagonals)
        .forEach((diagonals, cards) -> scores.add(plot(diagonals, cards)));
    Section outcomes =
        Section.of(
            "outcomes",
            "Where each outcome fell",
            "A percentile is the forecast's probability of a lower outcome.");
    Groups.grouped(test.scores(), Score::diagonals)
        .forEach(
            (diagonals, own) ->
                outcomes.add(
                    outcomes(own)
                        .roundedByRow()
                        .html(Words.count(diagonals, "diagonal") + " held out", "")));
    Section omitted = Section.of("omitted", "Not forecast", "");
    omitted.warnings().addAll(test.omissions());
    return List.of(scores, outcomes, omitted);
  }

  private String reading() {
    long triangles = test.scores().stream().map(Score::unit).distinct().count();
    return READING
        + (triangles < FEW
            ? " With only "
                + Words.count(triangles, "triangle")
                + ", luck can outweigh the difference between the models."
            : "")
        + " The triangles share their calendar years, so their outcomes are not independent.";
  }

  private static Chart plot(int diagonals, List<Scorecard> cards) {
    List<Double> x =
        IntStream.rangeClosed(0, PLOT_POINTS).mapToObj(i -> (double) i / PLOT_POINTS).toList();
    Stream<Chart.Series> models =
        cards.stream()
            .filter(card -> card.label().equals(card.scores().get(0).model()))
            .map(card -> new Chart.Series(card.label(), x.stream().map(card::reached).toList()));
    List<Chart.Series> series =
        Stream.concat(models, Stream.of(new Chart.Series("a right model", x))).toList();
    String title = "Probability plot: " + Words.count(diagonals, "diagonal") + " held out";
    return Chart.curves(
            "probability", title, "Forecast percentile", "Outcomes at or below it", x, series)
        .with("colours", List.of(HoldOut.MACK, HoldOut.DYNAMIC));
  }

  private static TableLayout<Score> outcomes(List<Score> scores) {
    return new TableLayout<>(scores, "Unit", Score::unit)
        .totals(score -> false)
        .number("Held out", score -> String.valueOf(score.diagonals()))
        .text("Model", Score::model)
        .amount("Outcome", score -> Estimate.exact(score.outcome()))
        .amount("Mean", score -> Estimate.exact(score.mean()))
        .amount("0.5%", score -> Estimate.exact(score.lower()))
        .amount("99.5%", score -> Estimate.exact(score.upper()))
        .number("Percentile", score -> percent(score.percentile(), 1))
        .amount("CRPS", score -> Estimate.exact(score.crps()))
        .text(
            "99% band",
            score ->
                !score.isOutside(Score.BEYOND) ? "" : score.percentile() < 0.5 ? "below" : "above");
  }

  private TableLayout<Scorecard> scorecards() {
    boolean byPremium = test.scores().stream().allMatch(score -> score.premium() > 0);
    return new TableLayout<>(test.scorecards(), "Model", Scorecard::label)
        .number("Held out", card -> String.valueOf(card.diagonals()))
        .number("Triangles", card -> String.valueOf(card.scores().size()))
        .number(
            "Outside 99%", card -> percent(card.share(score -> score.isOutside(Score.BEYOND)), 1))
        .number("Outside 90%", card -> percent(card.share(score -> score.isOutside(0.05)), 1))
        .number("KS", card -> AmountFormat.fixed(card.distance(), 3))
        .number("By chance", card -> AmountFormat.fixed(card.distanceByChance(), 3))
        .number("Median error", card -> percent(card.bias(), 1))
        .number(
            "CRPS / " + (byPremium ? "premium" : "paid"),
            card -> percent(card.crps(byPremium ? Score::premium : Score::paidBefore), 3));
  }

  private static String percent(double share, int decimals) {
    return Double.isNaN(share) ? "" : AmountFormat.fixed(100 * share, decimals) + "%";
  }

  private static String wrapped(String text) {
    return WordUtils.wrap(text, 100, "\n", false) + "\n";
  }
}
