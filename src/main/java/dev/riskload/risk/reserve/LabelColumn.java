package dev.riskload.risk.reserve;

import dev.riskload.input.Cells;
import dev.riskload.input.Dates;
import dev.riskload.input.Table;
import dev.riskload.input.Words;
import dev.riskload.job.Setting;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads the origins or the developments that run down a table, with any column of quarters. */
final class LabelColumn {
  /** Solvency II's templates count origins back from the year N. */
  private static final Pattern YEARS_BACK = Pattern.compile("N(?:\\h?-\\h?(\\d\\d?))?");

  private final Table table;
  private final int column;
  private final OptionalInt part;
  private final boolean isOrigin;
  private final LabelReader reader;
  private final int mostYearsBack;
  private final Map<String, Label> known = new HashMap<>();
  private final Map<Label, String> spellings = new HashMap<>();

  /** {@code otherDates} help to settle the order of day and month. */
  LabelColumn(
      Table table,
      List<Table.Row> rows,
      int column,
      boolean isOrigin,
      Collection<String> otherDates,
      Setting section,
      Dates.Style style) {
    this.table = table;
    this.column = column;
    this.isOrigin = isOrigin;
    part =
        section.find(isOrigin ? TriangleKeys.ORIGIN_PART : TriangleKeys.DEVELOPMENT_PART).stream()
            .mapToInt(table::column)
            .findFirst();
    Set<String> texts = rows.stream().map(this::text).collect(Collectors.toSet());
    mostYearsBack = texts.stream().mapToInt(LabelColumn::yearsBack).max().orElse(0);
    reader =
        new LabelReader(texts, otherDates, style, section.find(TriangleKeys.YEAR_END).orElse(null));
  }

  Label read(Table.Row row) {
    return known.computeIfAbsent(text(row), text -> parse(text, row));
  }

  private String text(Table.Row row) {
    if (part.isEmpty()) {
      return row.text(column);
    }
    String number = Cells.canonical(row.text(part.getAsInt()));
    int months = Period.in(table.name(part.getAsInt())).map(Period::months).orElse(0);
    String letter =
        !number.matches("\\d+")
            ? ""
            : months == 1 ? "M" : months == 6 ? "H" : months == 3 ? "Q" : "";
    return Cells.canonical(row.text(column)) + " " + letter + number;
  }

  /** -1 if the text does not count back. */
  private static int yearsBack(String text) {
    Matcher back = YEARS_BACK.matcher(text);
    return !back.matches() ? -1 : back.group(1) == null ? 0 : Integer.parseInt(back.group(1));
  }

  private Label parse(String text, Table.Row row) {
    if (isOrigin && yearsBack(text) >= 0) {
      return Label.count(mostYearsBack - yearsBack(text) + 1, 12);
    }
    Optional<Label> label =
        !isOrigin && LabelReader.isOwnPeriod(text)
            ? Optional.of(Label.count(0, 0))
            : reader.read(text, row.place());
    String role = isOrigin ? "origin" : "development";
    if (label.isEmpty()
        || (isOrigin
            && label.get().kind() == Label.Kind.COUNT
            && text.matches(".*\\d\\D+[1-9].*"))) {
      throw row.error(
          "the %s %s is not a year, a quarter, a month, a date or a number. %s",
          role,
          Words.quote(text),
          text.isEmpty()
              ? "Fill it in; or add `fill_down: "
                  + Words.printable(table.name(column))
                  + "` if it is that of the row above."
              : "Correct it, or leave the row out, as with `range`.");
    }
    // "Spring 2023" and "Autumn 2023" are not both the year 2023.
    String other = spellings.computeIfAbsent(label.get(), unused -> text);
    boolean counted = label.get().isYear() || label.get().kind() == Label.Kind.COUNT;
    if (counted && !LabelReader.unusualWords(other).equals(LabelReader.unusualWords(text))) {
      throw row.error(
          "the %ss %s and %s differ in words that are not understood. Write them as years, quarters, months or dates.",
          role, Words.quote(other), Words.quote(text));
    }
    return label.get();
  }
}
