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
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Drivers that depend on each other, stepping on one time grid. Those in other groups have no
 * effect on their paths.
 *
 * <p>Drivers are ordered by their last time, latest first, and then by name. So the order in the
 * job file does not matter, and no driver needs the shocks of one that has ended.
 *
 * <p>Where their outcomes are joined, the grid has one step, which gives each driver its score.
 * Each then takes its own steps {@link #alone}.
 */
final class CorrelatedGroup {
  /** One Brownian motion, and the risks that follow it up to {@code end}. */
  record Driver(String name, List<Risk> risks, double end) {
    /** Whether its outcome rests on many draws besides its shocks. */
    boolean drawsEvents() {
      return risks.stream().anyMatch(risk -> risk.eventsPerPath() > 0);
    }

    boolean isCertain() {
      return risks.stream().allMatch(Risk::isCertain);
    }
  }

  private static final String ALONE = "\nalone";

  private final List<Driver> drivers;
  private final Correlation correlation;
  private final double[] grid;

  /** The drivers that something wanted depends on. The others only lend their shocks. */
  private final Set<String> needed;

  private final Book book;
  private final boolean joinsOutcomes;

  /** For a driver alone, the name that keys its random numbers. */
  private final @Nullable String alias;

  private CorrelatedGroup(
      Book book, List<String> names, Set<String> needed, @Nullable String alias) {
    this.book = book;
    this.alias = alias;
    joinsOutcomes =
        alias == null
            && book.correlation().isOfOutcomes()
            && (names.size() > 1 || book.copula() != null);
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
        .map(names -> new CorrelatedGroup(book, names, needed, null))
        .toList();
  }

  /** That of its first driver. */
  String name() {
    return drivers.get(0).name + (alias == null ? "" : ALONE);
  }

  boolean joinsOutcomes() {
    return joinsOutcomes;
  }

  /** Drivers that are wholly dependent share their random numbers, so a line can be cut in two. */
  CorrelatedGroup alone(Driver driver) {
    int own = drivers.stream().map(Driver::name).toList().indexOf(driver.name);
    int first =
        IntStream.rangeClosed(0, own)
            .filter(other -> correlation.get(own, other) == 1)
            .findFirst()
            .orElseThrow();
    return new CorrelatedGroup(book, List.of(driver.name), needed, drivers.get(first).name);
  }

  static CorrelatedGroup alone(Book book, String driver, String alias) {
    return new CorrelatedGroup(book, List.of(driver), Set.of(driver), alias);
  }

  /** The groups that step its drivers through time. */
  List<CorrelatedGroup> stepping() {
    return joinsOutcomes ? drivers.stream().map(this::alone).toList() : List.of(this);
  }

  /** The name that keys a driver's events. */
  String eventsOf(Driver driver) {
    return alias == null ? driver.name : alias;
  }

  /** The name that keys a driver's shocks. No risk can have that of one alone. */
  String shocksOf(Driver driver) {
    return alias == null ? driver.name : alias + ALONE;
  }

  List<Driver> drivers() {
    return drivers;
  }

  double[][] factor() {
    return correlation.factor();
  }

  /** The part of the grid that a driver steps on. */
  double[] gridOf(Driver driver) {
    return joinsOutcomes
        ? new double[] {1}
        : Arrays.stream(grid).filter(time -> time <= driver.end).toArray();
  }

  /** How far each step's shock moves a driver's value, as a vector of length 1. */
  double[] shapeOf(Driver driver) {
    double[] own = gridOf(driver);
    double[] shape = new double[own.length];
    for (int step = 0; step < own.length; step++) {
      double start = step == 0 ? 0 : own[step - 1];
      shape[step] =
          Math.sqrt(own[step] - start)
              * driver.risks.stream().mapToDouble(risk -> risk.exposure(start)).sum();
    }
    double squares = 0;
    for (double entry : shape) {
      squares += entry * entry;
    }
    double size = Math.sqrt(squares);
    Arrays.setAll(shape, step -> size == 0 ? 1 / Math.sqrt(shape.length) : shape[step] / size);
    return shape;
  }

  boolean isNeeded(Risk risk) {
    return needed.contains(risk.driver());
  }

  long steps() {
    return joinsOutcomes
        ? stepping().stream().mapToLong(own -> 1 + own.steps()).sum()
        : (long) drivers.stream().flatMapToDouble(this::stepsOfRisks).sum();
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
