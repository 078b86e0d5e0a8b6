package dev.riskload.study.inputs;

import dev.riskload.input.Words;
import dev.riskload.job.Account;
import dev.riskload.job.Exhibit;
import dev.riskload.job.Keys;
import dev.riskload.job.Outcome;
import dev.riskload.output.ResultTable;
import dev.riskload.output.report.AmountFormat;
import dev.riskload.output.report.Section;
import dev.riskload.output.report.TableLayout;
import dev.riskload.output.report.TerminalText;
import dev.riskload.valuation.Findings;
import dev.riskload.valuation.Results;
import dev.riskload.valuation.Study;
import dev.riskload.valuation.Valuation;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** The rows and amounts of every table that a job read: used, or left out and why. */
public record Reconciliation(List<Account> accounts, List<Exhibit> exhibits) implements Study {
  public static final Kind KIND =
      new Kind(
          Keys.of(),
          loaded -> new Reconciliation(loaded.notes().accounts(), loaded.notes().exhibits()));

  private static final String READ = "read";

  @Override
  public List<ResultTable<?>> tables() {
    return List.of(InputRow.TABLE);
  }

  @Override
  public void value(Valuation valuation, Results earlier, Findings found) {
    for (Account account : accounts) {
      String note = account.remarks().isEmpty() ? null : String.join(" ", account.remarks());
      account
          .entries()
          .forEach(
              entry ->
                  found.add(
                      InputRow.TABLE,
                      new InputRow(
                          account.source(), entry, entry.outcome() == Outcome.USED ? note : null)));
      valuation
          .distributions()
          .controlTotal(account.unit())
          .filter(unused -> account.entries().isEmpty())
          .ifPresent(
              total -> {
                var entry =
                    new Account.Entry(
                        account.unit(),
                        Outcome.USED,
                        total.rows(),
                        total.rows(),
                        total.amount(),
                        0);
                found.add(InputRow.TABLE, new InputRow(account.source(), entry, null));
              });
    }
  }

  @Override
  public String details() {
    var text = new StringBuilder();
    for (Account account : accounts) {
      text.append(
          account.entries().isEmpty()
              ? "\n"
                  + title(account)
                  + "\n  A large table, whose rows are counted on the executors when the job is run.\n"
              : layout(account.entries())
                  .terminal(title(account), new AmountFormat(DoubleStream.empty())));
      account.remarks().forEach(remark -> text.append(TerminalText.remark(remark)));
    }
    exhibits.forEach(exhibit -> text.append(ExhibitText.of(exhibit)));
    return text.toString();
  }

  @Override
  public List<Section> sections(Results results) {
    Section section =
        Section.of(
            "inputs",
            "Inputs",
            "Each row below a table's header is counted once. An amount is the plain sum of the cells, to check against the file.");
    for (Account account : accounts) {
      List<Account.Entry> entries =
          account.entries().isEmpty()
              ? results
                  .rows(InputRow.TABLE, row -> row.entry().unit().equals(account.unit()))
                  .stream()
                  .map(InputRow::entry)
                  .toList()
              : account.entries();
      if (!entries.isEmpty()) {
        section.add(layout(entries).html(title(account), String.join(" ", account.remarks())));
      }
    }
    return List.of(section);
  }

  private static String title(Account account) {
    return account.unit() + ": rows of " + Words.printable(account.source());
  }

  /** The entries of one outcome, whatever their units; or all of them. */
  private record Line(String label, List<Account.Entry> entries) {
    String sum(ToDoubleFunction<Account.Entry> figure, int decimals) {
      double sum = entries.stream().mapToDouble(figure).sum();
      return Double.isNaN(sum) ? "" : AmountFormat.fixed(sum, decimals);
    }

    String firstLine() {
      long first = entries.stream().mapToLong(Account.Entry::firstLine).min().orElse(0);
      return first == 0 || label.equals(READ) ? "" : String.valueOf(first);
    }
  }

  private static TableLayout<Line> layout(List<Account.Entry> entries) {
    List<Line> lines = new ArrayList<>();
    entries.stream()
        .collect(Collectors.groupingBy(Account.Entry::outcome, TreeMap::new, Collectors.toList()))
        .forEach(
            (outcome, own) ->
                lines.add(
                    new Line(
                        (outcome == Outcome.USED ? "" : "left out: ") + outcome.words(), own)));
    lines.add(new Line(READ, entries));
    int decimals = AmountFormat.decimals(entries.stream().mapToDouble(Account.Entry::amount), 10);
    boolean wide = entries.stream().anyMatch(entry -> entry.cells() > entry.rows());
    return new TableLayout<>(lines, "Outcome", Line::label)
        .totals(line -> line.label.equals(READ))
        .number("Rows", line -> line.sum(Account.Entry::rows, 0))
        .number("Cells", line -> wide ? line.sum(Account.Entry::cells, 0) : "")
        .number("Amount", line -> line.sum(Account.Entry::amount, decimals))
        .number("First line", Line::firstLine);
  }
}
