package dev.riskload.run;

import dev.riskload.input.Cells;
import dev.riskload.input.Dates;
import dev.riskload.input.Meaning;
import dev.riskload.input.Table;
import dev.riskload.job.RowDates;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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

  private final Table table;
  private final Clues clues;

  Layouts(Table table) {
    this.table = table;
    clues = new Clues(table);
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
            () ->
                clues.hasTwoPeriods()
                    ? Optional.empty()
                    : prices().or(this::claims).or(this::sample));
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
            "correlation:\n  of: outcomes\n  " + Draft.TABLE + "\nrisks:\n" + risks));
  }

  private Optional<Draft> catastrophe() {
    boolean events = clues.has("event( (id|no))?");
    if (clues.has("return period( .*)?|rp")) {
      var draft = Draft.ofRisk("an exceedance curve", "losses", "exceedance_curve", "");
      Optional<String> type = clues.named("ep type|curve( type)?|type");
      Optional<String> aggregate = clues.named("(.* )?aep( .*)?");
      aggregate
          .or(() -> clues.named("(.* )?oep( .*)?"))
          .ifPresent(
              loss ->
                  draft
                      .with("curve", aggregate.isPresent() ? "aggregate" : "occurrence")
                      .with("loss", loss));
      for (String kind : List.of("3", "AEP", "1", "OEP")) {
        type.filter(name -> clues.hasValue(name, kind))
            .ifPresent(
                name ->
                    draft
                        .where(name, kind)
                        .with("curve", kind.matches("3|AEP") ? "aggregate" : "occurrence"));
      }
      clues
          .named("ep calc")
          .filter(name -> clues.hasValue(name, "2"))
          .ifPresent(name -> draft.where(name, "2"));
      return Optional.of(draft);
    }
    if (clues.has("(event |annual )?rate( .*)?|frequency")
        && (events || clues.has("id|mean( loss)?|loss|persp value"))) {
      return Optional.of(Draft.ofRisk("an event loss table", "losses", "event_table", ""));
    }
    if ((events || clues.has("period weight|period no") || clues.skipsYears())
        && clues.has("period( no)?|year( id)?|trial")) {
      return Optional.of(Draft.ofRisk("a year loss table", "losses", "year_table", ""));
    }
    if (events) {
      String kind =
          "a table of losses by event, which needs a table of the years in which each occurs, as `occurrences`, and their number, as `years`";
      return Optional.of(Draft.ofRisk(kind, "losses", "year_table", ""));
    }
    return Optional.empty();
  }

  private Optional<Draft> headedTriangle() {
    boolean origin = table.columns().anyMatch(column -> Meaning.ORIGIN.isIn(table.name(column)));
    boolean development =
        table.columns().anyMatch(column -> Meaning.DEVELOPMENT.isIn(table.heading(column)));
    return (origin && development) || ((origin || development) && clues.numberedHeadings() > 2)
        ? Optional.of(triangle())
        : Optional.empty();
  }

  /** Numbered columns over rows that taper; or cells that do, in long form. */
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
    if (clues.numberedHeadings() > 2 && tapers) {
      return Optional.of(triangle());
    }
    List<Integer> grid = clues.grid();
    return grid.isEmpty()
        ? Optional.empty()
        : Optional.of(
            triangle()
                .with("origin", table.name(grid.get(0)))
                .with("development", table.name(grid.get(1))));
  }

  private Draft triangle() {
    var draft =
        new Draft(
            "a triangle, or a listing of payments",
            """
        risks:
          losses:
            model: reserve
            @uncertainty
            triangle:
              @table
              # tail: fit               # or a factor, for development after the last age
        """);
    clues.named("lob|line( of business)?|segment").ifPresent(line -> draft.with("by", line));
    return draft;
  }

  private Optional<Draft> parYields() {
    long terms =
        table
            .columns()
            .filter(
                column ->
                    clues
                        .words(column)
                        .matches("(bc )?[\\d ]+(m|mo|months?|y|yr|years?)|dgs \\d+( mo)?"))
            .count();
    return terms > 1 && RowDates.candidates(table, false).length > 0
        ? Optional.of(curve("par yields by date").with("kind", "par"))
        : Optional.empty();
  }

  private Optional<Draft> spotRates() {
    int[] rates =
        clues
            .numeric()
            .filter(
                column ->
                    !clues
                        .words(column)
                        .matches("(term|tenor|maturity|years?|months?|country|main menu)( .*)?"))
            .toArray();
    boolean terms =
        clues.has("(term|tenor|maturity)( .*)?|main menu")
            || (clues.has("country") && clues.has("euro"))
            || (clues.has("years?|months?") && clues.has(".*(spot|zero|rate|yield).*"));
    if (!terms || rates.length == 0) {
      return Optional.empty();
    }
    int[] chosen =
        table.narrowed(
            rates,
            List.of(
                column -> clues.words(column).matches("euro|.*(spot|zero).*"),
                column -> clues.words(column).matches(".*(rate|yield).*")));
    Draft draft = curve("spot rates by term").with("kind", "spot");
    return Optional.of(chosen.length == 1 ? draft.with("column", table.name(chosen[0])) : draft);
  }

  private static Draft curve(String kind) {
    return new Draft(
        kind + ", here discounting an example risk",
        "discount:\n  " + Draft.TABLE + "\n" + EXAMPLE_RISK);
  }

  private Optional<Draft> quotes() {
    Optional<String> loss = clues.named("(el|expected loss)( .*)?");
    Optional<String> spread =
        clues.named("(.* )?spread( .*)?").or(() -> clues.named("(coupon|yield)( .*)?"));
    if (loss.isEmpty() || spread.isEmpty()) {
      return Optional.empty();
    }
    var draft =
        new Draft(
            "quoted spreads, here pricing an example risk",
            "pricing:\n  lambda: implied\n  quotes:\n    " + Draft.TABLE + "\n" + EXAMPLE_RISK);
    draft.with("expected_loss", loss.get()).with("spread", spread.get());
    clues
        .named("probability of (attachment|first loss)|attachment prob\\w*|pfl")
        .ifPresent(name -> draft.with("attachment_probability", name));
    return Optional.of(draft);
  }

  private Optional<Draft> prices() {
    int[] priced =
        clues
            .numeric()
            .filter(
                column ->
                    clues
                        .words(column)
                        .matches("(adj\\w* )?(close|closing price|price|last|nav|level)( .*)?"))
            .toArray();
    int[] found =
        table.narrowed(
            priced.length > 0 ? priced : clues.amounts().filter(clues::drifts).toArray(),
            List.of(
                column -> clues.words(column).startsWith("adj"),
                column -> clues.words(column).startsWith("close")));
    if (found.length == 0
        || (priced.length == 0 && IntStream.of(found).anyMatch(clues::soundsLikeLosses))) {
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
    int[] losses = clues.losses();
    boolean items =
        clues.has("claim( (id|no|nr|number|ref\\w*))?|lob|line( of business)?|peril|cause");
    if (losses.length != 1
        || !clues.soundsLikeLosses(losses[0])
        || !(items || (dates.length > 0 && !yearly))) {
      return Optional.empty();
    }
    Draft draft =
        Draft.ofRisk("a listing of claims", "losses", "compound", "claims")
            .with("column", table.name(losses[0]));
    return Optional.of(dates.length == 1 ? draft.with("date", table.name(dates[0])) : draft);
  }

  private Optional<Draft> sample() {
    int[] losses = clues.losses();
    int[] amounts = clues.amounts().toArray();
    boolean bare =
        table
            .columns()
            .allMatch(
                column ->
                    IntStream.of(amounts).anyMatch(amount -> amount == column)
                        || clues.words(column).matches(Clues.ROW_NUMBER)
                        || clues.isWeight(column));
    if (clues.has("[\\d ]+")
        || table.columns().anyMatch(column -> Meaning.DEVELOPMENT.isIn(table.name(column)))) {
      return Optional.empty();
    }
    if (amounts.length > 1
        && bare
        && clues.has("(scenario|sim|simulation|trial|iteration)( .*)?")) {
      int[] parts =
          IntStream.of(amounts).filter(column -> !clues.words(column).equals("total")).toArray();
      return Optional.of(
          new Draft(
              "a table of joint scenarios, a row for each",
              eachColumn(parts, "    model: sample\n", "    ")));
    }
    return losses.length == 1 && (bare || clues.soundsLikeLosses(losses[0]))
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
}
