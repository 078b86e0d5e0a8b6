package dev.riskload.report;

import dev.riskload.book.Book;
import dev.riskload.capital.AssetRule;
import dev.riskload.input.Words;
import dev.riskload.job.Job;
import dev.riskload.job.Parameter;
import dev.riskload.job.Pricing;
import dev.riskload.job.Simulation;
import dev.riskload.job.Studies;
import dev.riskload.model.Correlation;
import dev.riskload.model.Payments;
import dev.riskload.model.Reserve;
import dev.riskload.model.Risk;
import dev.riskload.model.ScannedRisk;
import dev.riskload.pricing.Family;
import dev.riskload.valuation.Figure;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What was read from a job and fitted to its data, for {@code check}. */
public final class JobDescription {
  private static final int LINE_WIDTH = 100;

  private JobDescription() {}

  /** {@code calibrated} are the parameters that could be found without simulation. */
  public static String of(Job job, List<Figure> calibrated) {
    Book book = job.book();
    var text = new StringBuilder(title(job, planned(job.simulation()))).append('\n');
    text.append("One-year discount factor ").append(Words.number(job.curve().factor(1)));
    text.append("; assets ").append(assets(job.assetRule())).append("\n\n");
    for (String unit :
        Stream.concat(book.units().stream(), job.parameters().stream().map(Parameter::unit))
            .distinct()
            .toList()) {
      text.append(unit).append(heading(book, unit)).append('\n');
      List<String> facts = new ArrayList<>();
      book.risk(unit)
          .flatMap(Risk::mean)
          .ifPresent(mean -> facts.add("best_estimate " + Words.number(mean.bestEstimate())));
      book.risk(unit).ifPresent(risk -> facts.add("duration " + Words.number(risk.duration())));
      job.pricings().getOrDefault(unit, List.of()).forEach(pricing -> facts.add(describe(pricing)));
      calibrated.stream()
          .filter(figure -> figure.unit().equals(unit))
          .forEach(figure -> facts.add(figure.name() + " " + Words.number(figure.value().value())));
      job.parameters().stream()
          .filter(p -> p.unit().equals(unit))
          .forEach(p -> facts.add(p.name() + " " + Words.number(p.value())));
      text.append(wrap("", facts));
      if (book.risk(unit).orElse(null) instanceof Reserve reserve) {
        Payments payments = reserve.payments();
        text.append(
            wrap(
                "payments ",
                IntStream.range(0, payments.years())
                    .mapToObj(year -> Words.number(payments.amount(year)))
                    .toList()));
      } else if (unit.equals(Book.TOTAL)) {
        text.append(
            wrap(
                "sum of ",
                book.positions().stream()
                    .map(p -> Words.number(p.coefficient()) + " x " + p.unit())
                    .toList()));
      }
    }
    if (book.copula() != null) {
      text.append(
          "\nStudent-t copula with "
              + Words.number(book.copula().degrees())
              + " degrees of freedom\n");
    }
    return text.append(correlations(job.book().correlation()))
        .append(studies(job.studies()))
        .toString();
  }

  static String title(Job job, String effort) {
    return "%s at %s: %s, seed %s, sampler %s"
        .formatted(
            job.name(),
            job.valuationDate(),
            effort,
            String.valueOf(job.seed()),
            Words.key(job.simulation().sampler()));
  }

  private static String planned(Simulation simulation) {
    String paths = Amounts.fixed((double) simulation.paths(), 0) + " paths";
    return simulation
        .target()
        .map(target -> "up to " + paths + " for an error of " + target)
        .orElse(paths);
  }

  private static String studies(Studies studies) {
    List<String> asked = new ArrayList<>();
    studies.stresses().forEach(stress -> asked.add("the stress " + stress.name()));
    studies
        .change()
        .ifPresent(
            change ->
                asked.add(
                    "change since "
                        + change
                            .since()
                            .map(LocalDate::toString)
                            .orElse("the previous valuation")));
    studies.ifrs17().ifPresent(unused -> asked.add("IFRS 17"));
    studies.solvency().ifPresent(unused -> asked.add("Solvency II"));
    studies.export().ifPresent(unused -> asked.add("an export of paths"));
    return asked.isEmpty() ? "" : "\nAlso asked for\n" + wrap("", asked);
  }

  static String assets(AssetRule rule) {
    return switch (rule.basis()) {
      case VAR -> "at VaR " + Words.number(100 * rule.level()) + "%";
      case TVAR -> "at TVaR " + Words.number(100 * rule.level()) + "%";
      case AMOUNT -> "given as " + Words.number(rule.amount());
    };
  }

  private static String heading(Book book, String unit) {
    Optional<String> risk =
        book.risk(unit)
            .map(
                own ->
                    own.kind()
                        + ", "
                        + Words.key(own.side())
                        + (own.driver().equals(unit) ? "" : ", joint with " + own.driver())
                        + (own instanceof ScannedRisk ? ", read on the executors" : ""));
    Optional<String> contract =
        book.contract(unit)
            .map(
                own ->
                    own.kind()
                        + " on "
                        + Words.list(
                            book.risksBehind(own.inputs()).stream().map(Risk::name).toList()));
    return risk.or(() -> contract).map(words -> ": " + words).orElse("");
  }

  private static String describe(Pricing pricing) {
    String family = pricing.family().equals(Family.WANG) ? "" : pricing.family().name() + " ";
    String value =
        pricing.source() instanceof Pricing.Given given ? Words.number(given.value()) : "implied";
    return family + pricing.family().parameter() + (pricing.perYear() ? "_per_year " : " ") + value;
  }

  private static String wrap(String lead, List<String> items) {
    var text = new StringBuilder("  " + lead + items.get(0));
    for (String item : items.subList(1, items.size())) {
      boolean fits = text.length() - text.lastIndexOf("\n") + item.length() + 2 <= LINE_WIDTH;
      text.append(fits ? ", " : ",\n  ").append(item);
    }
    return text.append('\n').toString();
  }

  private static String correlations(Correlation correlation) {
    List<String> names = correlation.names();
    if (correlation.groups().size() == names.size()) {
      return names.size() > 1 ? "\nThe risks are uncorrelated.\n" : "";
    }
    var table = new TextTable(Stream.concat(Stream.of(""), names.stream()).toArray(String[]::new));
    for (int i = 0; i < names.size(); i++) {
      int row = i;
      Stream<String> cells =
          IntStream.range(0, names.size())
              .mapToObj(column -> column > row ? "" : Words.number(correlation.get(row, column)));
      table.add(Stream.concat(Stream.of(names.get(row)), cells).toArray(String[]::new));
    }
    return "\nCorrelations\n" + table;
  }
}
