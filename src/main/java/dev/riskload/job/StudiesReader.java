package dev.riskload.job;

import dev.riskload.book.Book;
import dev.riskload.input.Words;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads the sections that ask for more than the valuation itself. */
final class StudiesReader {
  static final List<String> KEYS = List.of("stresses", "change", "ifrs17", "solvency", "export");

  private static final int MAX_STRESSES = 100;

  private StudiesReader() {}

  static Studies read(Setting root, Job base, Reading reading) {
    boolean annual =
        root.get("discount").find("compounding").filter(given -> given.is("continuous")).isEmpty();
    Map<String, Setting> stresses = root.find("stresses").map(Setting::entries).orElse(Map.of());
    if (stresses.size() > MAX_STRESSES) {
      throw root.get("stresses")
          .error("has more than " + MAX_STRESSES + " entries. Split them among several jobs.");
    }
    return new Studies(
        stresses.entrySet().stream()
            .map(
                entry ->
                    StressReader.read(
                        entry.getKey(), entry.getValue(), base, annual, reading::warn))
            .toList(),
        root.find("change").map(section -> comparison(section, base.valuationDate())),
        root.find("ifrs17").map(section -> adjustment(section, base.book())),
        root.find("solvency").map(section -> SolvencyReader.read(section, base.book(), reading)),
        root.find("export").map(section -> export(section, base.book())));
  }

  private static Studies.Comparison comparison(Setting section, LocalDate date) {
    section.allow("since");
    Setting since = section.getOrDefault("since", "previous");
    if (since.is("previous")) {
      return new Studies.Comparison(Optional.empty(), since.place());
    }
    if (!since.text().matches("\\d.*") || !since.date().isBefore(date)) {
      throw since.error(
          "is " + Words.quote(since.text()) + ". Write `previous`, or a date before " + date + ".");
    }
    return new Studies.Comparison(Optional.of(since.date()), since.place());
  }

  private static Studies.Adjustment adjustment(Setting section, Book book) {
    section.allow("confidence_level");
    if (book.positions().isEmpty()) {
      throw section.error(
          "applies to the total and its members, and the job has none. Add a `portfolio`.");
    }
    return new Studies.Adjustment(
        section.find("confidence_level").stream()
            .mapToDouble(
                level ->
                    level.number(
                        value -> value >= 0.5 && value < 1,
                        "at least 0.5 and below 1, such as 75%"))
            .findFirst());
  }

  private static Studies.Export export(Setting section, Book book) {
    section.allow("paths", "units");
    if (!book.scannedTables().isEmpty()) {
      throw section.error(
          "cannot be combined with a table that is read on the executors. Remove it, or set `distributed: false` on that table.");
    }
    Setting paths = section.getOrDefault("paths", "all");
    return new Studies.Export(
        paths.is("all") ? Long.MAX_VALUE : paths.wholeNumber(1, SimulationReader.MAX_PATHS),
        section
            .find("units")
            .map(
                names ->
                    names.oneOrMore().stream()
                        .map(name -> name.name(book.units()))
                        .distinct()
                        .toList())
            .orElse(book.units()));
  }
}
