package dev.riskload.risk.reserve;

import dev.riskload.model.Projection;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a reserve keeps of its fit to a triangle. Executors need none of it, and get none. */
final class Workings implements Serializable {
  private static final long serialVersionUID = 1;

  static final Workings NONE = new Workings(null, List.of());

  private final transient @Nullable Projection projection;
  private final transient @Nullable List<Double> yearlyErrors;

  Workings(@Nullable Projection projection, List<Double> yearlyErrors) {
    this.projection = projection;
    this.yearlyErrors = yearlyErrors;
  }

  Optional<Projection> projection() {
    return Optional.ofNullable(projection);
  }

  /** The part of its error that emerges in each future year; empty unless the triangle set it. */
  List<Double> yearlyErrors() {
    return yearlyErrors == null ? List.of() : yearlyErrors;
  }

  /** For the same reserve with its error multiplied, which its triangle no longer explains. */
  Workings times(double factor) {
    return new Workings(null, yearlyErrors().stream().map(error -> factor * error).toList());
  }
}
