package dev.riskload.risk.catastrophe;

import dev.riskload.input.Numbers;
import dev.riskload.input.Table;
import dev.riskload.job.Key;
import dev.riskload.job.Keys;
import dev.riskload.job.Setting;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Which rows of a year table count, and towards which sample. In Oasis's tables a negative {@code
 * SampleId} is a statistic, -1 being the analytical mean; moment tables have a {@code SampleType}
 * instead, 1 for the analytical mean and 2 for the mean of the samples.
 */
final class OasisSamples {
  private static final Key<Setting> SAMPLES = Key.any("samples");
  private static final Key<Use> USE = Key.choice("use", Use.class).orElse("samples");
  static final Keys KEYS = Keys.of(SAMPLES, USE);

  /** What the table's years are made of. */
  enum Use {
    SAMPLES,
    SAMPLE_MEAN,
    ANALYTICAL
  }

  private final Use use;
  private final OptionalInt idColumn;
  private final OptionalInt typeColumn;
  private final Numbers numbers;
  private final long count;
  private final boolean stated;

  OasisSamples(Setting section, Table table, OptionalInt idColumn, List<Table.Row> rows) {
    this.idColumn = idColumn;
    stated = section.has(USE) || section.has(SAMPLES);
    typeColumn = idColumn.isPresent() ? OptionalInt.empty() : table.find("SampleType");
    numbers = table.numbers();
    if (idColumn.isEmpty()) {
      section.refuse(
          "applies only to a table with a column of sample ids. Remove it.",
          typeColumn.isPresent() ? SAMPLES : KEYS);
    }
    if (typeColumn.isPresent() && section.at(USE).is("samples")) {
      throw section
          .error(
              "is a table of two means for each event. Add `use: sample_mean` or `use: analytical`.")
          .suggesting(USE.name(), "sample_mean");
    }
    use = idColumn.isEmpty() && typeColumn.isEmpty() ? Use.SAMPLES : section.get(USE);
    if (idColumn.isPresent() && use != Use.ANALYTICAL) {
      Set<Long> ids = rows.stream().map(this::id).filter(id -> id > 0).collect(Collectors.toSet());
      long highest = ids.stream().max(Long::compare).orElse(1L);
      count = section.get(SAMPLES.orElse(highest)).wholeNumber(Math.max(1, ids.size()), 1_000_000);
    } else {
      count = 1;
    }
  }

  boolean uses(Table.Row row) {
    if (typeColumn.isPresent()) {
      return numbers.read(row, typeColumn.getAsInt()) == (use == Use.ANALYTICAL ? 1 : 2);
    }
    return idColumn.isEmpty() || (use == Use.ANALYTICAL ? id(row) == -1 : id(row) > 0);
  }

  /**
   * Whether the table has an analytical mean, which a job that says nothing of samples may want.
   */
  boolean mayBeWanted(Table.Row row) {
    return typeColumn.isPresent()
        || (use == Use.ANALYTICAL ? id(row) > 0 : !stated && id(row) == -1);
  }

  OptionalInt typeColumn() {
    return typeColumn;
  }

  /** The same for the rows of one sample. */
  String label(Table.Row row) {
    return idColumn.isPresent() && use != Use.ANALYTICAL ? String.valueOf(id(row)) : "1";
  }

  /** How many samples each year of the result is the mean of. */
  long averaged() {
    return use == Use.SAMPLE_MEAN ? count : 1;
  }

  long perYear() {
    return use == Use.SAMPLES ? count : 1;
  }

  private long id(Table.Row row) {
    return (long) numbers.read(row, idColumn.orElseThrow());
  }
}
