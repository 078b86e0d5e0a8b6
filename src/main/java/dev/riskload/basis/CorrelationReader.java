package dev.riskload.basis;

import dev.riskload.input.Place;
import dev.riskload.input.Words;
import dev.riskload.job.Key;
import dev.riskload.job.Notes;
import dev.riskload.job.Setting;
import dev.riskload.job.Tables;
import dev.riskload.model.Copula;
import dev.riskload.model.Correlation;
import dev.riskload.model.History;
import dev.riskload.model.Risk;
import dev.riskload.model.RiskKeys;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Reads {@code correlation}: one number, or a default with shares by tag, pairs, a file or a fit.
 */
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
  private static final Key<Boolean> OF_DRIVERS =
      Key.either("of", "drivers", "outcomes").orElse("drivers");
  static final Key<Setting> KEY =
      Key.section(
              "correlation",
              Tables.KEYS,
              DEFAULT,
              SharedTags.KEY,
              OF_DRIVERS,
              PAIRS,
              FIT,
              REPAIR,
              GAUSSIAN,
              DEGREES)
          .orElse(0);

  private final RiskLoader.Risks fitted;
  private final List<Risk> risks;
  private final Tables tables;
  private final Notes notes;
  private final List<List<String>> named = new ArrayList<>();
  private final Set<String> certain;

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
    certain = StatedDependence.certainDrivers(risks);
    matrix = new double[names.size()][names.size()];
    for (int row = 0; row < matrix.length; row++) {
      Arrays.fill(matrix[row], Double.NaN);
      matrix[row][row] = 1;
    }
  }

  static StatedDependence read(Setting setting, RiskLoader.Risks fitted, Tables tables) {
    Copula copula = copula(setting);
    var reader = new CorrelationReader(fitted, tables);
    if (setting.isSection()) {
      reader.readSection(setting);
    } else {
      reader.fill(correlation(setting));
    }
    boolean repair = setting.isSection() && setting.get(REPAIR);
    boolean ofOutcomes = setting.isSection() && !setting.get(OF_DRIVERS);
    Correlation stated =
        new Correlation(reader.names, reader.matrix, ofOutcomes).without(reader.certain);
    return new StatedDependence(
        stated.isValid() ? stated : reader.nearest(stated, repair, setting),
        copula,
        List.copyOf(reader.named),
        repair);
  }

  /** Null for the Gaussian copula. */
  private static @Nullable Copula copula(Setting setting) {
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
      List<String> labels = risks.stream().map(Risk::name).toList();
      List<String> expected = names.stream().filter(name -> !certain.contains(name)).toList();
      CorrelationFile.read(section, labels, expected, tables).forEach(this::set);
    }
    if (section.has(FIT)) {
      section.at(FIT).oneOrMore().forEach(this::fit);
    }
    if (section.has(SharedTags.KEY)) {
      share(section);
    } else if (section.has(DEFAULT) || !section.has(Tables.FILE)) {
      fill(section.get(DEFAULT));
    }
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < i; j++) {
        if (Double.isNaN(matrix[i][j])
            && !certain.contains(names.get(i))
            && !certain.contains(names.get(j))) {
          Setting file = section.at(Tables.FILE);
          throw file.error(
              "has no correlation for %s. Add it, or add a `default` for the pairs that the file lacks.",
              pair(i, j));
        }
      }
    }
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
    set(new CorrelationFile.Entry(first, second, pair.items().get(2).number(), pair.place()));
  }

  private void set(CorrelationFile.Entry entry) {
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
    named.add(List.of(first.name(), second.name()));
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

  /** Fills the pairs that are not given yet with the default, and what their tags add. */
  private void share(Setting section) {
    double usual = section.get(DEFAULT);
    SharedTags shared = SharedTags.read(section, usual, fitted, notes);
    List<List<Risk>> byDriver =
        List.copyOf(
            risks.stream()
                .collect(
                    Collectors.groupingBy(Risk::driver, LinkedHashMap::new, Collectors.toList()))
                .values());
    Set<String> mixed = new TreeSet<>();
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < i; j++) {
        if (Double.isNaN(matrix[i][j])) {
          DoubleSummaryStatistics added = shared.between(byDriver.get(i), byDriver.get(j));
          matrix[i][j] = Math.min(1, usual + added.getAverage());
          matrix[j][i] = matrix[i][j];
          if (added.getMin() < added.getMax()) {
            mixed.add(pair(i, j));
          }
        }
      }
    }
    if (!mixed.isEmpty()) {
      notes.warn(
          "joint risks have one correlation with any other, but their tags give several, so the mean is taken for: %s. To choose, give the pair.",
          mixed);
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
