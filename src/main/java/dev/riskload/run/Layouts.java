package dev.riskload.run;

import dev.riskload.input.Cells;
import dev.riskload.input.Dates;
import dev.riskload.input.Meaning;
import dev.riskload.input.Numbers;
import dev.riskload.input.Table;
import dev.riskload.job.RowDates;
import dev.riskload.model.Indexed;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/** Tells from its headings and its cells which of the tables that jobs read a file is. */
final class Layouts {
  /** Names by which the header, and the sheet, of most such tables can be found. */
  static final List<String> USUAL_NAMES =
      List.of(
          "origin",
          "AccidentYear",
          "accident_year",
          "AY",
          "development",
          "DevelopmentLag",
          "EventId",
          "event_id",
          "Rate",
          "ReturnPeriod",
          "Close",
          "Euro");

  private static final String EXAMPLE = "{model: reserve, payments: [60, 40], volatility: 10%}";
  private static final String EXAMPLE_RISK = "risks:\n  example: " + EXAMPLE + "\n";
  private static final String ROW_NUMBER =
      "|x|unnamed 0|row( ?names?)?|index|id|n|no|(scenario|sim|simulation|trial|iteration|path|run|sample|year)( (id|no|number))?";

  private final Table table;

  Layouts(Table table) {
    this.table = table;
  }

  /** The more particular layouts are tried first. */
  Optional<Draft> recognise() {
    Stream<Supplier<Optional<Draft>>> kinds =
        Stream.of(
            this::correlations,
            this::catastrophe,
            this::headedTriangle,
            this::parYields,
            this::quotes,
            this::spotRates,
            this::shapedTriangle,
            () -> hasTwoPeriods() ? Optional.empty() : prices().or(this::claims).or(this::sample));
    return kinds.flatMap(kind -> kind.get().stream()).findFirst();
  }

  private Optional<Draft> correlations() {
    int first = table.rows().stream().flatMapToInt(Table.Row::filled).min().orElse(0);
    List<String> labels = table.rows().stream().map(row -> row.text(first)).toList();
    if (labels.size() < 2
        || !table.rows().get(0).text(first + 1).matches("1([.,]0*)?|100([.,]0*)?%")
        || labels.stream().anyMatch(Cells::isNumber)
        || !labels.equals(table.header().cells().stream().skip(first + 1L).toList())) {
      return Optional.empty();
    }
    String risks =
        labels.stream()
            .map(name -> "  " + Draft.scalar(name) + ": " + EXAMPLE + "\n")
            .collect(Collectors.joining());
    return Optional.of(
        new Draft(
            "a matrix of correlations, here between example risks",
            "correlation:\n  " + Draft.TABLE + "\nrisks:\n" + risks));
  }

  private Optional<Draft> catastrophe() {
    boolean events = has("event( (id|no))?");
    if (has("return period( .*)?|rp")) {
      var draft = Draft.ofRisk("an exceedance curve", "losses", "exceedance_curve", "");
      Optional<String> type = named("ep type|curve( type)?|type");
      Optional<String> aggregate = named("(.* )?aep( .*)?");
      aggregate
          .or(() -> named("(.* )?oep( .*)?"))
          .ifPresent(
              loss ->
                  draft
                      .with("curve", aggregate.isPresent() ? "aggregate" : "occurrence")
                      .with("loss", loss));
      for (String kind : List.of("3", "AEP", "1", "OEP")) {
        type.filter(name -> hasValue(name, kind))
            .ifPresent(
                name ->
                    draft
                        .where(name, kind)
                        .with("curve", kind.matches("3|AEP") ? "aggregate" : "occurrence"));
      }
      named("ep calc")
          .filter(name -> hasValue(name, "2"))
          .ifPresent(name -> draft.where(name, "2"));
      return Optional.of(draft);
    }
    if (has("(event |annual )?rate( .*)?|frequency")
        && (events || has("id|mean( loss)?|loss|persp value"))) {
      return Optional.of(Draft.ofRisk("an event loss table", "losses", "event_table", ""));
    }
    if ((events || has("period weight|period no") || skipsYears())
        && has("period( no)?|year( id)?|trial")) {
      return Optional.of(Draft.ofRisk("a year loss table", "losses", "year_table", ""));
    }
    if (events) {
      String kind =
          "a table of losses by event, which needs a table of the years in which each occurs, as `occurrences`, and their number, as `years`";
      return Optional.of(Draft.ofRisk(kind, "losses", "year_table", ""));
    }
    return Optional.empty();
  }

  /** Whether simulated years are missing or repeat, so that a row is not one whole year. */
  private boolean skipsYears() {
    int column = named("period|year( id)?|trial").map(table::column).orElse(-1);
    if (column < 0
        || !table.mostly(column, text -> text.matches("\\d{1,9}"))
        || IntStream.of(RowDates.candidates(table, true)).anyMatch(dated -> dated == column)) {
      return false;
    }
    var years =
        table.rows().stream()
            .map(row -> row.text(column))
            .filter(text -> text.matches("\\d{1,9}"))
            .mapToLong(Long::parseLong)
            .summaryStatistics();
    return years.getMax() - years.getMin() + 1 != years.getCount()
        && !table.columns().anyMatch(other -> Meaning.DEVELOPMENT.isIn(table.name(other)))
        && numberedHeadings() < 2;
  }

  private Optional<Draft> headedTriangle() {
    boolean origin = table.columns().anyMatch(column -> Meaning.ORIGIN.isIn(table.name(column)));
    boolean development =
        table.columns().anyMatch(column -> Meaning.DEVELOPMENT.isIn(table.heading(column)));
    return (origin && development) || ((origin || development) && numberedHeadings() > 2)
        ? Optional.of(triangle())
        : Optional.empty();
  }

  /** Numbered columns, and a corner that is empty or filled. */
  private Optional<Draft> shapedTriangle() {
    List<Table.Row> rows = table.rows();
    ToLongFunction<Table.Row> amounts =
        row ->
            row.cells().stream()
                .skip(1)
                .filter(cell -> Cells.isNumber(cell) && !cell.matches("0[.,]?0*"))
                .distinct()
                .count();
    long most = rows.stream().mapToLong(amounts).max().orElse(0);
    boolean tapers =
        rows.stream().mapToLong(amounts).distinct().count()
            > Math.max(2, Math.min(rows.size(), most) / 3);
    return numberedHeadings() > 2 && tapers ? Optional.of(triangle()) : Optional.empty();
  }

  private Draft triangle() {
    var draft =
        new Draft(
            "a triangle, or a listing of payments",
            """
        risks:
          losses:
            model: reserve              # Mack's standard error sets its volatility
            triangle:
              @table
              # tail: fit               # or a factor, for development after the last age
        """);
    named("lob|line( of business)?|segment").ifPresent(line -> draft.with("by", line));
    return draft;
  }

  /** Rows that are placed in time twice may be a triangle's, under names that are not known. */
  private boolean hasTwoPeriods() {
    Predicate<String> isPeriod =
        text ->
            Dates.isDate(text)
                || text.matches(
                    "(?i)(19|20)\\d\\d([-/ ]?([qhm]?\\d\\d?|\\d{4}))?|[qh]\\d\\W?\\d+|\\p{L}{3}\\W\\d+");
    IntStream periods =
        table
            .columns()
            .filter(
                column ->
                    table.mostly(column, isPeriod)
                        && !Meaning.YEARS.isIn(table.name(column))
                        && !soundsLikeLosses(column));
    return periods
            .filter(
                column ->
                    !words(column)
                        .matches(".*(report|notif|clos|open|expir|incept|effective|updat).*"))
            .count()
        > 1;
  }

  private Optional<Draft> parYields() {
    long terms =
        table
            .columns()
            .filter(
                column ->
                    words(column).matches("(bc )?[\\d ]+(m|mo|months?|y|yr|years?)|dgs \\d+( mo)?"))
            .count();
    return terms > 1 && RowDates.candidates(table, false).length > 0
        ? Optional.of(curve("par yields by date").with("kind", "par"))
        : Optional.empty();
  }

  private Optional<Draft> spotRates() {
    int[] rates =
        numeric()
            .filter(
                column ->
                    !words(column)
                        .matches("(term|tenor|maturity|years?|months?|country|main menu)( .*)?"))
            .toArray();
    boolean terms =
        has("(term|tenor|maturity)( .*)?|main menu")
            || (has("country") && has("euro"))
            || (has("years?|months?") && has(".*(spot|zero|rate|yield).*"));
    if (!terms || rates.length == 0) {
      return Optional.empty();
    }
    int[] chosen =
        table.narrowed(
            rates,
            List.of(
                column -> words(column).matches("euro|.*(spot|zero).*"),
                column -> words(column).matches(".*(rate|yield).*")));
    Draft draft = curve("spot rates by term").with("kind", "spot");
    return Optional.of(chosen.length == 1 ? draft.with("column", table.name(chosen[0])) : draft);
  }

  private static Draft curve(String kind) {
    return new Draft(
        kind + ", here discounting an example risk",
        "discount:\n  " + Draft.TABLE + "\n" + EXAMPLE_RISK);
  }

  private Optional<Draft> quotes() {
    Optional<String> loss = named("(el|expected loss)( .*)?");
    Optional<String> spread = named("(.* )?spread( .*)?").or(() -> named("(coupon|yield)( .*)?"));
    if (loss.isEmpty() || spread.isEmpty()) {
      return Optional.empty();
    }
    var draft =
        new Draft(
            "quoted spreads, here pricing an example risk",
            "pricing:\n  lambda: implied\n  quotes:\n    " + Draft.TABLE + "\n" + EXAMPLE_RISK);
    draft.with("expected_loss", loss.get()).with("spread", spread.get());
    named("probability of (attachment|first loss)|attachment prob\\w*|pfl")
        .ifPresent(name -> draft.with("attachment_probability", name));
    return Optional.of(draft);
  }

  private Optional<Draft> prices() {
    int[] priced =
        numeric()
            .filter(
                column ->
                    words(column)
                        .matches("(adj\\w* )?(close|closing price|price|last|nav|level)( .*)?"))
            .toArray();
    int[] found =
        table.narrowed(
            priced.length > 0 ? priced : amounts().filter(this::drifts).toArray(),
            List.of(
                column -> words(column).startsWith("adj"),
                column -> words(column).startsWith("close")));
    if (found.length == 0
        || (priced.length == 0 && IntStream.of(found).anyMatch(this::soundsLikeLosses))) {
      return Optional.empty();
    }
    if (found.length == 1) {
      return Optional.of(
          Draft.ofRisk("a history of prices", "stock", "stock", "history")
              .with("column", table.name(found[0])));
    }
    return Optional.of(
        new Draft(
            "a history of several prices",
            eachColumn(found, "    model: stock\n    history:\n", "      ")));
  }

  /** Whether each value is positive and near the one before it, and far nearer than to the rest. */
  private boolean drifts(int column) {
    Numbers numbers = table.numbers(column);
    double[] logs =
        table.rows().stream()
            .mapToDouble(row -> StrictMath.log(numbers.parse(row.text(column))))
            .filter(Double::isFinite)
            .toArray();
    double[] moves = Indexed.array(Math.max(0, logs.length - 1), i -> logs[i + 1] - logs[i]);
    boolean bothWays =
        DoubleStream.of(moves).anyMatch(move -> move > 0)
            && DoubleStream.of(moves).anyMatch(move -> move < 0);
    return moves.length >= 10
        && bothWays
        && StatUtils.variance(moves) < Math.min(0.01, 0.75 * StatUtils.variance(logs));
  }

  private Optional<Draft> claims() {
    int[] dates =
        table.narrowed(
            RowDates.candidates(table, true),
            List.of(
                column -> !Meaning.LATER_DATE.isIn(table.name(column)),
                column -> Meaning.ORIGIN.isIn(table.name(column)),
                column -> !Meaning.YEARS.isIn(table.name(column))));
    boolean yearly =
        dates.length > 0
            && !table.mostly(dates[0], Dates::mayBeDate)
            && table.rows().stream().map(row -> row.text(dates[0])).distinct().count()
                == table.rows().size();
    int[] losses = losses();
    boolean items = has("claim( (id|no|nr|number|ref\\w*))?|lob|line( of business)?|peril|cause");
    if (losses.length != 1
        || !soundsLikeLosses(losses[0])
        || !(items || (dates.length > 0 && !yearly))) {
      return Optional.empty();
    }
    Draft draft =
        Draft.ofRisk("a listing of claims", "losses", "compound", "claims")
            .with("column", table.name(losses[0]));
    return Optional.of(dates.length == 1 ? draft.with("date", table.name(dates[0])) : draft);
  }

  private Optional<Draft> sample() {
    int[] losses = losses();
    int[] amounts = amounts().toArray();
    boolean bare =
        table
            .columns()
            .allMatch(
                column ->
                    IntStream.of(amounts).anyMatch(amount -> amount == column)
                        || words(column).matches(ROW_NUMBER)
                        || isWeight(column));
    if (has("[\\d ]+")
        || table.columns().anyMatch(column -> Meaning.DEVELOPMENT.isIn(table.name(column)))) {
      return Optional.empty();
    }
    if (amounts.length > 1 && bare && has("(scenario|sim|simulation|trial|iteration)( .*)?")) {
      int[] parts =
          IntStream.of(amounts).filter(column -> !words(column).equals("total")).toArray();
      return Optional.of(
          new Draft(
              "a table of joint scenarios, a row for each",
              eachColumn(parts, "    model: sample\n", "    ")));
    }
    return losses.length == 1 && (bare || soundsLikeLosses(losses[0]))
        ? Optional.of(
            Draft.ofRisk(
                    "a sample, in which each row is one outcome of the whole risk",
                    "losses",
                    "sample",
                    "")
                .with("column", table.name(losses[0])))
        : Optional.empty();
  }

  private String eachColumn(int[] columns, String opening, String indent) {
    return IntStream.of(columns)
        .mapToObj(table::name)
        .map(Draft::scalar)
        .map(
            name ->
                "  "
                    + name
                    + ":\n"
                    + opening
                    + indent
                    + Draft.TABLE
                    + "\n"
                    + indent
                    + "column: "
                    + name
                    + "\n")
        .collect(Collectors.joining("", "risks:\n", ""));
  }

  private int[] losses() {
    return table.narrowed(
        amounts().toArray(),
        List.of(
            this::soundsLikeLosses,
            column -> words(column).matches("(total )?loss|total"),
            column -> Meaning.INCURRED.isIn(table.name(column))));
  }

  private boolean soundsLikeLosses(int column) {
    return Stream.of(Meaning.AMOUNT, Meaning.PAID, Meaning.INCURRED)
            .anyMatch(meaning -> meaning.isIn(table.name(column)))
        && !words(column).matches("(obs )?values?");
  }

  /** The numeric columns that are not numbers of rows, dates or weights. */
  private IntStream amounts() {
    int[] dates = RowDates.candidates(table, true);
    return numeric()
        .filter(
            column ->
                !words(column).matches(ROW_NUMBER)
                    && IntStream.of(dates).noneMatch(date -> date == column)
                    && !isWeight(column)
                    && Stream.of(Meaning.IDENTIFIER, Meaning.PREMIUM)
                        .noneMatch(meaning -> meaning.isIn(table.name(column))));
  }

  private boolean isWeight(int column) {
    return Meaning.WEIGHT.isIn(table.name(column)) || table.sumsToOne(column, table.rows());
  }

  private IntStream numeric() {
    return table.columns().filter(column -> table.mostly(column, Cells::isNumber));
  }

  /** In the header, or in the row below it if that is where they are. */
  private long numberedHeadings() {
    Stream<Table.Row> rows =
        Stream.concat(
            Stream.of(table.header()),
            table.rows().stream()
                .limit(1)
                .filter(row -> row.text(0).isEmpty() || Meaning.DEVELOPMENT.isIn(row.text(0))));
    return rows.mapToLong(row -> row.cells().stream().filter(Cells::hasDigit).count())
        .max()
        .orElse(0);
  }

  private boolean hasValue(String name, String value) {
    int column = table.column(name);
    return table.rows().stream()
        .anyMatch(row -> Cells.folded(row.text(column)).equalsIgnoreCase(value));
  }

  private boolean has(String words) {
    return named(words).isPresent();
  }

  private Optional<String> named(String words) {
    return table
        .columns()
        .filter(
            column ->
                words(column).matches(words)
                    || words(column).matches(words.replace("( .*)?", "").replace(" ", "")))
        .mapToObj(table::name)
        .findFirst();
  }

  private String words(int column) {
    return Meaning.words(table.header().text(column));
  }
}
