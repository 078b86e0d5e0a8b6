package dev.riskload.basis;

import dev.riskload.input.Numbers;
import dev.riskload.input.Place;
import dev.riskload.input.Table;
import dev.riskload.input.Words;
import dev.riskload.job.Key;
import dev.riskload.job.Ledger;
import dev.riskload.job.Notes;
import dev.riskload.job.Outcome;
import dev.riskload.job.Setting;
import dev.riskload.job.Tables;
import dev.riskload.model.Copula;
import dev.riskload.model.Correlation;
import dev.riskload.model.History;
import dev.riskload.model.Risk;
import dev.riskload.model.RiskKeys;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads {@code correlation}: one number, or a default with pairs, a file, or both. */
final class CorrelationReader {
  private static final double ROUNDING = 1e-9;

  private static final Key<Double> DEFAULT =
      Key.of("default", CorrelationReader::correlation).orElse(0);
  private static final Key<List<Setting>> PAIRS = Key.of("pairs", Setting::items);
  private static final Key<History.Kind> FIT = Key.choice("fit", History.Kind.class);
  private static final Key<Boolean> REPAIR = Key.flag("repair").orElse(false);
  private static final Key<Boolean> GAUSSIAN =
      Key.either("copula", "gaussian", "student_t").orElse("gaussian");
  private static final Key<Double> DEGREES = Key.between("degrees_of_freedom", 1, 1e4);
  static final Key<Setting> KEY =
      Key.section("correlation", Tables.KEYS, DEFAULT, PAIRS, FIT, REPAIR, GAUSSIAN, DEGREES)
          .orElse(0);

  /** A stated correlation between two risks, given by their positions. */
  private record Entry(int first, int second, double value, Place place) {}

  private final RiskLoader.Risks fitted;
  private final List<Risk> risks;
  private final Tables tables;
  private final Notes notes;

  /** The drivers, over which the matrix runs. Columns of one table share theirs. */
  private final List<String> names;

  /** NaN until given. */
  private final double[][] matrix;

  private CorrelationReader(RiskLoader.Risks fitted, Tables tables) {
    this.fitted = fitted;
    this.tables = tables;
    notes = tables.notes();
    risks = fitted.all();
    names = risks.stream().map(Risk::driver).distinct().toList();
    matrix = new double[names.size()][names.size()];
    for (int row = 0; row < matrix.length; row++) {
      Arrays.fill(matrix[row], Double.NaN);
      matrix[row][row] = 1;
    }
  }

  static Correlation read(Setting setting, RiskLoader.Risks fitted, Tables tables) {
    var reader = new CorrelationReader(fitted, tables);
    if (setting.isSection()) {
      reader.readSection(setting);
    } else {
      reader.fill(correlation(setting));
    }
    boolean repair = setting.isSection() && setting.get(REPAIR);
    var correlation = new Correlation(reader.names, reader.matrix);
    return correlation.isValid() ? correlation : reader.nearest(correlation, repair, setting);
  }

  /** Null for the Gaussian copula. */
  static @Nullable Copula copula(Setting setting) {
    if (setting.isSection() && setting.get(GAUSSIAN)) {
      setting.refuse("applies only with `copula: student_t`. Add that, or remove this.", DEGREES);
    }
    return !setting.isSection() || setting.get(GAUSSIAN) ? null : new Copula(setting.get(DEGREES));
  }

  private static double correlation(Setting value) {
    return value.number(rho -> Math.abs(rho) <= 1, "between -1 and 1");
  }

  private void readSection(Setting section) {
    section.find(PAIRS).orElse(List.of()).forEach(this::readPair);
    if (section.has(Tables.FILE)) {
      readFile(section);
    }
    if (section.has(FIT)) {
      section.at(FIT).oneOrMore().forEach(this::fit);
    }
    if (section.has(DEFAULT) || !section.has(Tables.FILE)) {
      fill(section.get(DEFAULT));
    }
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < i; j++) {
        if (Double.isNaN(matrix[i][j])) {
          Setting file = section.at(Tables.FILE);
          throw file.error(
              "has no correlation for %s. Add it, or add a `default` for the pairs that the file lacks.",
              pair(i, j));
        }
      }
    }
  }

  /** A matrix whose rows and columns are labelled with the names of risks. */
  private void readFile(Setting section) {
    List<String> labels = risks.stream().map(Risk::name).toList();
    Table table = tables.read(section, labels).requireRows();
    entries(tables.ledger("correlation", section, table), labels).forEach(this::set);
    List<String> absent =
        labels.stream().filter(name -> names.contains(name) && table.find(name).isEmpty()).toList();
    if (!absent.isEmpty()) {
      List<String> unused =
          table.header().cells().stream()
              .skip(1)
              .filter(cell -> labels.stream().noneMatch(label -> Table.sameName(label, cell)))
              .map(Words::printable)
              .toList();
      String rest =
          unused.isEmpty() ? "" : ", and these columns name no risk: " + Words.list(unused);
      notes.warn("%s: there is no column for %s%s.", table.header().place(), absent, rest);
    }
  }

  /** The cells that are not blank, among the named risks. Other rows and columns are ignored. */
  private static List<Entry> entries(Ledger ledger, List<String> names) {
    Table table = ledger.table();
    int[] columns = names.stream().mapToInt(name -> table.find(name).orElse(-1)).toArray();
    int[] present = Arrays.stream(columns).filter(column -> column >= 0).toArray();
    if (present.length == 0) {
      Table.Row header = table.header();
      throw header.error(
          "no column is named after a risk. Label the rows and columns with: %s.", names);
    }
    int labels = labelColumn(table, names);
    Numbers numbers = table.numbers(present);
    ledger
        .sifted()
        .leaveOut(
            Outcome.NO_RISK,
            row -> names.stream().noneMatch(name -> Table.sameName(row.text(labels), name)));
    List<Entry> entries = new ArrayList<>();
    for (Table.Row row : ledger.rows()) {
      for (int first = 0; first < names.size(); first++) {
        boolean labelled = Table.sameName(row.text(labels), names.get(first));
        for (int second = 0; labelled && second < names.size(); second++) {
          if (columns[second] >= 0 && !row.text(columns[second]).isEmpty()) {
            entries.add(new Entry(first, second, numbers.read(row, columns[second]), row.place()));
          }
        }
      }
    }
    return entries;
  }

  private static int labelColumn(Table table, List<String> names) {
    for (int column = 0; column < table.header().cells().size(); column++) {
      for (Table.Row row : table.rows()) {
        String cell = row.text(column);
        if (names.stream().anyMatch(name -> Table.sameName(cell, name))) {
          return column;
        }
      }
    }
    Table.Row first = table.rows().get(0);
    throw first.error("the rows are not labelled. Put each risk's name in the first column.");
  }

  /** Fills the pairs that are not given yet, and whose risks both have this kind of history. */
  private void fit(Setting setting) {
    History.Kind kind = FIT.type().apply(setting);
    Map<String, List<History>> all = new HashMap<>();
    fitted.fits().forEach(fit -> all.putAll(fit.histories));
    Map<String, History> histories = new HashMap<>();
    for (String name : names) {
      all.getOrDefault(name, List.of()).stream()
          .filter(own -> own.kind() == kind)
          .forEach(own -> histories.putIfAbsent(name, own));
    }
    if (histories.size() < 2) {
      throw setting.error(
          "needs two risks with such data: triangles for residuals, with a `premium` for loss_ratios, or stocks with a `history` for returns. Add them, or remove it.");
    }
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < i; j++) {
        History first = histories.get(names.get(i));
        History second = histories.get(names.get(j));
        if (Double.isNaN(matrix[i][j]) && first != null && second != null) {
          matrix[i][j] = first.correlation(second).orElse(Double.NaN);
          matrix[j][i] = matrix[i][j];
          if (Double.isNaN(matrix[i][j])) {
            notes.warn(
                "too little data is shared to fit the correlation of %s from %s.",
                pair(i, j), setting.text());
          }
        }
      }
    }
  }

  private void readPair(Setting pair) {
    if (!pair.isList() || pair.items().size() != 3) {
      throw pair.error("is not two names and a number. Write it as [motor, liability, 0.5].");
    }
    int first = risks.indexOf(RiskKeys.named(pair.items().get(0), risks));
    int second = risks.indexOf(RiskKeys.named(pair.items().get(1), risks));
    set(new Entry(first, second, pair.items().get(2).number(), pair.place()));
  }

  private void set(Entry entry) {
    Risk first = risks.get(entry.first());
    Risk second = risks.get(entry.second());
    int i = names.indexOf(first.driver());
    int j = names.indexOf(second.driver());
    Place place = entry.place();
    if (i == j && entry.first() != entry.second()) {
      throw place.error(
          "%s and %s are joint scenarios, whose rows fix their dependence. Leave this pair out.",
          first.name(), second.name());
    }
    String stated = "the correlation of " + pair(i, j) + " is " + Words.number(entry.value());
    if (Math.abs(entry.value()) > 1 + ROUNDING) {
      throw place.error(stated + ". It must be between -1 and 1.");
    }
    if (Double.isNaN(matrix[i][j])) {
      matrix[i][j] = Math.max(-1, Math.min(1, entry.value()));
      matrix[j][i] = matrix[i][j];
    } else if (Math.abs(matrix[i][j] - entry.value()) > ROUNDING) {
      throw i == j
          ? place.error("%s. It must be 1.", stated)
          : place.error("%s here, but %s elsewhere. Make them agree.", stated, matrix[i][j]);
    }
  }

  private void fill(double value) {
    for (double[] row : matrix) {
      Arrays.setAll(row, column -> Double.isNaN(row[column]) ? value : row[column]);
    }
  }

  private String pair(int i, int j) {
    return names.get(i) + " with " + (i == j ? "itself" : names.get(j));
  }

  private Correlation nearest(Correlation invalid, boolean repair, Setting setting) {
    Correlation nearest = NearestCorrelation.to(invalid);
    double change = 0;
    var shown = new StringBuilder("risk");
    names.forEach(name -> shown.append(',').append(cell(name)));
    for (int i = 0; i < names.size(); i++) {
      shown.append('\n').append(cell(names.get(i)));
      for (int j = 0; j < names.size(); j++) {
        shown.append(',').append(Words.number(nearest.get(i, j)));
        change = Math.max(change, Math.abs(nearest.get(i, j) - invalid.get(i, j)));
      }
    }
    if (!repair) {
      throw setting.error(
          "is not positive semi-definite (smallest eigenvalue %s), so no risks can have it. Correct it, or add `repair: true` to the section to use the nearest valid matrix, which differs by up to %s:\n%s",
          invalid.smallestEigenvalue(), change, shown);
    }
    notes.warn(
        "the correlation matrix was replaced by the nearest valid one, which differs by up to %s.",
        change);
    return nearest;
  }

  private static String cell(String name) {
    return name.contains(",") || name.contains("\"")
        ? '"' + name.replace("\"", "\"\"") + '"'
        : name;
  }
}
