package dev.riskload.run;

import dev.riskload.input.Place;
import dev.riskload.input.Words;
import dev.riskload.job.Assignment;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.text.WordUtils;

/**
 * A job in the making for one table: its sections, and the keys that go beside the table's file.
 */
final class Draft {
  /** A line of a template that stands for the table's keys. */
  static final String TABLE = "@table";

  /** One that stands for the choice of a reserve's spread. */
  static final String UNCERTAINTY = "@uncertainty";

  private static final String PLACEHOLDERS =
      """
      simulation: {paths: 1000000, seed: 1}
      discount: {rate: 0%}            # or a curve file
      pricing: {lambda_per_year: 0.3} # the price of risk
      capital: {var: 0.995}
      correlation: {of: outcomes, default: 0} # between the present values of all the risks
      """;

  private final String kind;
  private List<String> uncertainty = List.of();
  private final String template;

  /** As YAML. */
  private final Map<String, String> keys = new LinkedHashMap<>();

  private final Map<String, String> where = new LinkedHashMap<>();

  /** {@code kind} completes "The file is ...". */
  Draft(String kind, String template) {
    this.kind = kind;
    this.template = template;
  }

  /**
   * One whose only risk is of this model. {@code section} holds the table, if the risk does not.
   */
  static Draft ofRisk(String kind, String name, String model, String section) {
    String table = section.isEmpty() ? TABLE : section + ":\n      " + TABLE;
    return new Draft(
        kind, "risks:\n  " + name + ":\n    model: " + model + "\n    " + table + "\n");
  }

  String kind() {
    return kind;
  }

  Draft with(String key, String text) {
    keys.putIfAbsent(key, scalar(text));
    return this;
  }

  Draft where(String column, String value) {
    where.putIfAbsent(column, value);
    return this;
  }

  /** What the user says replaces what was inferred. */
  void set(Assignment given) {
    if (!given.path().matches("[a-z_]+") || given.value().lines().count() > 1) {
      throw Place.of(given.option())
          .error(
              "%s is not a key that goes beside `file`. Write one such as years=1000 or sheet=Paid.",
              Words.quote(given.path()));
    }
    keys.put(given.path(), given.value());
  }

  boolean hasReserve() {
    return template.contains(UNCERTAINTY);
  }

  void uncertainty(List<String> lines) {
    uncertainty = lines;
  }

  /** Another draft's keys replace its own. */
  void adopt(Draft other) {
    keys.putAll(other.keys);
  }

  /** Returns whether the suggestion of a refusal is one that it does not have yet. */
  boolean take(List<String> suggestion) {
    if (suggestion.size() == 3) {
      return where.putIfAbsent(suggestion.get(1), suggestion.get(2)) == null;
    }
    return suggestion.size() == 2
        && keys.putIfAbsent(suggestion.get(0), scalar(suggestion.get(1))) == null;
  }

  /** The table's keys, a line each. */
  List<String> tableKeys() {
    Map<String, String> all = new LinkedHashMap<>(keys);
    if (!where.isEmpty()) {
      Stream<String> conditions =
          where.entrySet().stream()
              .map(each -> scalar(each.getKey()) + ": " + scalar(each.getValue()));
      all.putIfAbsent("where", conditions.collect(Collectors.joining(", ", "{", "}")));
    }
    return all.entrySet().stream().map(each -> each.getKey() + ": " + each.getValue()).toList();
  }

  String text(String file, LocalDate date, List<String> comments) {
    var text =
        new StringBuilder(
            "# A job to start from. Replace the assumptions below with your own; docs/job-file.md has every key.\n");
    comments.forEach(
        comment ->
            text.append("# ")
                .append(WordUtils.wrap(Words.printable(comment), 98, "\n# ", false))
                .append('\n'));
    text.append("valuation_date: ")
        .append(date)
        .append("      # later rows of a table are left out\n");
    PLACEHOLDERS
        .lines()
        .filter(
            line ->
                template
                    .lines()
                    .noneMatch(own -> own.startsWith(line.substring(0, line.indexOf(':') + 1))))
        .forEach(line -> text.append(line).append('\n'));
    text.append('\n');
    for (String line : template.lines().toList()) {
      Stream<String> table =
          Stream.concat(Stream.of("file: " + quoted(file)), tableKeys().stream());
      Stream<String> lines =
          switch (line.strip()) {
            case TABLE -> table;
            case UNCERTAINTY -> uncertainty.stream();
            default -> Stream.of(line.strip());
          };
      String indent = line.substring(0, line.length() - line.stripLeading().length());
      lines.forEach(each -> text.append(indent).append(each).append('\n'));
    }
    return text.toString();
  }

  /** A YAML scalar that means the text, whatever is in it. */
  static String scalar(String text) {
    return text.matches("[A-Za-z0-9][\\w-]*") && !text.equals("null") ? text : quoted(text);
  }

  private static String quoted(String text) {
    var yaml = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean special = c == '"' || c == '\\' || Character.isISOControl(c);
      yaml.append(special ? "\\u%04x".formatted((int) c) : String.valueOf(c));
    }
    return yaml.append('"').toString();
  }
}
