package dev.riskload.risk.reserve;

import dev.riskload.model.Indexed;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The dynamic model's own expected payments, on the periods of the line's triangle. */
final class DynamicEstimate {
  private DynamicEstimate() {}

  /**
   * {@code pattern} shares a year's payments among its finer origins and periods, if it has any.
   */
  static PointEstimate of(
      Experience data,
      YearlyGroups groups,
      DynamicModel model,
      Optional<ChainLadder> pattern,
      TailFactors tail,
      String method) {
    Triangle paid = data.paid();
    List<Flow> whole = new ArrayList<>();
    int[] horizons = new int[paid.origins()];
    Triangle yearly = groups.yearly().paid();
    for (int group = 0; group < groups.yearly().origins(); group++) {
      int[] members = groups.members(group);
      for (int origin : members) {
        horizons[origin] = 12 * (yearly.steps() - 1 - yearly.latestStep(group));
      }
      List<Flow> guide =
          pattern.stream()
              .flatMap(
                  ladder ->
                      IntStream.of(members)
                          .boxed()
                          .flatMap(
                              origin ->
                                  ladder.shares(origin).stream()
                                      .map(share -> share.times(ladder.ultimate(origin)))))
              .filter(flow -> flow.amount() > 0)
              .toList();
      for (int year = 0; year < model.years(); year++) {
        whole.addAll(shared(model.expected(group, year), 12 * year, guide, members));
      }
    }
    double[] ultimates = Indexed.array(paid.origins(), paid::paid);
    whole.forEach(flow -> ultimates[flow.origin()] += flow.amount());
    for (int origin = 0; origin < ultimates.length; origin++) {
      if (pattern.isPresent()) {
        List<Flow> rest = beyond(pattern.get(), origin, horizons[origin], ultimates[origin]);
        whole.addAll(rest);
        ultimates[origin] += Flow.sum(rest);
      }
      whole.addAll(
          tail.flows(
              origin,
              Math.max(0, paid.age(paid.steps() - 1) - paid.ageNow(origin)),
              ultimates[origin]));
      ultimates[origin] *= tail.product();
    }
    Unpaid unpaid = Unpaid.of(data, origin -> ultimates[origin], origin -> ultimates[origin]);
    List<Flow> flows = whole.stream().map(flow -> flow.times(unpaid.kept(flow.origin()))).toList();
    return new PointEstimate(unpaid, flows, tail.product(), method);
  }

  /**
   * A year's later quarters are short of the triangle's last age when the year reaches its own. The
   * chain ladder takes them on from that month, and from what they have {@code reached} by then.
   */
  private static List<Flow> beyond(ChainLadder pattern, int origin, int month, double reached) {
    List<Flow> later =
        pattern.shares(origin).stream().filter(share -> share.from() >= month).toList();
    double ultimate = reached / (1 - Flow.sum(later));
    return later.stream().map(share -> share.times(ultimate)).toList();
  }

  /** As the guide has that year's payments; or evenly, if it has none. */
  private static List<Flow> shared(double amount, int from, List<Flow> guide, int[] members) {
    List<Flow> within =
        guide.stream().filter(flow -> flow.from() >= from && flow.to() <= from + 12).toList();
    List<Flow> parts =
        within.isEmpty()
            ? IntStream.of(members)
                .mapToObj(origin -> new Flow(origin, from, from + 12, 1))
                .toList()
            : within;
    double sum = Flow.sum(parts);
    return amount == 0 ? List.of() : parts.stream().map(part -> part.times(amount / sum)).toList();
  }
}
