package dev.riskload.job;

import dev.riskload.input.Cells;
import dev.riskload.input.Meaning;
import dev.riskload.input.Place;
import dev.riskload.input.Table;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;

/** A table's column that says which currency each row is in. */
public final class CurrencyColumn {
  /** A currency that some of a unit's rows are in, and the first such row. */
  public record Found(String unit, String currency, Place place) {}

  private CurrencyColumn() {}

  /** For the rows that are used, once the table has been read. */
  static List<Found> of(Ledger ledger, Set<String> units) {
    Table table = ledger.table();
    OptionalInt column =
        table
            .columns()
            .filter(each -> Meaning.words(table.name(each)).matches("currency|ccy|currency code"))
            .findFirst();
    Map<List<String>, Found> found = new LinkedHashMap<>();
    for (Table.Row row :
        column.isEmpty() || !ledger.isReadFor(units) ? List.<Table.Row>of() : ledger.rows()) {
      String code = row.text(column.getAsInt());
      if (!code.isEmpty() && units.contains(ledger.ownerOf(row))) {
        found.putIfAbsent(
            List.of(ledger.ownerOf(row), Cells.folded(code)),
            new Found(ledger.ownerOf(row), code, row.place()));
      }
    }
    return List.copyOf(found.values());
  }
}
