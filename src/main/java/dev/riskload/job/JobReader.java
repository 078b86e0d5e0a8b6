package dev.riskload.job;

import dev.riskload.book.Book;
import dev.riskload.capital.AssetRule;
import dev.riskload.capital.TopDown;
import dev.riskload.contract.Contract;
import dev.riskload.input.Inputs;
import dev.riskload.input.Location;
import dev.riskload.input.Words;
import dev.riskload.model.Copula;
import dev.riskload.model.Risk;
import dev.riskload.pricing.DiscountCurve;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Reads a job file and the data that it names. Every fault is found here, before Spark starts. */
public final class JobReader {
  /** In bytes, of which a character takes up to three once it is escaped or encoded. */
  private static final int LONGEST_FOLDER_NAME = 250;

  private static final List<String> KEYS =
      List.of(
          "name",
          "valuation_date",
          "simulation",
          "discount",
          "pricing",
          "capital",
          "correlation",
          "risks",
          "contracts",
          "hedges",
          "portfolio",
          "review");
  private static final String DEFAULT_LEVEL = "0.995";

  private JobReader() {}

  public static Job read(Location file, List<Change> changes) {
    return new JobSource(file, Optional.empty(), changes).read();
  }

  /** {@code inspector} sees the settings once they have all been read. */
  static Job read(JobSource source, Consumer<Setting> inspector) {
    Read base = readBase(source, Yaml::parseFile, Variation.NONE);
    Studies studies = StudiesReader.read(base.root, base.job, base.reading);
    inspector.accept(base.root);
    Map<String, String> checksums = new LinkedHashMap<>(base.job.checksums());
    studies.stresses().forEach(stress -> checksums.putAll(stress.job().checksums()));
    List<Parameter> parameters =
        base.job.parameters().stream()
            .filter(
                parameter ->
                    studies.solvency().isPresent()
                        || !parameter.name().startsWith(SolvencyReader.YEARLY_ERROR))
            .toList();
    return base.job.with(
        studies, parameters, base.reading.warnings(), Yaml.format(base.root), checksums);
  }

  static Job readVaried(JobSource source, Variation variation) {
    // The lines of a resolved job are not those of the file.
    return readBase(source, (text, file) -> Yaml.parseValue(text, file, ""), variation).job;
  }

  /** A job without its studies, and what they are read from. */
  private record Read(Job job, Setting root, Reading reading) {}

  private static Read readBase(
      JobSource source, BiFunction<String, String, Setting> parser, Variation variation) {
    Location file = source.file();
    Set<String> warnings = new LinkedHashSet<>();
    var inputs = new Inputs(warnings::add);
    String text = source.text().orElseGet(() -> inputs.job(file));
    Setting job = parser.apply(text, file.toString());
    if (job.isEmpty()) {
      throw job.error("is empty. Give it a `risks` section.");
    }
    source.changes().forEach(change -> change.applyTo(job));
    job.allow(Stream.concat(KEYS.stream(), StudiesReader.KEYS.stream()).toList());

    Setting name = job.getOrDefault("name", file.fileName().replaceFirst("(?<=.)\\.[^.]*$", ""));
    Reading.requireName(name.text(), name);
    if (name.text().chars().map(c -> c < 128 && Character.isLetterOrDigit(c) ? 1 : 3).sum()
        > LONGEST_FOLDER_NAME) {
      throw name.error("is too long to name a folder. Shorten it.");
    }
    LocalDate date =
        job.getOrDefault("valuation_date", LocalDate.now(ZoneOffset.UTC).toString()).date();
    Setting simulation = job.sectionOrEmpty("simulation");

    var reading = new Reading(file, inputs, date, warnings);
    reading.discountBy(
        variation.curve().apply(DiscountReader.read(job.sectionOrEmpty("discount"), reading)));
    Setting capital = job.sectionOrEmpty("capital");
    AssetRule assetRule = assetRule(capital);
    Optional<TopDown.Rule> topDown = topDown(capital, reading.curve());
    Book book = book(job, reading, variation);
    Map<String, List<Pricing>> pricings = PricingReader.read(job, book, reading);
    List<Measure> measures = MeasureReader.read(book, reading);

    Job read =
        new Job(
            name.text(),
            date,
            SimulationReader.read(simulation, book, pricings),
            reading.curve(),
            book,
            pricings,
            assetRule,
            topDown,
            measures,
            ReviewReader.prices(book, reading),
            ReviewReader.read(job, book, reading),
            RiskReader.returnPeriods(reading),
            Studies.NONE,
            reading.parameters(),
            reading.warnings(),
            Yaml.format(withoutStudies(job)),
            inputs.checksums(),
            new JobSource(file, Optional.of(text), source.changes()));
    return new Read(read, job, reading);
  }

  private static Setting withoutStudies(Setting job) {
    Setting base = Setting.section("", job.place());
    base.entries().putAll(job.entries());
    StudiesReader.KEYS.forEach(base.entries()::remove);
    return base;
  }

  private static Book book(Setting job, Reading reading, Variation variation) {
    List<Risk> risks = variation.risks().apply(RiskReader.read(job.get("risks"), reading));
    List<Contract> payoffs =
        job.find("contracts")
            .map(section -> ContractReader.read(section, risks, reading))
            .orElse(List.of());
    Setting dependence = job.getOrDefault("correlation", "0");
    Copula copula = CorrelationReader.copula(dependence);
    List<Contract> contracts = new ArrayList<>(payoffs);
    job.find("hedges")
        .ifPresent(
            hedges ->
                hedges
                    .entries()
                    .forEach(
                        (name, section) ->
                            contracts.add(
                                HedgeReader.read(
                                    name, section, risks, payoffs, copula == null, reading))));

    return new Book(
        risks,
        variation.correlation().apply(CorrelationReader.read(dependence, risks, reading)),
        copula,
        List.copyOf(contracts),
        PortfolioReader.read(job, risks, contracts, reading),
        reading.scanned());
  }

  private static AssetRule assetRule(Setting capital) {
    capital.allow("var", "tvar", "assets", "target_roe", "yearly", "discounted");
    String key = capital.whichOf("var", "tvar", "assets").orElse("var");
    if (key.equals("assets")) {
      return new AssetRule(
          AssetRule.Basis.AMOUNT, Double.parseDouble(DEFAULT_LEVEL), capital.get(key).positive());
    }
    double level =
        capital
            .getOrDefault(key, DEFAULT_LEVEL)
            .number(
                value -> value >= 0.5 && value < 1,
                "at least 0.5 and below 1, such as 0.995 or 99.5%");
    return new AssetRule(key.equals("var") ? AssetRule.Basis.VAR : AssetRule.Basis.TVAR, level, 0);
  }

  static Optional<TopDown.Rule> topDown(Setting capital, DiscountCurve curve) {
    if (!capital.has("target_roe")) {
      capital.refuse(
          "applies only with `target_roe`. Add that, or remove this.", "yearly", "discounted");
      return Optional.empty();
    }
    boolean byPayment =
        capital
            .getOrDefault("yearly", "average_unpaid")
            .choice(List.of("average_unpaid", "payment"))
            .equals("payment");
    return Optional.of(
        new TopDown.Rule(
            targetRoe(capital.get("target_roe"), curve),
            byPayment,
            capital.getOrDefault("discounted", "false").flag()));
  }

  static double targetRoe(Setting target, DiscountCurve curve) {
    double riskFree = TopDown.riskFreeReturn(curve);
    target.number(
        value -> value > riskFree, "above the risk-free return of " + Words.number(riskFree));
    return target.fraction(1);
  }
}
