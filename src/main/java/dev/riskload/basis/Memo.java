package dev.riskload.basis;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/** What has been fitted, by what the job said of it, so that a stress fits only what it changes. */
final class Memo<T> {
  private final Map<Object, T> fitted = new HashMap<>();

  /** {@code said} is asked again after a fit, as a stress starts from the job with its defaults. */
  T get(Supplier<Object> said, Supplier<T> fit) {
    T found = fitted.get(said.get());
    if (found == null) {
      found = fit.get();
      fitted.put(said.get(), found);
    }
    return found;
  }
}
