package dev.riskload.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.riskload.job.Account;
import dev.riskload.run.Job;
import dev.riskload.study.inputs.Reconciliation;
import java.util.List;
import java.util.stream.Stream;

/** Holds the account of a job's only table to the table's text. */
public final class Reconciled {
  private Reconciled() {}

  public static List<Account> accounts(Job job) {
    return job.studies().stream()
        .filter(Reconciliation.class::isInstance)
        .flatMap(study -> ((Reconciliation) study).accounts().stream())
        .toList();
  }

  /** For a file of commas, whose header is its first line that has one. */
  public static void assertAddsUp(Job job, String text) {
    List<String> lines = text.lines().dropWhile(line -> !line.contains(",")).toList();
    int column = List.of(lines.get(0).split(",", -1)).indexOf("amount");
    List<String> rows = lines.stream().skip(1).filter(line -> !line.isBlank()).toList();
    double sum =
        rows.stream()
            .flatMap(row -> Stream.of(row.split(",", -1)).skip(column < 0 ? 1 : column))
            .filter(cell -> cell.matches("-?[\\d.]*\\d"))
            .mapToDouble(Double::parseDouble)
            .sum();
    List<Account.Entry> entries = accounts(job).get(0).entries();

    assertThat(entries.stream().mapToLong(Account.Entry::rows).sum()).isEqualTo(rows.size());
    Checks.assertRelative(entries.stream().mapToDouble(Account.Entry::amount).sum(), sum, 1e-12);
  }
}
