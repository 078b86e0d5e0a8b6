package dev.riskload.risk.reserve;

import dev.riskload.input.Meaning;
import dev.riskload.input.Place;
import dev.riskload.input.Words;
import dev.riskload.job.Ledger;
import dev.riskload.job.Setting;
import dev.riskload.model.Fitting;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;

/** Reads a reserve's {@code triangle} section into the experience of each line in it. */
final class TriangleReader {
  /** A premium that is this many times the one before it, or so small a part of it, is suspect. */
  private static final double LEAP = 1.6;

  private final Setting section;
  private final Fitting fitting;
  private final TriangleLines lines;
  private final Optional<IncurredReader> incurred;
  private final Optional<OriginValues> premiums;
  private final Set<String> calendars = new HashSet<>();

  TriangleReader(String name, Setting section, Fitting fitting) {
    this.section = section;
    this.fitting = fitting;
    lines = new TriangleLines(name, section, fitting.tables());
    lines.names().forEach(section::requireName);
    lines.names().forEach(line -> fitting.tags().put(line, lines.table().faults().tagsOf(line)));
    TriangleChecks.examineWords(lines.table(), section, lines.isCumulative());
    incurred =
        section
            .find(TriangleKeys.INCURRED)
            .map(unused -> new IncurredReader(name, section, lines, fitting.tables()));
    premiums =
        section
            .find(TriangleKeys.PREMIUM)
            .map(given -> new OriginValues(given, OriginValues.Kind.PREMIUM, name));
    if (incurred.isEmpty()) {
      section.refuse("applies only with `incurred`. Add that, or remove this.", TriangleKeys.BULK);
    }
    if (premiums.isEmpty()) {
      section.refuse(
          "applies only with `premium`. Add that, or remove this.", TriangleKeys.EARNED_TO_DATE);
    }
  }

  /** The names of its risks: one, or with {@code by} one for each value. */
  Set<String> risks() {
    return lines.names();
  }

  /** Accounts for the risks that turn out not to be valued. */
  void refuse(Set<String> risks) {
    lines.table().faults().refuse(risks);
  }

  /** That of the incurred triangle if there is one, and otherwise of the paid. */
  Setting incurredSection() {
    return incurred.map(IncurredReader::section).orElse(section);
  }

  Line line(String risk) {
    Consumer<String> warnings = warning -> fitting.warn("%s: %s", risk, warning);
    Ledger ledger = lines.table().ledger();
    Place place =
        Place.of(section.place() + ": " + risk + " in " + ledger.table().header().place().source());
    Triangle triangle = lines.triangle(risk, place, warnings);
    new TriangleChecks(triangle, section, warnings)
        .examineCells(
            lines.isCumulative(),
            !lines.isCumulative() && !lines.table().isWide(),
            lines.table().amountWords());
    var line = new Line(risk, triangle, lines, section, fitting);
    describe(line);
    fitting.tables().notes().show(triangle.exhibit(risk, "cumulative amounts"));
    String calendar = calendar(triangle, lines.timeline(risk).calendar().isListing());
    if (calendars.size() < 3 && calendars.add(calendar)) {
      ledger.remark("%s%s", calendars.size() > 1 ? Words.printable(risk) + ": " : "", calendar);
    }
    return line;
  }

  Experience experience(Line line) {
    boolean underwriting =
        Meaning.UNDERWRITING.isIn(lines.table().originWords())
            || Meaning.words(lines.table().ledger().table().title())
                .matches(".*\\b(underwriting|policy) (year|quarter).*");
    boolean earnedOnly = section.find(TriangleKeys.BY_ACCIDENT).orElse(!underwriting);
    Optional<Triangle> reported = incurred.map(reader -> reader.triangle(line));
    reported.ifPresent(
        own -> fitting.tables().notes().show(own.exhibit(line.name(), "incurred amounts")));
    if (premiums.isEmpty()) {
      return new Experience(line.triangle(), reported, List.of(), Double.NaN, earnedOnly);
    }
    double[] amounts = premiums.get().of(line);
    double newest = amounts[amounts.length - 1];
    amounts[amounts.length - 1] = newestInFull(amounts, line);
    return new Experience(
        line.triangle(), reported, DoubleStream.of(amounts).boxed().toList(), newest, earnedOnly);
  }

  /** Unless the job or the heading says that the origins are of accidents. */
  void warnOfUnearned(Line line, double unearned) {
    Triangle triangle = line.triangle();
    boolean said =
        section.has(TriangleKeys.BY_ACCIDENT)
            || Meaning.words(lines.table().originWords()).matches(".*\\b(accident|ay|loss)\\b.*");
    if (unearned > 0 && !said) {
      int newest = triangle.origins() - 1;
      Shape shape = triangle.shape();
      line.warn(
          "origin %s is only %s old, so %s of its ultimate is unearned: accidents that have not happened, which are left out. Confirm it with `origin_basis: accident`, or keep them with `underwriting`%s.",
          triangle.label(newest),
          Words.count(triangle.ageNow(newest), "month"),
          unearned,
          shape.dated()
                  && shape.period() == 12
                  && !section.has(TriangleKeys.YEAR_END)
                  && shape.stubMonths() == 0
              ? "; or add `year_end: "
                  + TriangleKeys.yearEnd(shape.asAt())
                  + "` if the years end then"
              : "");
    }
  }

  /** The premium of an origin that is not over may be that so far, and its size suggests which. */
  private double newestInFull(double[] given, Line line) {
    int newest = given.length - 1;
    double elapsed = Experience.elapsed(line.triangle(), newest);
    if (elapsed == 1 || given[newest] <= 0) {
      return given[newest];
    }
    double before = newest > 0 ? given[newest - 1] : 0;
    boolean smaller = given[newest] < Math.sqrt(elapsed) * before;
    boolean toDate = section.find(TriangleKeys.EARNED_TO_DATE).orElse(smaller);
    double whole = given[newest] / (toDate ? elapsed : 1);
    String origin =
        Words.format(
            "origin %s is only %s old",
            line.triangle().label(newest), Words.count(line.triangle().ageNow(newest), "month"));
    if (!section.has(TriangleKeys.EARNED_TO_DATE)) {
      line.warn(
          "%s, and by its size its premium of %s is taken as that of %s. Confirm it, or say otherwise, with `premium_basis`: to_date or whole_period.",
          origin,
          given[newest],
          smaller ? "those months, or " + Words.number(whole) + " in all" : "the whole period");
    } else if (toDate != smaller
        && before > 0
        && (whole > LEAP * before || whole < before / LEAP)) {
      line.warn(
          "%s, and by `premium_basis` its whole premium is %s, where the one before it had %s. Check that key.",
          origin, whole, before);
    }
    return whole;
  }

  private String calendar(Triangle triangle, boolean listing) {
    Shape shape = triangle.shape();
    int yearEnd = Math.floorMod(triangle.start(0) - 1, 12);
    String ending =
        shape.dated() && shape.period() == 12 && yearEnd != Months.DECEMBER
            ? " ending " + TriangleKeys.yearEnd(yearEnd)
            : "";
    String amounts =
        listing ? "Single payments" : lines.isCumulative() ? "Cumulative amounts" : "Increments";
    String stub =
        shape.stubMonths() == 0
            ? ""
            : Words.format(
                ", %s into its %s",
                Words.count(shape.stubMonths(), "month"), Period.name(shape.step()));
    return Words.format(
        "%s, with origins by %s%s from %s, developed by %s from age %s to %s months. The latest diagonal is %s%s.",
        amounts,
        Period.name(shape.period()),
        ending,
        triangle.span(),
        Period.name(shape.step()),
        triangle.age(0),
        triangle.age(triangle.steps() - 1),
        shape.dated() ? "at " + Months.lastDay(shape.asAt()) : "taken to be at the valuation date",
        stub);
  }

  private void describe(Line line) {
    Triangle triangle = line.triangle();
    line.record("rows", lines.rows(line.name()));
    line.record("first_origin", triangle.year(0));
    line.record("last_origin", triangle.year(triangle.origins() - 1));
    line.record("origin_months", triangle.shape().period());
    line.record("development_months", triangle.shape().step());
    line.record("first_age_months", triangle.age(0));
    line.record("last_age_months", triangle.age(triangle.steps() - 1));
    line.record("paid_to_date", triangle.paidToDate());
  }
}
