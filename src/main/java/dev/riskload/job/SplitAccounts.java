package dev.riskload.job;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Makes one account of a table from those of its lines, each of which left out the others' rows.
 */
final class SplitAccounts {
  /** The rows that no line takes for its own. */
  private static final Set<Outcome> OF_NO_LINE =
      EnumSet.of(
          Outcome.HEADING, Outcome.NOTE, Outcome.TOTAL, Outcome.OTHER_TABLE, Outcome.NOT_SELECTED);

  private SplitAccounts() {}

  static void join(List<Account> all, String entry, List<String> lines) {
    Map<String, List<Account>> bySource =
        all.stream()
            .filter(
                account ->
                    lines.contains(account.unit())
                        && account.entries().stream()
                            .anyMatch(each -> each.outcome() == Outcome.NOT_SELECTED))
            .collect(
                Collectors.groupingBy(Account::source, LinkedHashMap::new, Collectors.toList()));
    for (List<Account> accounts : bySource.values()) {
      all.set(all.indexOf(accounts.get(0)), joined(entry, accounts));
      all.removeAll(accounts);
    }
  }

  private static Account joined(String entry, List<Account> accounts) {
    Function<Account, Stream<Account.Entry>> own =
        account -> account.entries().stream().filter(each -> !OF_NO_LINE.contains(each.outcome()));
    List<Account.Entry> entries = new ArrayList<>(accounts.stream().flatMap(own).toList());
    List<Account.Entry> later = accounts.stream().skip(1).flatMap(own).toList();
    for (Account.Entry shared : accounts.get(0).entries()) {
      List<Account.Entry> taken = shared.outcome() == Outcome.NOT_SELECTED ? later : List.of();
      long rows = shared.rows() - taken.stream().mapToLong(Account.Entry::rows).sum();
      if (OF_NO_LINE.contains(shared.outcome()) && rows > 0) {
        entries.add(
            new Account.Entry(
                entry,
                shared.outcome(),
                rows,
                shared.cells() - taken.stream().mapToLong(Account.Entry::cells).sum(),
                shared.amount() - taken.stream().mapToDouble(Account.Entry::amount).sum(),
                taken.isEmpty() ? shared.firstLine() : 0));
      }
    }
    return new Account(
        entry,
        accounts.get(0).source(),
        accounts.stream().flatMap(account -> account.remarks().stream()).distinct().toList(),
        entries);
  }
}
