package dev.riskload.run;

import dev.riskload.basis.Pricing;
import dev.riskload.basis.Simulation;
import dev.riskload.book.Book;
import dev.riskload.input.Words;
import dev.riskload.job.Parameter;
import dev.riskload.model.Correlation;
import dev.riskload.model.Risk;
import dev.riskload.output.report.AmountFormat;
import dev.riskload.output.report.TableLayout;
import dev.riskload.pricing.Family;
import dev.riskload.valuation.ParameterRow;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What was read from a job and fitted to its data, for {@code check}. */
final class JobDescription {
  private static final int LINE_WIDTH = 100;

  private JobDescription() {}

  /** {@code calibrated} are the parameters that could be found without simulation. */
  static String of(Job job, List<ParameterRow> calibrated) {
    Book book = job.basis().book();
    var text = new StringBuilder(title(job, planned(job.basis().simulation()))).append('\n');
    text.append("One-year discount factor ").append(Words.number(job.basis().curve().factor(1)));
    text.append("; assets ").append(job.basis().assetRule().description()).append("\n\n");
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
      job.basis()
          .pricings()
          .getOrDefault(unit, List.of())
          .forEach(pricing -> facts.add(describe(pricing)));
      calibrated.stream()
          .filter(figure -> figure.unit().equals(unit))
          .forEach(figure -> facts.add(figure.name() + " " + Words.number(figure.value().value())));
      job.parameters().stream()
          .filter(p -> p.unit().equals(unit))
          .forEach(p -> facts.add(p.name() + " " + Words.number(p.value())));
      text.append(wrap("", facts));
      book.risk(unit)
          .map(Risk::description)
          .orElse(Map.of())
          .forEach(
              (label, amounts) ->
                  text.append(wrap(label + " ", amounts.stream().map(Words::number).toList())));
      if (unit.equals(Book.TOTAL)) {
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
    List<String> asked =
        job.studies().stream().flatMap(study -> study.description().stream()).toList();
    return text
        + correlations(book.correlation())
        + (asked.isEmpty() ? "" : "\nAlso asked for\n" + wrap("", asked));
  }

  static String title(Job job, String effort) {
    return "%s at %s: %s, seed %s, sampler %s"
        .formatted(
            job.name(),
            job.valuationDate(),
            effort,
            String.valueOf(job.basis().simulation().seed()),
            Words.key(job.basis().simulation().sampler()));
  }

  private static String planned(Simulation simulation) {
    String paths = AmountFormat.fixed((double) simulation.paths(), 0) + " paths";
    return simulation
        .target()
        .map(target -> "up to " + paths + " for an error of " + target)
        .orElse(paths);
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
                        + (own.scannedTable().isPresent() ? ", read on the executors" : ""));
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
    List<Integer> rows = IntStream.range(0, names.size()).boxed().toList();
    var table = new TableLayout<>(rows, "", names::get);
    rows.forEach(
        column ->
            table.number(
                names.get(column),
                row -> column > row ? "" : Words.number(correlation.get(row, column))));
    return table.terminal("Correlations", new AmountFormat(DoubleStream.empty()));
  }
}
