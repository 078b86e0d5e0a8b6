package dev.riskload.job;

import dev.riskload.fit.CorrelationTable;
import dev.riskload.fit.History;
import dev.riskload.fit.NearestCorrelation;
import dev.riskload.input.Table;
import dev.riskload.input.Words;
import dev.riskload.model.Copula;
import dev.riskload.model.Correlation;
import dev.riskload.model.Risk;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads {@code correlation}: one number, or a default with pairs, a file, or both. */
final class CorrelationReader {
  private static final double ROUNDING = 1e-9;

  private final List<Risk> risks;

  /** The drivers, over which the matrix runs. Columns of one table share theirs. */
  private final List<String> names;

  /** NaN until given. */
  private final double[][] matrix;

  private CorrelationReader(List<Risk> risks) {
    this.risks = risks;
    names = risks.stream().map(Risk::driver).distinct().toList();
    matrix = new double[names.size()][names.size()];
    for (int row = 0; row < matrix.length; row++) {
      Arrays.fill(matrix[row], Double.NaN);
      matrix[row][row] = 1;
    }
  }

  static Correlation read(Setting setting, List<Risk> risks, Reading reading) {
    var reader = new CorrelationReader(risks);
    boolean repair = false;
    if (setting.isSection()) {
      setting.allow(
          Reading.tableKeysAnd(
              "default", "pairs", "fit", "repair", "copula", "degrees_of_freedom"));
      reader.readSection(setting, reading);
      repair = setting.getOrDefault("repair", "false").flag();
    } else {
      reader.fill(setting);
    }
    var correlation = new Correlation(reader.names, reader.matrix);
    return correlation.isValid() ? correlation : nearest(correlation, repair, setting, reading);
  }

  /** Null for the Gaussian copula. */
  static @Nullable Copula copula(Setting setting) {
    if (!setting.isSection()) {
      return null;
    }
    if (setting
        .getOrDefault("copula", "gaussian")
        .choice(List.of("gaussian", "student_t"))
        .equals("gaussian")) {
      setting.refuse(
          "applies only with `copula: student_t`. Add that, or remove this.", "degrees_of_freedom");
      return null;
    }
    return new Copula(setting.get("degrees_of_freedom").between(1, 1e4));
  }

  private void readSection(Setting section, Reading reading) {
    section.find("pairs").ifPresent(pairs -> pairs.items().forEach(this::readPair));
    if (section.has("file")) {
      List<String> labels = risks.stream().map(Risk::name).toList();
      Table table = reading.table(section, labels);
      List<CorrelationTable.Entry> entries = CorrelationTable.entries(table, labels);
      entries.forEach(this::set);
      List<String> absent =
          risks.stream()
              .filter(
                  risk -> risk.name().equals(risk.driver()) && table.find(risk.name()).isEmpty())
              .map(Risk::name)
              .toList();
      if (!absent.isEmpty()) {
        List<String> unused =
            table.header().cells().stream()
                .skip(1)
                .filter(cell -> labels.stream().noneMatch(label -> Table.sameName(label, cell)))
                .map(Words::printable)
                .toList();
        reading.warn(
            table.header().place()
                + ": there is no column for "
                + Words.list(absent)
                + (unused.isEmpty()
                    ? "."
                    : ", and these columns name no risk: " + Words.list(unused) + "."));
      }
    }
    section.find("fit").ifPresent(kinds -> kinds.oneOrMore().forEach(kind -> fit(kind, reading)));
    if (section.has("default") || !section.has("file")) {
      fill(section.getOrDefault("default", "0"));
    }
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < i; j++) {
        if (Double.isNaN(matrix[i][j])) {
          throw section
              .get("file")
              .error(
                  "has no correlation for "
                      + pair(i, j)
                      + ". Add it, or add a `default` for the pairs that the file lacks.");
        }
      }
    }
  }

  /** Fills the pairs that are not given yet, and whose risks both have this kind of history. */
  private void fit(Setting setting, Reading reading) {
    History.Kind kind = setting.choice(History.Kind.class);
    List<Optional<History>> histories =
        names.stream().map(name -> reading.history(name, kind)).toList();
    if (histories.stream().filter(Optional::isPresent).count() < 2) {
      throw setting.error(
          "needs two risks with such data: triangles for residuals, with a `premium` for loss_ratios, or stocks with a `history` for returns. Add them, or remove it.");
    }
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < i; j++) {
        if (Double.isNaN(matrix[i][j])
            && histories.get(i).isPresent()
            && histories.get(j).isPresent()) {
          matrix[i][j] =
              histories.get(i).get().correlation(histories.get(j).get()).orElse(Double.NaN);
          matrix[j][i] = matrix[i][j];
          if (Double.isNaN(matrix[i][j])) {
            reading.warn(
                "too little data is shared to fit the correlation of "
                    + pair(i, j)
                    + " from "
                    + setting.text()
                    + ".");
          }
        }
      }
    }
  }

  private void readPair(Setting pair) {
    if (!pair.isList() || pair.items().size() != 3) {
      throw pair.error("is not two names and a number. Write it as [motor, liability, 0.5].");
    }
    int first = risks.indexOf(RiskReader.named(pair.items().get(0), risks));
    int second = risks.indexOf(RiskReader.named(pair.items().get(1), risks));
    set(new CorrelationTable.Entry(first, second, pair.items().get(2).number(), pair.place()));
  }

  private void set(CorrelationTable.Entry entry) {
    Risk first = risks.get(entry.first());
    Risk second = risks.get(entry.second());
    int i = names.indexOf(first.driver());
    int j = names.indexOf(second.driver());
    if (i == j && entry.first() != entry.second()) {
      throw entry
          .place()
          .error(
              first.name()
                  + " and "
                  + second.name()
                  + " are joint scenarios, whose rows fix their dependence. Leave this pair out.");
    }
    String stated = "the correlation of " + pair(i, j) + " is " + Words.number(entry.value());
    if (Math.abs(entry.value()) > 1 + ROUNDING) {
      throw entry.place().error(stated + ". It must be between -1 and 1.");
    }
    if (Double.isNaN(matrix[i][j])) {
      matrix[i][j] = Math.max(-1, Math.min(1, entry.value()));
      matrix[j][i] = matrix[i][j];
    } else if (Math.abs(matrix[i][j] - entry.value()) > ROUNDING) {
      throw entry
          .place()
          .error(
              stated
                  + (i == j
                      ? ". It must be 1."
                      : " here, but "
                          + Words.number(matrix[i][j])
                          + " elsewhere. Make them agree."));
    }
  }

  private void fill(Setting fallback) {
    double value = fallback.number(rho -> Math.abs(rho) <= 1, "between -1 and 1");
    for (double[] row : matrix) {
      Arrays.setAll(row, column -> Double.isNaN(row[column]) ? value : row[column]);
    }
  }

  private String pair(int i, int j) {
    return names.get(i) + " with " + (i == j ? "itself" : names.get(j));
  }

  private static Correlation nearest(
      Correlation invalid, boolean repair, Setting setting, Reading reading) {
    Correlation nearest = NearestCorrelation.to(invalid);
    double change = 0;
    var shown =
        new StringBuilder(
            "risk,"
                + invalid.names().stream()
                    .map(CorrelationReader::cell)
                    .collect(Collectors.joining(",")));
    for (int i = 0; i < invalid.names().size(); i++) {
      shown.append('\n').append(cell(invalid.names().get(i)));
      for (int j = 0; j < invalid.names().size(); j++) {
        shown.append(',').append(Words.number(nearest.get(i, j)));
        change = Math.max(change, Math.abs(nearest.get(i, j) - invalid.get(i, j)));
      }
    }
    if (!repair) {
      throw setting.error(
          ("is not positive semi-definite (smallest eigenvalue %s), so no risks can have it. Correct it, or add `repair: true` to the section"
                  + " to use the nearest valid matrix, which differs by up to %s:\n%s")
              .formatted(Words.number(invalid.smallestEigenvalue()), Words.number(change), shown));
    }
    reading.warn(
        "the correlation matrix was replaced by the nearest valid one, which differs by up to "
            + Words.number(change)
            + ".");
    return nearest;
  }

  private static String cell(String name) {
    return name.contains(",") || name.contains("\"")
        ? '"' + name.replace("\"", "\"\"") + '"'
        : name;
  }
}
