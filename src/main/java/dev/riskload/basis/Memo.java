package dev.riskload.basis;

import dev.riskload.job.Notes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** What has been fitted, by what the job said of it, so that a stress fits only what it changes. */
final class Memo<T> {
  private record Fitted<T>(T value, List<String> warnings) {}

  private final Map<Object, Fitted<T>> fitted = new HashMap<>();

  /** {@code said} is asked again after a fit, as a stress starts from the job with its defaults. */
  T get(Supplier<Object> said, Notes notes, Supplier<T> fit) {
    Object asked = said.get();
    Fitted<T> found = fitted.get(asked);
    if (found == null) {
      int earlier = notes.warnings().size();
      found = new Fitted<>(fit.get(), notes.warnings().stream().skip(earlier).toList());
      fitted.put(asked, found);
      fitted.put(said.get(), found);
    }
    // They hold for every stress that uses the fit.
    found.warnings.forEach(notes::warn);
    return found.value;
  }
}
