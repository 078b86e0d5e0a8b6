package dev.riskload.risk.sample;

import dev.riskload.distribution.Law;
import dev.riskload.job.Account;
import dev.riskload.job.Key;
import dev.riskload.job.Keys;
import dev.riskload.job.Notes;
import dev.riskload.job.Setting;
import dev.riskload.job.Sums;
import dev.riskload.job.Tables;
import dev.riskload.model.Fitting;
import dev.riskload.model.Risk;
import dev.riskload.model.RiskKeys;
import dev.riskload.model.RiskModel;
import dev.riskload.model.Timing;
import dev.riskload.pricing.Side;
import dev.riskload.risk.parametric.LawRisk;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Reads the risks with {@code model: sample}. Those from the same rows of a file are joint. */
public final class SampleReader {
  private static final Key<Boolean> DISTRIBUTED = Key.flag("distributed");

  private static final Keys KEYS = Keys.of(RiskKeys.STATIC, DISTRIBUTED, SampleColumn.KEYS);
  public static final RiskModel MODEL =
      new RiskModel("sample", KEYS, SampleReader::joint, SampleReader::read);

  private SampleReader() {}

  private static SortedMap<String, Setting> joint(Map<String, Setting> entries, Tables tables) {
    Map.Entry<String, Setting> first = entries.entrySet().iterator().next();
    Setting section = first.getValue();
    Notes notes = tables.notes();
    SortedMap<String, Setting> members = new TreeMap<>(Map.ofEntries(first));
    for (var entry : entries.entrySet()) {
      Setting other = entry.getValue();
      if (members.containsKey(entry.getKey()) || !isSameFile(section, other, tables)) {
        continue;
      }
      boolean tail = section.has(SampleColumn.TAIL) || other.has(SampleColumn.TAIL);
      if (!tail && rowsOf(section).equals(rowsOf(other))) {
        members.put(entry.getKey(), other);
      } else {
        notes.warn(
            "%s and %s come from one file, but are not joint scenarios: one has a `tail`, or their `where`, `date`, `probability` or `weight` differ.",
            first.getKey(), entry.getKey());
      }
    }
    return members;
  }

  private static boolean isSameFile(Setting one, Setting other, Tables tables) {
    return one.has(Tables.FILE)
        && other.has(Tables.FILE)
        && tables.location(one).identity().equals(tables.location(other).identity());
  }

  private static List<Object> rowsOf(Setting section) {
    return Stream.of(
            Keys.of(
                Tables.SELECTION,
                Tables.DATE,
                Sums.SUM_OVER,
                SampleFile.PROBABILITY,
                SampleFile.WEIGHT,
                Tables.SHEET,
                Tables.RANGE))
        .flatMap(keys -> keys.all().stream())
        .map(key -> section.has(key) ? section.at(key).content() : "")
        .toList();
  }

  private static List<Risk> read(SortedMap<String, Setting> members, Fitting fitting) {
    Setting first = members.values().iterator().next();
    if (first.has(Tables.FILE)
        && members.values().stream()
            .flatMap(section -> section.find(DISTRIBUTED).stream())
            .findFirst()
            .orElseGet(() -> fitting.tables().isLarge(first))) {
      return scanned(members, first, fitting);
    }
    List<SampleColumn> columns = new ArrayList<>();
    members.forEach((name, section) -> columns.add(new SampleColumn(name, section, fitting)));
    if (first.has(SampleColumn.TAIL)) {
      Law law = columns.get(0).law();
      return List.of(LawRisk.of(members.firstKey(), "sample", first, fitting, law));
    }
    for (SampleColumn column : columns) {
      if (first.has(Tables.FILE) && !column.rows().equals(columns.get(0).rows())) {
        throw first.error(
            "and the samples that are joint with it disagree on which rows are totals. Remove the totals, or add `keep_totals: true` to each.");
      }
    }
    double[][] values = columns.stream().map(SampleColumn::values).toArray(double[][]::new);
    List<String> names = List.copyOf(members.keySet());
    var table =
        new ScenarioTable(
            names.get(0), names, columns.get(0).masses(), values, fitting.exchangeRates(members));
    return SampleRisk.of(members, fitting, table);
  }

  private static List<Risk> scanned(
      SortedMap<String, Setting> members, Setting first, Fitting fitting) {
    List<Timing> timings = RiskKeys.jointTimings(members, fitting.curve());
    List<String> columns = new ArrayList<>();
    for (Setting section : members.values()) {
      section.refuse(
          "cannot be applied to a table that is read on the executors. Prepare the file, or set `distributed: false`.",
          SampleColumn.IN_MEMORY);
      columns.add(section.get(Tables.COLUMN));
    }
    Optional<Key<?>> mass = SampleFile.massKey(first);
    mass.ifPresent(key -> columns.add(first.at(key).text()));
    var source =
        new ScannedRisk.Source(
            List.copyOf(members.keySet()),
            Collections.nCopies(members.size(), 1.0),
            fitting.tables().large(first, columns),
            mass.isPresent() ? members.size() : -1,
            first.has(SampleFile.PROBABILITY));
    SampleChecks.examineLarge(first, source.rows(), columns, fitting);
    List<Risk> risks = new ArrayList<>();
    for (var member : members.entrySet()) {
      Side side = member.getValue().get(RiskKeys.SIDE);
      var account =
          new Account(member.getKey(), fitting.tables().source(first), List.of(), List.of());
      fitting.tables().notes().account(() -> account);
      risks.add(new ScannedRisk(member.getKey(), side, timings.get(risks.size()), source));
    }
    return risks;
  }
}
