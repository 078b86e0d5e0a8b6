package dev.riskload.book;

import dev.riskload.model.Risk;
import dev.riskload.numeric.SobolDirections;
import dev.riskload.numeric.SobolStream;
import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Which of Sobol's dimensions serves what. The early ones are the most even, and go to what matters
 * most within each correlated group, so that a small group fares as well as a large one.
 */
final class SobolLayout implements Serializable {
  private static final long serialVersionUID = 1;

  private static final int MOST_LEVELS = 6;

  /** Shared out among the drivers. More would add to the time, and hardly to the accuracy. */
  private static final int DIRECTIONS = 400;

  private static final double COPULA_IMPORTANCE = 0.3;
  private static final double[] EVENT_IMPORTANCE = {0.9, 0.3, 0.1, 0.03, 0.01, 0.003};

  /** By each group's first driver. */
  private final HashMap<String, Components> components = new HashMap<>();

  private final HashMap<Use, Integer> dimensions = new HashMap<>();
  private final SobolDirections directions;
  private final long seed;

  /** A driver's component in a level; or, in level -1, one of its largest events. */
  private record Use(String driver, int level, int rank) implements Serializable {
    static final Use COPULA = new Use("", 0, 0);

    static Use of(CorrelatedGroup group, int level, int rank) {
      return new Use(group.shocksOf(group.drivers().get(0)), level, rank);
    }
  }

  /** Laid out for the whole book, so that the paths do not depend on what is asked of them. */
  SobolLayout(Book book, long seed, @Nullable SobolLayout earlier) {
    this.seed = seed;
    Map<Use, Double> importance = new HashMap<>();
    List<CorrelatedGroup> groups = CorrelatedGroup.all(book);
    long drivers =
        groups.stream()
            .flatMap(group -> group.drivers().stream())
            .filter(driver -> !driver.isCertain())
            .count();
    int most = (int) Math.max(1, Math.min(MOST_LEVELS, DIRECTIONS / Math.max(1, drivers)));
    for (CorrelatedGroup group : groups) {
      add(group, most, earlier, importance, 1);
      for (CorrelatedGroup alone :
          group.joinsOutcomes() ? group.stepping() : List.<CorrelatedGroup>of()) {
        // The group's score takes the place of the first direction, but for a number of events.
        add(alone, most, earlier, importance, alone.drivers().get(0).drawsEvents() ? 1 : 0);
      }
    }
    for (Risk risk : book.risks()) {
      for (int rank = 0; risk.eventsPerPath() > 0 && rank < EVENT_IMPORTANCE.length; rank++) {
        importance.put(new Use(risk.driver(), -1, rank), EVENT_IMPORTANCE[rank]);
      }
    }
    if (book.copula() != null) {
      importance.put(Use.COPULA, COPULA_IMPORTANCE);
    }
    Comparator<Use> ties =
        Comparator.comparing(Use::driver).thenComparing(Use::level).thenComparing(Use::rank);
    Comparator<Map.Entry<Use, Double>> weightiest =
        Comparator.comparingDouble(entry -> -entry.getValue().floatValue());
    importance.entrySet().stream()
        .sorted(weightiest.thenComparing(Map.Entry::getKey, ties))
        .forEach(entry -> dimensions.put(entry.getKey(), dimensions.size()));
    directions =
        earlier != null && earlier.dimensions.size() == dimensions.size()
            ? earlier.directions
            : new SobolDirections(dimensions.size());
  }

  /** {@code first} is the importance of the group's first direction. */
  private void add(
      CorrelatedGroup group,
      int most,
      @Nullable SobolLayout earlier,
      Map<Use, Double> importance,
      double first) {
    var own =
        new Components(group, most, earlier == null ? null : earlier.components.get(group.name()));
    components.put(group.name(), own);
    for (int level = 0; level < own.levels().size(); level++) {
      double[] variances = own.levels().get(level).variances;
      for (int rank = 0; rank < variances.length; rank++) {
        double share =
            level == 0 && rank == 0 ? first : variances[rank] / own.levels().get(0).variances[0];
        importance.merge(
            Use.of(group, level, rank), group.drivers().get(0).isCertain() ? 0 : share, Math::max);
      }
    }
  }

  Components componentsOf(CorrelatedGroup group) {
    return Objects.requireNonNull(components.get(group.name()));
  }

  SobolStream component(CorrelatedGroup group, int level, int rank) {
    return stream(Use.of(group, level, rank));
  }

  SobolStream copula() {
    return stream(Use.COPULA);
  }

  /** For the largest event of the year, the next largest, and so on; none if it has no events. */
  List<SobolStream> largestEvents(String driver) {
    return IntStream.range(0, EVENT_IMPORTANCE.length)
        .mapToObj(rank -> new Use(driver, -1, rank))
        .filter(dimensions::containsKey)
        .map(this::stream)
        .toList();
  }

  private SobolStream stream(Use use) {
    return new SobolStream(directions, Objects.requireNonNull(dimensions.get(use)), seed);
  }
}
