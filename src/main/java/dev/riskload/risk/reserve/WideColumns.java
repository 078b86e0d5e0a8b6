package dev.riskload.risk.reserve;

import dev.riskload.input.Cells;
import dev.riskload.input.Dates;
import dev.riskload.input.Meaning;
import dev.riskload.input.Table;
import dev.riskload.input.Words;
import dev.riskload.job.Ledger;
import dev.riskload.job.Noise;
import dev.riskload.job.Setting;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The columns of a wide table that are headed by a period: a development, or an origin. */
final class WideColumns {
  /** Columns that often stand beside a triangle, and are no part of it. */
  private static final Pattern ASIDE =
      Pattern.compile(
          ".*\\b(prem\\w*|exposures?|[gn][ew]p|totals?|sum|ult\\w*|latest|diagonal|reserves?|booked|ibnr|counts?|ratio|lr|cdf|ldf|policies|current|to date)\\b.*");

  private final Table table;
  private final Table.Row headings;
  private final NavigableMap<Integer, Label> labels = new TreeMap<>();
  private final List<Integer> priors = new ArrayList<>();

  /** The developments of the triangles that {@code columns} does not choose. */
  private final Set<Integer> unchosen = new HashSet<>();

  private WideColumns(Table table, Table.Row headings, Setting section, Dates.Style style) {
    this.table = table;
    this.headings = headings;
    var reader =
        new LabelReader(
            headings.cells(),
            table.rows().stream()
                .limit(500)
                .flatMap(row -> row.cells().stream().limit(3))
                .filter(Dates::isDate)
                .toList(),
            style,
            section.find(TriangleKeys.YEAR_END).orElse(null));
    Set<String> named =
        Stream.concat(
                TriangleKeys.placingColumns(
                    section, List.of(TriangleKeys.ORIGIN, TriangleKeys.ORIGIN_PART)),
                TriangleKeys.otherColumns(section))
            .map(Cells::folded)
            .collect(Collectors.toSet());
    Map<String, List<Integer>> byWords = new HashMap<>();
    for (int column :
        headings.filled().filter(c -> !named.contains(Cells.folded(headings.text(c)))).toArray()) {
      String text = headings.text(column);
      if (LabelReader.isPrior(text)) {
        priors.add(column);
        continue;
      }
      // R and pandas make a repeated heading unique with ".1".
      String bare =
          text.endsWith(".1") && headings.cells().contains(text.substring(0, text.length() - 2))
              ? text.substring(0, text.length() - 2)
              : text;
      reader
          .read(bare, headings.place())
          .ifPresent(
              label -> {
                labels.put(column, label);
                boolean counted =
                    label.kind() == Label.Kind.COUNT || label.kind() == Label.Kind.YEAR;
                byWords
                    .computeIfAbsent(
                        counted ? LabelReader.unusualWords(text) : "", unused -> new ArrayList<>())
                    .add(column);
              });
    }
    renumber();
    // One "Premium 2025" is not a development, but a run of "Paid 12", "Paid 24" is.
    byWords.forEach(
        (words, columns) -> {
          if (!words.isEmpty()
              && (columns.size() < 3 || ASIDE.matcher(words).matches())
              && !words.equals("paid")) {
            columns.forEach(labels::remove);
          }
        });
  }

  /** "V2" and "Column2" count the file's columns; and ">60" after 60 is the next age. */
  private void renumber() {
    List<Integer> columns = List.copyOf(labels.keySet());
    List<Label> read = List.copyOf(labels.values());
    int last = read.size() - 1;
    if (last < 2 || read.stream().anyMatch(label -> label.kind() != Label.Kind.COUNT)) {
      return;
    }
    if (read.get(0).number() > 1
        && columns.stream()
            .allMatch(
                column ->
                    headings
                        .text(column)
                        .matches(
                            "(?i)(v|x|f|var|col|column|field)\\W?"
                                + (table.firstColumn() + column + 1)))) {
      columns.forEach(column -> labels.put(column, Label.count(column - columns.get(0) + 1, 0)));
    } else if (read.get(last).number() == read.get(last - 1).number()
        && headings.text(columns.get(last)).matches("(?i)(>|over|after).*|.*\\+")) {
      labels.put(
          columns.get(last),
          Label.count(
              2 * read.get(last).number() - read.get(last - 2).number(),
              read.get(last - 1).months()));
    }
  }

  /** Empty unless the header, or a row beside it, has periods for headings. */
  static Optional<WideColumns> find(Table table, Setting section, Dates.Style style) {
    var own = new WideColumns(table, table.header(), section, style);
    if (own.labels.size() > 1) {
      return Optional.of(own);
    }
    Table.Row first = table.rows().get(0);
    List<Table.Row> titles = table.headings().titles();
    int corner = Math.min(table.header().filled().min().orElse(0), first.filled().min().orElse(0));
    if (table.rows().size() > 1
        && !Cells.hasDigit(first.text(corner))
        && !LabelReader.isPrior(first.text(corner))
        && table.rows().stream().anyMatch(row -> Cells.hasDigit(row.text(corner)))) {
      var below = new WideColumns(table.withFirstRowAsHeading(), first, section, style);
      if (below.labels.size() > 2) {
        return Optional.of(below);
      }
    }
    return titles.stream()
        .skip(Math.max(0, titles.size() - 1L))
        .map(above -> new WideColumns(table, above, section, style))
        .filter(above -> above.labels.size() > 2)
        .findFirst()
        .or(() -> Optional.of(own).filter(one -> !one.labels.isEmpty()));
  }

  Table table() {
    return table;
  }

  NavigableMap<Integer, Label> labels() {
    return labels;
  }

  /** Those headed Prior, which a transposed table may have. */
  List<Integer> priors() {
    return priors;
  }

  /** What is written over the developments, which may say what they count. */
  String words() {
    return labels.keySet().stream().map(table::heading).distinct().collect(Collectors.joining(" "));
  }

  /** Keeps to one triangle, and returns the column that labels its rows. */
  int settle(Setting section) {
    section.find(TriangleKeys.COLUMNS).ifPresent(words -> keepOnly(words, section));
    requireOneTriangle();
    int labelColumn =
        section.has(TriangleKeys.ORIGIN)
            ? table.column(section.get(TriangleKeys.ORIGIN))
            : labelColumn(section);
    for (int column :
        headings.filled().filter(c -> c != labelColumn && !labels.containsKey(c)).toArray()) {
      String text = headings.text(column);
      boolean first = column == labels.firstKey() - 1;
      if (first && LabelReader.isOwnPeriod(text) && isFirstCount(labels.firstEntry().getValue())) {
        labels.put(column, Label.count(labels.firstEntry().getValue().number() == 2 ? 1 : 0, 0));
      } else if (text.matches("\\d.*")
          && !section.has(TriangleKeys.COLUMNS)
          && LabelReader.unusualWords(text).isEmpty()) {
        throw headings.error(
            "the heading %s is not a development such as 1, 12 or 2026. Correct it, or leave the column out with `range`.",
            Words.quote(text));
      }
    }
    String firstHeading = headings.text(labels.firstKey());
    if (isFactorHeading(firstHeading)
        && labels.firstEntry().getValue().kind() == Label.Kind.COUNT) {
      throw headings.error(
          "headings such as %s are those of development factors. Choose the table of amounts, with `range` or `sheet`.",
          Words.quote(firstHeading));
    }
    return labelColumn;
  }

  /** As 12-24 or 1-2. A first period of payment is 0-12 or 1-12. */
  static boolean isFactorHeading(String text) {
    return text.matches("(?![01]\\D+(3|6|12)$|0\\D)\\d{1,3}\\h?(-|–|to|:|/)\\h?\\d{1,3}");
  }

  /** Names a column of numbers beside the developments, which may be one of them. */
  void requireNoneIgnored(Ledger ledger, Set<Integer> known, Table.Row newest) {
    for (int column = Math.max(0, labels.firstKey() - 1);
        column <= labels.lastKey() + 1;
        column++) {
      int at = column;
      String words = Meaning.words(table.heading(column));
      if (labels.containsKey(column)
          || priors.contains(column)
          || unchosen.contains(column)
          || known.contains(column)
          || !table.mostly(column, Cells::isNumber)
          || ledger.rows().stream().map(row -> row.text(at)).distinct().count() < 2) {
        continue;
      }
      String name =
          headings.text(column).isEmpty() ? "with no heading" : Words.quote(headings.text(column));
      boolean shifted =
          column < labels.firstKey()
              && Cells.isNumber(newest.text(column))
              && labels.keySet().stream().noneMatch(c -> Cells.isNumber(newest.text(c)));
      if (ASIDE.matcher(words).matches() || Meaning.IDENTIFIER.isIn(words)) {
        ledger.remark("Column %s is no part of the triangle.", name);
      } else if (shifted || (column > labels.firstKey() && column < labels.lastKey())) {
        throw headings.error(
            "the column %s seems to be a development, but does not say which. Head it as the others are, or leave it out with `range`.",
            name);
      } else {
        ledger.warn(
            headings.place(),
            "the column %s has numbers, but is not headed by a development, so it is left out. If it is one, head it as the others are.",
            name);
      }
    }
  }

  private static boolean isFirstCount(Label label) {
    return label.kind() == Label.Kind.COUNT && label.number() > 0;
  }

  private void keepOnly(String words, Setting section) {
    unchosen.addAll(labels.keySet());
    String wanted = " " + Meaning.words(words) + " ";
    labels
        .keySet()
        .removeIf(column -> !(" " + Meaning.words(table.heading(column)) + " ").contains(wanted));
    if (labels.isEmpty()) {
      throw section.error(
          TriangleKeys.COLUMNS,
          "is %s, which is not written over any development. Correct it, or remove it.",
          Words.quote(words));
    }
  }

  private int labelColumn(Setting section) {
    int[] left =
        table
            .columns()
            .filter(
                column ->
                    column < labels.firstKey()
                        && table.rows().stream().anyMatch(row -> !row.text(column).isEmpty()))
            .toArray();
    int[] found =
        table.narrowed(
            left,
            List.of(
                column -> Meaning.ORIGIN.isIn(table.name(column)),
                column -> table.mostly(column, Cells::hasDigit),
                column -> !ASIDE.matcher(Meaning.words(table.name(column))).matches(),
                column -> !table.name(column).isEmpty()));
    if (found.length == 0) {
      throw section.error(
          "has no `origin`, and no column stands before the developments. Name the column of origins.");
    }
    return table.header().text(found[0]).isEmpty()
        ? found[0]
        : table.column(section.get(TriangleKeys.ORIGIN.orElse(table.name(found[0]))));
  }

  private void requireOneTriangle() {
    List<List<Integer>> blocks = new ArrayList<>();
    Set<List<Integer>> seen = new HashSet<>();
    labels.forEach(
        (column, label) -> {
          List<Integer> place = List.of(label.number(), label.day());
          if (!seen.add(place) || blocks.isEmpty()) {
            seen.retainAll(Set.of(place));
            blocks.add(new ArrayList<>());
          }
          blocks.get(blocks.size() - 1).add(column);
        });
    if (blocks.size() == 1) {
      return;
    }
    String repeated =
        "the heading " + Words.quote(headings.text(blocks.get(1).get(0))) + " is repeated";
    Map<String, String> groups = new TreeMap<>();
    labels.keySet().stream()
        .map(column -> LabelReader.unusualWords(table.heading(column)))
        .forEach(words -> groups.put(words, words));
    if (groups.size() == 1) {
      // A merge leaves 12_x and 12_y.
      groups.clear();
      labels.keySet().stream()
          .map(column -> Meaning.words(headings.text(column)).replaceFirst(".*\\d ?", ""))
          .forEach(words -> groups.put(words, words));
    }
    if (groups.size() > 1 && !groups.containsKey("")) {
      throw headings
          .error(
              "%s, so the file holds more than one triangle. Choose one with `range`, or with `columns` and one of: %s.",
              repeated, groups.keySet())
          .suggestingPaid(TriangleKeys.COLUMNS.name(), groups);
    }
    Map<String, String> titles = new LinkedHashMap<>();
    Table.Row last = table.rows().get(table.rows().size() - 1);
    int after = 0;
    for (List<Integer> block : blocks) {
      int right = block.get(block.size() - 1);
      int left =
          IntStream.rangeClosed(after, block.get(0))
              .filter(c -> !table.rows().get(0).text(c).isEmpty())
              .findFirst()
              .orElse(after);
      Stream<String> above =
          table.headings().titles().stream()
              .flatMap(row -> IntStream.rangeClosed(left, right).mapToObj(row::text));
      titles.put(
          table.range(table.header(), last, left, right).toString(),
          above.filter(text -> !text.isEmpty()).collect(Collectors.joining(" ")));
      after = right + 1;
    }
    throw Noise.several(headings.place(), repeated, titles);
  }
}
