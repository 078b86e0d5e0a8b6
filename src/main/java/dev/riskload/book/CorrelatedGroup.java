package dev.riskload.book;

import dev.riskload.contract.Contract;
import dev.riskload.model.Correlation;
import dev.riskload.model.Risk;
import dev.riskload.model.Variable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/**
 * Drivers that depend on each other, stepping on one time grid. Those in other groups have no
 * effect on their paths.
 *
 * <p>Drivers are ordered by their last time, latest first, and then by name. So the order in the
 * job file does not matter, and no driver needs the shocks of one that has ended.
 */
final class CorrelatedGroup {
  /** One Brownian motion, and the risks that follow it up to {@code end}. */
  record Driver(String name, List<Risk> risks, double end) {}

  private final List<Driver> drivers;
  private final Correlation correlation;
  private final double[] grid;

  /** The drivers that something wanted depends on. The others only lend their shocks. */
  private final Set<String> needed;

  private CorrelatedGroup(Book book, List<String> names, Set<String> needed) {
    this.needed = needed;
    drivers =
        names.stream()
            .map(name -> driver(book, name))
            .sorted(Comparator.comparingDouble(Driver::end).reversed().thenComparing(Driver::name))
            .toList();
    correlation = book.correlation().among(drivers.stream().map(Driver::name).toList());
    List<Risk> risks = drivers.stream().flatMap(driver -> driver.risks.stream()).toList();
    Set<String> members = risks.stream().map(Risk::name).collect(Collectors.toSet());
    DoubleStream.Builder times = DoubleStream.builder();
    risks.forEach(risk -> risk.times().forEach(times));
    for (Contract contract : book.contracts()) {
      for (Variable input : contract.inputs()) {
        if (input instanceof Variable.Level level && members.contains(level.risk())) {
          times.add(level.time());
        }
      }
    }
    grid = times.build().distinct().sorted().toArray();
  }

  /** The groups on which some variables depend. */
  static List<CorrelatedGroup> behind(Book book, List<Variable> variables) {
    return driving(book, book.risksBehind(variables));
  }

  static List<CorrelatedGroup> all(Book book) {
    return driving(book, book.risks());
  }

  private static List<CorrelatedGroup> driving(Book book, List<Risk> risks) {
    Set<String> needed = risks.stream().map(Risk::driver).collect(Collectors.toSet());
    List<String> drivers = book.risks().stream().map(Risk::driver).distinct().toList();
    return book.correlation().among(drivers).groups().stream()
        .filter(names -> names.stream().anyMatch(needed::contains))
        .map(names -> new CorrelatedGroup(book, names, needed))
        .toList();
  }

  /** That of its first driver. */
  String name() {
    return drivers.get(0).name;
  }

  List<Driver> drivers() {
    return drivers;
  }

  double[][] factor() {
    return correlation.factor();
  }

  /** The part of the grid that a driver steps on. */
  double[] gridOf(Driver driver) {
    return Arrays.stream(grid).filter(time -> time <= driver.end).toArray();
  }

  boolean isNeeded(Risk risk) {
    return needed.contains(risk.driver());
  }

  long steps() {
    return (long) drivers.stream().flatMapToDouble(this::stepsOfRisks).sum();
  }

  private DoubleStream stepsOfRisks(Driver driver) {
    int steps = gridOf(driver).length;
    return driver.risks.stream().mapToDouble(r -> steps + (isNeeded(r) ? r.eventsPerPath() : 0));
  }

  private static Driver driver(Book book, String name) {
    List<Risk> risks = book.risks().stream().filter(risk -> risk.driver().equals(name)).toList();
    return new Driver(name, risks, risks.stream().flatMapToDouble(Risk::times).max().orElseThrow());
  }
}
