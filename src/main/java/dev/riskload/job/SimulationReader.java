package dev.riskload.job;

import dev.riskload.book.Book;
import dev.riskload.book.Draws;
import dev.riskload.book.Position;
import dev.riskload.book.Sampler;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads the {@code simulation} section. */
final class SimulationReader {
  static final long MAX_PATHS = 1_000_000_000_000_000L;
  private static final long MIN_PATHS = 100;

  private SimulationReader() {}

  static Simulation read(Setting section, Book book, Map<String, List<Pricing>> pricings) {
    section.allow("paths", "seed", "sampler", "target_error", "target_units");
    long paths =
        section
            .getOrDefault("paths", section.has("target_error") ? "1000000000" : "1000000")
            .wholeNumber(MIN_PATHS, MAX_PATHS);
    long seed = section.getOrDefault("seed", "1").wholeNumber(Long.MIN_VALUE, Long.MAX_VALUE);
    boolean fits = Draws.steps(book) <= Draws.MAX_SOBOL_STEPS;
    Sampler sampler =
        section.getOrDefault("sampler", fits ? "sobol" : "pseudo").choice(Sampler.class);
    if (sampler == Sampler.SOBOL && !fits) {
      throw section
          .get("sampler")
          .error(
              "is sobol, which takes up to "
                  + Draws.MAX_SOBOL_STEPS
                  + " steps on a path, over all the risks. Use pseudo, or fewer observations.");
    }
    return new Simulation(paths, seed, sampler, target(section, book, pricings));
  }

  private static Optional<Simulation.Target> target(
      Setting section, Book book, Map<String, List<Pricing>> pricings) {
    if (!section.has("target_error")) {
      section.refuse("applies only with `target_error`. Add that, or remove this.", "target_units");
      return Optional.empty();
    }
    Setting error = section.get("target_error");
    List<String> units =
        section
            .find("target_units")
            .map(names -> names.oneOrMore().stream().map(name -> name.name(book.units())).toList())
            .orElseGet(() -> usualUnits(book, pricings));
    return Optional.of(
        new Simulation.Target(error.positive(), error.text().strip().endsWith("%"), units));
  }

  /** A total that is calibrated to a premium has no error, so its members stand in for it. */
  private static List<String> usualUnits(Book book, Map<String, List<Pricing>> pricings) {
    List<Pricing> total = pricings.get(Book.TOTAL);
    if (total == null) {
      return book.units();
    }
    return total.get(0).source() instanceof Pricing.Price
        ? book.positions().stream().map(Position::unit).toList()
        : List.of(Book.TOTAL);
  }
}
