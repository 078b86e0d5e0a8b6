package dev.riskload.job;

import dev.riskload.book.Book;
import dev.riskload.input.Words;
import dev.riskload.model.Claims;
import dev.riskload.model.EventRisk;
import dev.riskload.numeric.Require;
import dev.riskload.pricing.EventMeasure;
import dev.riskload.pricing.PiecewiseLinear;
import dev.riskload.pricing.Side;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reads the entries of a risk's {@code pricing} that name one of Venter's measures. */
final class MeasureReader {
  private MeasureReader() {}

  static boolean isMeasure(Setting pricing) {
    return pricing.isSection() && pricing.has("measure");
  }

  static List<Measure> read(Book book, Reading reading) {
    List<Measure> measures = new ArrayList<>();
    for (String unit : book.units().stream().filter(name -> !name.equals(Book.TOTAL)).toList()) {
      List<Setting> entries =
          reading.sectionOf(unit).find("pricing").map(Setting::oneOrMore).orElse(List.of()).stream()
              .filter(MeasureReader::isMeasure)
              .toList();
      Set<String> methods = new HashSet<>();
      for (Setting entry : entries) {
        if (!(book.risk(unit).orElse(null) instanceof EventRisk risk
            && risk.events() instanceof Claims claims
            && risk.side() == Side.LOSS)) {
          throw entry
              .get("measure")
              .error(
                  "applies only to a loss with `model: compound`. Move it to that risk's `pricing`.");
        }
        entry.allow("name", "measure", "load");
        Setting name = entry.find("name").orElse(entry.get("measure"));
        Reading.requireName(name.text(), name);
        String suffix = methods.isEmpty() ? "" : ":" + name.text();
        if (!methods.add(name.text())) {
          throw entry.error("has the same name as another. Give each a `name`.");
        }
        Measure measure = measure(risk, claims, entry, suffix, reading);
        if (measures.stream()
            .anyMatch(
                other ->
                    other.method().equals(measure.method())
                        && !other.name().equals(measure.name()))) {
          throw entry.error(
              "would be added to another risk's different measure, as `"
                  + measure.method()
                  + "`. List the same measure first on every risk, and name the others alike.");
        }
        measures.add(measure);
      }
    }
    return measures;
  }

  private static Measure measure(
      EventRisk risk, Claims claims, Setting entry, String suffix, Reading reading) {
    EventMeasure measure = entry.get("measure").choice(EventMeasure.class);
    entry.get("load").between(0, 100);
    double load = entry.get("load").fraction(5);
    try {
      EventMeasure.Tilt tilt = measure.calibrate(claims.severity(), load);
      // A linear tilt takes one moment from the tail.
      Require.that(claims.tail().hasMoment(2.05), "the transformed mean is too remote to compute");
      if (!claims.tail().hasMoment(3)) {
        reading.warn(
            risk.name()
                + ": under "
                + Words.key(measure)
                + " its variance is infinite, so prices simulated under that measure have understated errors.");
      }
      Claims tilted = claims.tilted(tilt);
      reading.record(risk.name(), "measure_frequency_factor" + suffix, tilted.frequencyFactor());
      reading.record(
          risk.name(),
          "measure_severity_mean" + suffix,
          tilted.meanPerEvent(risk.name(), PiecewiseLinear.IDENTITY).orElseThrow());
      reading.record(
          risk.name(),
          (tilt.scale() == 0 ? "measure_slope" : "measure_eta") + suffix,
          tilt.scale() == 0 ? tilt.slope() : tilt.eta());
      return new Measure(
          Measure.METHOD + suffix,
          Words.key(measure),
          load,
          new EventRisk(risk.name(), risk.kind(), risk.side(), risk.timings(), tilted));
    } catch (IllegalArgumentException e) {
      throw entry
          .get("measure")
          .error(
              "does not exist for "
                  + risk.name()
                  + ": "
                  + e.getMessage()
                  + ". Give the severity a `limit`, or choose another measure or load.");
    }
  }
}
