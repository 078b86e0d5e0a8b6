package dev.riskload.job;

import dev.riskload.book.ScannedTable;
import dev.riskload.model.LawRisk;
import dev.riskload.model.Risk;
import dev.riskload.model.SampleRisk;
import dev.riskload.model.ScannedRisk;
import dev.riskload.model.ScenarioTable;
import dev.riskload.model.Timing;
import dev.riskload.pricing.Side;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Reads the risks with {@code model: sample}. Those from the same rows of a file are joint. */
final class SampleReader {
  private final Setting risks;
  private final Reading reading;
  private final Map<String, Risk> done = new HashMap<>();

  SampleReader(Setting risks, Reading reading) {
    this.risks = risks;
    this.reading = reading;
  }

  List<Risk> read(String name, Setting section) {
    if (!done.containsKey(name)) {
      SortedMap<String, Setting> members = jointWith(name, section);
      members
          .values()
          .forEach(
              member ->
                  member.allow(
                      Stream.concat(
                              RiskReader.staticKeysAnd("distributed").stream(),
                              SampleColumn.KEYS.stream())
                          .toList()));
      readJointly(members).forEach(risk -> done.put(risk.name(), risk));
    }
    return List.of(Objects.requireNonNull(done.get(name)));
  }

  private SortedMap<String, Setting> jointWith(String name, Setting section) {
    SortedMap<String, Setting> members = new TreeMap<>(Map.of(name, section));
    risks
        .entries()
        .forEach(
            (other, candidate) -> {
              boolean sample =
                  candidate.isSection()
                      && candidate.find("model").filter(model -> model.is("sample")).isPresent();
              if (other.equals(name)
                  || !sample
                  || !section.has("file")
                  || !candidate.has("file")
                  || !fileOf(section).equals(fileOf(candidate))) {
                return;
              }
              if (!section.has("tail")
                  && !candidate.has("tail")
                  && rowsOf(section).equals(rowsOf(candidate))) {
                members.put(other, candidate);
              } else if (!done.containsKey(other)) {
                reading.warn(
                    name
                        + " and "
                        + other
                        + " come from one file, but are not joint scenarios: one has a `tail`, or their `where`, `probability` or `weight` differ.");
              }
            });
    return members;
  }

  private String fileOf(Setting section) {
    return reading.location(section).identity();
  }

  private static List<Optional<Object>> rowsOf(Setting section) {
    return Stream.of("where", "probability", "weight", "sheet", "range")
        .map(key -> section.find(key).map(Setting::plain))
        .toList();
  }

  private List<Risk> readJointly(SortedMap<String, Setting> members) {
    String driver = members.firstKey();
    Setting first = members.values().iterator().next();
    if (first.has("file") && isDistributed(members)) {
      return scanned(members);
    }
    List<SampleColumn> columns =
        members.entrySet().stream()
            .map(member -> new SampleColumn(member.getKey(), member.getValue(), reading))
            .toList();
    if (first.has("tail")) {
      return List.of(
          new LawRisk(
              driver,
              "sample",
              RiskReader.side(first, Side.LOSS),
              RiskReader.timing(first, reading),
              columns.get(0).law()));
    }
    List<Timing> timings = RiskReader.jointTimings(members, reading);
    var table =
        new ScenarioTable(
            driver,
            List.copyOf(members.keySet()),
            columns.get(0).masses(),
            columns.stream().map(SampleColumn::values).toArray(double[][]::new));
    List<Risk> made = new ArrayList<>();
    members.forEach(
        (name, section) ->
            made.add(
                new SampleRisk(
                    name, RiskReader.side(section, Side.LOSS), timings.get(made.size()), table)));
    return made;
  }

  private boolean isDistributed(SortedMap<String, Setting> members) {
    Setting first = members.values().iterator().next();
    return members.values().stream()
        .flatMap(section -> section.find("distributed").stream())
        .findFirst()
        .map(Setting::flag)
        .orElseGet(() -> reading.isLarge(first));
  }

  private List<Risk> scanned(SortedMap<String, Setting> members) {
    Setting first = members.values().iterator().next();
    List<Timing> timings = RiskReader.jointTimings(members, reading);
    List<String> columns = new ArrayList<>();
    List<Risk> made = new ArrayList<>();
    members.forEach(
        (name, section) -> {
          section.refuse(
              "cannot be applied to a table that is read on the executors. Prepare the file, or set `distributed: false`.",
              "where",
              "detrend",
              "tail",
              "limit",
              "deductible",
              "values");
          made.add(
              new ScannedRisk(
                  name,
                  RiskReader.side(section, Side.LOSS),
                  timings.get(made.size()),
                  members.firstKey(),
                  columns.size(),
                  1));
          columns.add(section.get("column").text());
        });
    Optional<String> massKey = first.whichOf("probability", "weight");
    massKey.ifPresent(key -> columns.add(first.get(key).text()));
    reading.addScanned(
        new ScannedTable(
            members.firstKey(),
            reading.largeTable(first, columns),
            massKey.isPresent() ? columns.size() - 1 : -1,
            first.has("probability")));
    return made;
  }
}
