package dev.riskload.job;

import dev.riskload.input.Words;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** What a job's readers have to tell the user. */
public final class Notes {
  private final List<Parameter> parameters = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final List<Supplier<Account>> accounts = new ArrayList<>();
  private final List<Ledger> opened = new ArrayList<>();
  private final Map<String, List<String>> linesByEntry = new LinkedHashMap<>();
  private final List<Exhibit> exhibits = new ArrayList<>();
  private final NavigableSet<LocalDate> dataDates = new TreeSet<>();

  public void record(String unit, String name, double value) {
    parameters.add(new Parameter(unit, name, value));
  }

  public void warn(String warning, Object... values) {
    warnings.add(Words.format(warning, values));
  }

  /** The account is drawn up when it is asked for, by which time its table has been read. */
  public void account(Supplier<Account> account) {
    accounts.add(account);
  }

  /** These units each read one entry's table for their own rows, and share one account of it. */
  public void accountTogether(String entry, List<String> lines) {
    linesByEntry.put(entry, lines);
  }

  void opened(Ledger ledger) {
    opened.add(ledger);
  }

  /** What the tables that have been read for some risks say of their currencies. */
  public List<CurrencyColumn.Found> currenciesOf(Set<String> risks) {
    return opened.stream().flatMap(ledger -> CurrencyColumn.of(ledger, risks).stream()).toList();
  }

  public void show(Exhibit exhibit) {
    exhibits.add(exhibit);
  }

  void dataRunTo(LocalDate date) {
    dataDates.add(date);
  }

  /** A name, numbered if need be, under which no parameters are listed yet. */
  public String freeName(String wanted) {
    Set<String> taken = parameters.stream().map(Parameter::unit).collect(Collectors.toSet());
    String name = wanted;
    for (int n = 2; taken.contains(name); n++) {
      name = wanted + " " + n;
    }
    return name;
  }

  /** Drops what was recorded and warned of for a unit that is left out. */
  public void forget(String unit) {
    forgetParameters(parameter -> parameter.unit().equals(unit));
    exhibits.removeIf(exhibit -> exhibit.unit().equals(unit));
    warnings.removeIf(warning -> warning.startsWith(unit + ": "));
  }

  public void forgetParameters(Predicate<Parameter> unwanted) {
    parameters.removeIf(unwanted);
  }

  public List<Parameter> parameters() {
    return List.copyOf(parameters);
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  public List<Account> accounts() {
    List<Account> all = new ArrayList<>(accounts.stream().map(Supplier::get).distinct().toList());
    linesByEntry.forEach((entry, lines) -> SplitAccounts.join(all, entry, lines));
    return List.copyOf(all);
  }

  public List<Exhibit> exhibits() {
    return List.copyOf(exhibits);
  }

  /**
   * The latest date to which the tables run, up to a day; or failing that the earliest after it.
   */
  public Optional<LocalDate> dataDate(LocalDate today) {
    return Optional.ofNullable(dataDates.floor(today)).or(() -> dataDates.stream().findFirst());
  }
}
