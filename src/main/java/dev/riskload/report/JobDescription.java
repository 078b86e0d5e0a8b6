package dev.riskload.report;

import dev.riskload.book.Book;
import dev.riskload.capital.AssetRule;
import dev.riskload.contract.Contract;
import dev.riskload.input.Words;
import dev.riskload.job.Job;
import dev.riskload.job.Loading;
import dev.riskload.model.Correlation;
import dev.riskload.model.Payments;
import dev.riskload.model.Reserve;
import dev.riskload.model.Risk;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What was read from a job and fitted to its data, for {@code check}. */
public final class JobDescription {
  private static final int LINE_WIDTH = 100;

  private JobDescription() {}

  public static String of(Job job) {
    var text = new StringBuilder(title(job)).append('\n');
    text.append("One-year discount factor ").append(Words.number(job.curve().factor(1)));
    text.append("; assets ").append(assets(job.assetRule())).append("\n\n");
    for (Risk risk : job.book().risks()) {
      text.append(risk.name() + ": " + risk.kind() + ", " + Words.key(risk.side()) + "\n");
      List<String> facts =
          new ArrayList<>(List.of("best_estimate " + Words.number(risk.bestEstimate())));
      risk.duration().ifPresent(years -> facts.add("duration " + Words.number(years)));
      text.append(facts(job, risk.name(), facts));
      if (risk instanceof Reserve reserve) {
        Payments payments = reserve.payments();
        text.append(
            wrap(
                "payments ",
                IntStream.range(0, payments.years())
                    .mapToObj(year -> Words.number(payments.amount(year)))
                    .toList()));
      }
    }
    for (Contract contract : job.book().contracts()) {
      text.append(
          contract.name()
              + ": "
              + contract.payoff().kind()
              + " on "
              + contract.underlying().name()
              + "\n");
      text.append(facts(job, contract.name(), List.of()));
    }
    if (!job.book().positions().isEmpty()) {
      List<String> members =
          job.book().positions().stream()
              .map(p -> Words.number(p.coefficient()) + " x " + p.unit())
              .toList();
      text.append(Book.TOTAL + "\n")
          .append(wrap("sum of ", members))
          .append(facts(job, Book.TOTAL, List.of()));
    }
    return text.append(correlations(job.book().correlation())).toString();
  }

  static String title(Job job) {
    return String.format(
        Locale.ROOT,
        "%s at %s: %,d paths, seed %d",
        job.name(),
        job.valuationDate(),
        job.paths(),
        job.seed());
  }

  static String assets(AssetRule rule) {
    return switch (rule.basis()) {
      case VAR -> "at VaR " + Words.number(100 * rule.level()) + "%";
      case TVAR -> "at TVaR " + Words.number(100 * rule.level()) + "%";
      case AMOUNT -> "given as " + Words.number(rule.amount());
    };
  }

  private static String facts(Job job, String unit, List<String> first) {
    List<String> facts = new ArrayList<>(first);
    Loading loading = job.loading(unit);
    facts.add((loading.perYear() ? "lambda_per_year " : "lambda ") + Words.number(loading.value()));
    job.parameters().stream()
        .filter(p -> p.unit().equals(unit))
        .forEach(p -> facts.add(p.name() + " " + Words.number(p.value())));
    return wrap("", facts);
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
      return names.size() > 1 ? "\nThe risks are independent.\n" : "";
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
