package dev.riskload.study.backtest;

import dev.riskload.basis.Basis;
import dev.riskload.input.InputException;
import dev.riskload.input.Place;
import dev.riskload.model.HoldOut;
import dev.riskload.model.Runoff;
import dev.riskload.output.report.Groups;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/**
 * Both models' forecasts of the latest diagonals of a job's triangles, from what came before.
 *
 * @param omissions the forecasts that could not be made, and why
 */
public record Backtest(List<Score> scores, List<String> omissions) {
  /** A percentile then has a standard error of at most 0.4 points. */
  public static final int DRAWS = 16_384;

  private static final List<String> MODELS = List.of(HoldOut.MACK, HoldOut.DYNAMIC);

  /** {@code job} is blamed if there is nothing to test. */
  public static Backtest of(Basis basis, List<Integer> diagonals, Place job) {
    List<Runoff> reserves = basis.book().projectedReserves();
    if (reserves.isEmpty()) {
      throw job.error(
          "the job has no reserve with a `triangle`, so there is nothing to back-test. Add one.");
    }
    List<Backtest> parts =
        diagonals.stream()
            .flatMap(
                held ->
                    reserves.parallelStream()
                        .map(reserve -> of(reserve, held, basis.simulation().seed()))
                        .toList()
                        .stream())
            .toList();
    var all =
        new Backtest(
            parts.stream().flatMap(part -> part.scores.stream()).toList(),
            parts.stream().flatMap(part -> part.omissions.stream()).toList());
    if (all.scores.isEmpty()) {
      throw job.error(
          "no triangle is long enough for a forecast. Hold out fewer with --diagonals.\n%s",
          String.join("\n", all.omissions));
    }
    return all;
  }

  private static Backtest of(Runoff reserve, int diagonals, long seed) {
    var test = new Backtest(new ArrayList<>(), new ArrayList<>());
    String subject = reserve.name() + ", " + diagonals + " held out";
    try {
      HoldOut held = reserve.projection().orElseThrow().backTest().holdOut(diagonals);
      for (HoldOut.Forecast forecast : held.forecasts()) {
        try {
          double[] draws = forecast.sampling().draw(DRAWS, seed);
          if (held.outcome() == 0 && DoubleStream.of(draws).allMatch(draw -> draw == 0)) {
            test.omissions.add(
                subject + ", " + forecast.model() + ": nothing was expected, or paid.");
          } else {
            test.scores.add(Score.of(reserve.name(), diagonals, forecast.model(), held, draws));
          }
        } catch (InputException unfit) {
          test.omissions.add(subject + ", " + forecast.model() + ": " + unfit.reason());
        }
      }
    } catch (InputException tooShort) {
      test.omissions.add(subject + ": " + tooShort.reason());
    }
    return test;
  }

  /** Each model on all that it could forecast; and, where those differ, on what both could. */
  public List<Scorecard> scorecards() {
    List<Scorecard> cards = new ArrayList<>();
    Groups.grouped(scores, Score::diagonals)
        .forEach(
            (diagonals, held) -> {
              Map<String, List<Score>> byUnit = Groups.grouped(held, Score::unit);
              List<Score> shared =
                  byUnit.values().stream()
                      .filter(both -> both.size() == MODELS.size())
                      .flatMap(List::stream)
                      .toList();
              for (String model : MODELS) {
                List<Score> own =
                    held.stream().filter(score -> score.model().equals(model)).toList();
                List<Score> common =
                    shared.stream().filter(score -> score.model().equals(model)).toList();
                cards.add(new Scorecard(model, diagonals, own));
                if (common.size() < own.size()) {
                  cards.add(new Scorecard(model + ", where both fit", diagonals, common));
                }
              }
            });
    return cards.stream().filter(card -> !card.scores().isEmpty()).toList();
  }
}
