package dev.riskload.input;

import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Knows a row that gives the units or the types of the columns above it. */
public final class UnitsRow {
  private static final Pattern WORD =
      Pattern.compile(
          "%|per|in|of|a|p|pa|annum|annual|years?|yrs?|quarters?|months?|days?|percent|bps?|k|m|mn|bn|s|"
              + "thousands?|millions?|000|count|number|no|id|text|date|amount|currency|units?|decimal|"
              + "dollars|euros|pounds|dd|mm|yy|yyyy");
  private static final Set<String> CURRENCIES =
      Currency.getAvailableCurrencies().stream()
          .map(currency -> currency.getCurrencyCode().toLowerCase(Locale.ROOT))
          .collect(Collectors.toSet());

  private UnitsRow() {}

  public static boolean isOne(Table.Row row) {
    List<String> cells = row.cells().stream().filter(cell -> !Cells.isMissing(cell)).toList();
    // A dash says that a column has no unit.
    return cells.isEmpty()
        ? row.cells().size() > 1 && row.cells().stream().anyMatch(Cells::isDash)
        : cells.stream().allMatch(UnitsRow::isUnit);
  }

  /** Such as "per year", "USD 000", "1/yr" or "[anything]". */
  static boolean isUnit(String cell) {
    if (cell.matches("[(\\[]\\D*[)\\]]|\\p{Sc}|-{4,}|\\p{Sc}?['’]?000s?")) {
      return !cell.equals("000");
    }
    String words = Meaning.words(cell.replaceFirst("^1/(?=\\D)|1[,.]?(?=000)", ""));
    return !Cells.isNumber(cell)
        && Stream.of(words.split(" ", -1))
            .allMatch(word -> WORD.matcher(word).matches() || CURRENCIES.contains(word));
  }
}
