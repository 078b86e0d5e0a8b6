package dev.riskload.valuation;

import dev.riskload.book.Book;
import dev.riskload.book.Position;
import dev.riskload.capital.CoTvar;
import dev.riskload.distribution.Estimate;
import dev.riskload.distribution.Quantiles;
import dev.riskload.distribution.Replicated;
import dev.riskload.job.Job;
import dev.riskload.pricing.Side;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * The risk adjustment of the total and its members, and the confidence level that it amounts to.
 */
final class Ifrs17 {
  private static final String STANDALONE = "standalone";
  private static final String DIVERSIFIED = "diversified";

  private final Job job;
  private final Units units;
  private final Results results;

  Ifrs17(Job job, Units units, Results results) {
    this.job = job;
    this.units = units;
    this.results = results;
  }

  /** To be called once the total has been allocated. */
  void add() {
    List<Position> positions = job.book().positions();
    var whole = new Position(Book.TOTAL, Side.LOSS, 1);
    Estimate total = standalone(whole);
    List<Estimate> shares = shares(total);
    Estimate sum = Estimate.ZERO;
    for (int member = 0; member < positions.size(); member++) {
      Estimate alone = standalone(positions.get(member));
      sum = sum.plus(alone);
      add(positions.get(member), STANDALONE, alone);
      add(positions.get(member), DIVERSIFIED, shares.get(member));
    }
    add(whole, STANDALONE, sum);
    add(whole, DIVERSIFIED, total);
  }

  private Estimate standalone(Position position) {
    FairValue row = results.transform(position.unit());
    OptionalDouble level = job.studies().ifrs17Level();
    Estimate load =
        level.isEmpty()
            ? row.riskLoad()
            : Quantiles.of(
                    units.own(position.unit()).map(position.side()::asLoss), level.getAsDouble())
                .times(position.side().sign())
                .minus(row.bestEstimate());
    return load.times(position.coefficient());
  }

  /**
   * The natural allocation of the load; or, of a quantile, in proportion to co-TVaR at its level.
   */
  private List<Estimate> shares(Estimate total) {
    OptionalDouble level = job.studies().ifrs17Level();
    List<Allocation> natural = results.allocations(Allocation.NATURAL);
    if (level.isEmpty()) {
      return natural.stream().map(Allocation::riskLoad).toList();
    }
    Replicated<CoTvar> tail =
        units.own(Book.TOTAL).map(outcomes -> new CoTvar(outcomes, level.getAsDouble()));
    List<Estimate> keys =
        IntStream.range(0, natural.size())
            .mapToObj(
                member ->
                    tail.estimate(t -> t.tailValue(member))
                        .times(natural.get(member).position().coefficient())
                        .minus(natural.get(member).bestEstimate()))
            .toList();
    Estimate sum = keys.stream().reduce(Estimate.ZERO, Estimate::plus);
    return keys.stream()
        .map(key -> total.times(key.combine(sum, (part, all) -> all == 0 ? 0 : part / all)))
        .toList();
  }

  private void add(Position position, String basis, Estimate amount) {
    Estimate best = results.transform(position.unit()).bestEstimate();
    Estimate value = best.plus(amount.times(1 / position.coefficient()));
    results
        .riskAdjustments()
        .add(
            new RiskAdjustment(
                position.unit(),
                basis,
                best.times(position.coefficient()),
                amount,
                units.confidence(position.unit(), value)));
  }
}
