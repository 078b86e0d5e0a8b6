package dev.riskload.book;

import dev.riskload.contract.Contract;
import dev.riskload.model.Correlation;
import dev.riskload.model.Risk;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Risks that depend on each other, stepping on one time grid. Risks in other groups have no effect
 * on their paths.
 *
 * <p>Members are ordered by their last time, latest first, and then by name. So the order in the
 * job file does not matter, and no member needs the shocks of one that has ended.
 */
final class CorrelatedGroup {
  private final List<Risk> members;
  private final Correlation correlation;
  private final double[] grid;

  private CorrelatedGroup(Book book, List<String> names) {
    members =
        book.risks().stream()
            .filter(risk -> names.contains(risk.name()))
            .sorted(
                Comparator.comparingDouble(CorrelatedGroup::end)
                    .reversed()
                    .thenComparing(Risk::name))
            .toList();
    correlation = book.correlation().among(members.stream().map(Risk::name).toList());
    DoubleStream expiries =
        book.contracts().stream()
            .filter(contract -> names.contains(contract.underlying().name()))
            .mapToDouble(Contract::expiry);
    grid =
        DoubleStream.concat(members.stream().flatMapToDouble(Risk::times), expiries)
            .distinct()
            .sorted()
            .toArray();
  }

  static List<CorrelatedGroup> of(Book book) {
    return book.correlation().groups().stream()
        .map(names -> new CorrelatedGroup(book, names))
        .toList();
  }

  List<Risk> members() {
    return members;
  }

  double[][] factor() {
    return correlation.factor();
  }

  /** The part of the grid that a member steps on. */
  double[] gridOf(Risk member) {
    double end = end(member);
    return Arrays.stream(grid).filter(time -> time <= end).toArray();
  }

  long steps() {
    return members.stream().mapToLong(member -> gridOf(member).length).sum();
  }

  private static double end(Risk risk) {
    return risk.times().max().orElseThrow();
  }
}
