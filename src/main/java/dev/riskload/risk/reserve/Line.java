package dev.riskload.risk.reserve;

import dev.riskload.input.Dates;
import dev.riskload.input.Words;
import dev.riskload.job.Setting;
import dev.riskload.model.Fitting;

/** One of the triangles that a section reads, with the table that it came from. */
record Line(String name, Triangle triangle, TriangleLines lines, Setting section, Fitting fitting) {
  void warn(String warning, Object... values) {
    fitting.warn("%s: %s", name, Words.format(warning, values));
  }

  void record(String parameter, double value) {
    fitting.record(name, parameter, value);
  }

  Dates.Style dateStyle() {
    return fitting.tables().dateStyle(section);
  }
}
