package dev.riskload.report;

import dev.riskload.book.Book;
import dev.riskload.contract.Combination;
import dev.riskload.contract.Contract;
import dev.riskload.contract.Hedge;
import dev.riskload.distribution.Estimate;
import dev.riskload.input.Words;
import dev.riskload.job.Job;
import dev.riskload.model.Risk;
import dev.riskload.pricing.Family;
import dev.riskload.valuation.Allocation;
import dev.riskload.valuation.Effort;
import dev.riskload.valuation.ExceedancePoint;
import dev.riskload.valuation.FairValue;
import dev.riskload.valuation.Results;
import dev.riskload.valuation.ReviewedUnit;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The headline results of a run, for the terminal. */
public final class Summary {
  private final Job job;
  private final Results results;
  private final Amounts amounts;

  private Summary(Job job, Results results) {
    this.job = job;
    this.results = results;
    amounts =
        new Amounts(results.fairValues().stream().mapToDouble(row -> row.fairValue().value()));
  }

  public static String of(Job job, Results results, boolean simulated) {
    var summary = new Summary(job, results);
    String text =
        (simulated
                ? JobDescription.title(job, summary.effort())
                : job.name() + " at " + job.valuationDate() + ": valued without simulation")
            + "\n\n"
            + summary.fairValues()
            + summary.otherMethods()
            + summary.hedges()
            + summary.premiums()
            + summary.covers()
            + summary.exceedance();
    return text
        + (job.book().positions().isEmpty() ? "" : summary.capital() + summary.allocation())
        + summary.review()
        + new StudySummary(job, results, summary.amounts).text();
  }

  private String effort() {
    String paths = Amounts.fixed((double) results.effort().paths(), 0) + " paths";
    return paths
        + job.simulation()
            .target()
            .map(
                target ->
                    (results.effort().stop() == Effort.Stop.TARGET_ERROR
                            ? ", which reached"
                            : ", the limit, which missed")
                        + " the target error of "
                        + target)
            .orElse("");
  }

  private String fairValues() {
    var table =
        new TextTable(
            "unit",
            "side",
            "best estimate",
            "fair value",
            "s.e.",
            "risk load",
            "distortion",
            "lambda",
            "parameter",
            "duration",
            "confidence");
    for (FairValue row : results.fairValues()) {
      if (row.method().equals(FairValue.TRANSFORM)) {
        table.add(
            row.unit(),
            Words.key(row.side()),
            amounts.of(row.bestEstimate()),
            amounts.of(row.fairValue()),
            amounts.errorOf(row.fairValue()),
            amounts.of(row.riskLoad()),
            Family.WANG.name().equals(row.distortion())
                ? ""
                : Objects.toString(row.distortion(), ""),
            Amounts.fixed(row.lambda(), 3),
            row.lambda().isPresent() ? "" : Amounts.fixed(row.parameter(), 4),
            Amounts.fixed(row.duration(), 2),
            Amounts.percent(row.confidenceLevel()));
      }
    }
    return "Fair values by the transform (s.e. is the standard error of the simulation)\n" + table;
  }

  /** The other methods side by side, for the units that have any. */
  private String otherMethods() {
    List<String> methods = results.fairValues().stream().map(FairValue::method).distinct().toList();
    if (methods.size() == 1) {
      return "";
    }
    var table =
        new TextTable(Stream.concat(Stream.of("unit"), methods.stream()).toArray(String[]::new));
    results.fairValues().stream()
        .filter(row -> !row.method().equals(FairValue.TRANSFORM))
        .map(FairValue::unit)
        .distinct()
        .forEach(
            unit -> {
              Stream<String> values =
                  methods.stream()
                      .map(
                          method ->
                              results
                                  .fairValue(unit, method)
                                  .map(row -> amounts.of(row.fairValue()))
                                  .orElse(""));
              table.add(Stream.concat(Stream.of(unit), values).toArray(String[]::new));
            });
    return "\nFair values by method\n" + table;
  }

  private String hedges() {
    var table =
        new TextTable(
            "unit", "funding cost", "s.e.", "sd of net result", "s.e.", "premium", "s.e.");
    for (Contract contract : job.book().contracts()) {
      if (contract instanceof Hedge) {
        FairValue row = results.transform(contract.name());
        Estimate deviation = results.parameter(contract.name(), "net_result_sd").orElse(null);
        table.add(
            contract.name(),
            amounts.of(row.bestEstimate()),
            amounts.errorOf(row.bestEstimate()),
            amounts.of(deviation),
            amounts.errorOf(deviation),
            amounts.of(row.fairValue()),
            amounts.errorOf(row.fairValue()));
      }
    }
    return table.titled("Hedges (the net result is at expiry)");
  }

  private String premiums() {
    var table =
        new TextTable(
            "unit",
            "pure premium",
            "with expenses",
            "lifetime capital",
            "return",
            "return on quote");
    for (Risk risk : job.book().risks()) {
      Function<String, @Nullable Estimate> figure =
          name -> results.parameter(risk.name(), name).orElse(null);
      if (figure.apply("gross_premium") != null || figure.apply("lifetime_capital") != null) {
        table.add(
            risk.name(),
            amounts.of(
                results.fairValue(risk.name(), FairValue.TOP_DOWN).orElseThrow().fairValue()),
            amounts.of(figure.apply("gross_premium")),
            amounts.of(figure.apply("lifetime_capital")),
            Amounts.percent(figure.apply("top_down_roe")),
            Amounts.percent(figure.apply("quoted_roe")));
      }
    }
    return table.titled("Top-down premiums");
  }

  private String covers() {
    var table = new TextTable("cover", "gross", "ceded", "s.e.", "net", "capital saved", "s.e.");
    for (Contract contract : job.book().contracts()) {
      String name = contract.name();
      results
          .parameter(name, "capital_saved")
          .ifPresent(
              saved -> {
                Estimate ceded = results.transform(name).fairValue();
                Estimate net = results.transform(name + "." + Combination.NET).fairValue();
                table.add(
                    name,
                    amounts.of(results.parameter(name, "gross_fair_value").orElseThrow()),
                    amounts.of(ceded),
                    amounts.errorOf(ceded),
                    amounts.of(net),
                    amounts.of(saved),
                    amounts.errorOf(saved));
              });
    }
    return table.titled(
        "Covers (fair values by the transform; capital for the subject on its own)");
  }

  private String exceedance() {
    var table = new TextTable("unit", "return period", "occurrence", "s.e.", "aggregate", "s.e.");
    Map<List<Object>, Estimate> losses =
        results.exceedance().stream()
            .collect(
                Collectors.toMap(
                    row -> List.of(row.unit(), row.curve(), row.returnPeriod()),
                    ExceedancePoint::loss));
    for (ExceedancePoint row : results.exceedance()) {
      if (row.curve().equals("aep")) {
        Estimate largest = losses.get(List.of(row.unit(), "oep", row.returnPeriod()));
        table.add(
            row.unit(),
            Words.number(row.returnPeriod()),
            amounts.of(largest),
            amounts.errorOf(largest),
            amounts.of(row.loss()),
            amounts.errorOf(row.loss()));
      }
    }
    return table.titled("Exceedance curves");
  }

  private String review() {
    var table =
        new TextTable(
            "unit",
            "added risk load",
            "s.e.",
            "added capital",
            "s.e.",
            "price",
            "implied lambda",
            "over benchmark",
            "rank");
    for (ReviewedUnit row : results.review()) {
      table.add(
          row.unit() + (row.member() ? "" : " (not held)"),
          amounts.of(row.incrementalRiskLoad()),
          amounts.errorOf(row.incrementalRiskLoad()),
          amounts.of(row.incrementalCapital()),
          amounts.errorOf(row.incrementalCapital()),
          row.price().isPresent() ? amounts.of(row.price().getAsDouble()) : "",
          Amounts.fixed(row.impliedLambda(), 3),
          Amounts.fixed(row.excessLambda(), 3),
          Objects.toString(row.rank(), ""));
    }
    return table.titled("Review (the total with each unit, less the total without it)");
  }

  private String capital() {
    var table = new TextTable("", "amount", "s.e.");
    BiConsumer<String, String> line =
        (label, measure) ->
            results
                .measure(Book.TOTAL, measure)
                .ifPresent(value -> table.add(label, amounts.of(value), amounts.errorOf(value)));
    line.accept("assets, " + JobDescription.assets(job.assetRule()), "assets");
    line.accept("value of default", "default_value");
    line.accept("capital (assets - fair value + default)", "capital");
    line.accept("diversification benefit in capital", "capital_diversification");
    line.accept("diversification benefit in fair value", "fair_value_diversification");
    return "\nThe total's capital\n" + table;
  }

  private String allocation() {
    var table =
        new TextTable(
            "unit",
            "fair value",
            "s.e.",
            "default",
            "capital",
            "s.e.",
            "return",
            "co-TVaR capital",
            "s.e.");
    List<Allocation> natural = results.allocations(Allocation.NATURAL);
    List<Allocation> coTvar = results.allocations(Allocation.CO_TVAR);
    for (int member = 0; member < natural.size(); member++) {
      Allocation row = natural.get(member);
      table.add(
          row.position().unit(),
          amounts.of(row.fairValue()),
          amounts.errorOf(row.fairValue()),
          amounts.of(row.defaultValue()),
          amounts.of(row.capital()),
          amounts.errorOf(row.capital()),
          Amounts.percent(row.roe()),
          amounts.of(coTvar.get(member).capital()),
          amounts.errorOf(coTvar.get(member).capital()));
    }
    return "\nNatural allocation (assets held are negative; the return is over the whole run-off)\n"
        + table;
  }
}
