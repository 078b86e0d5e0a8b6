package dev.riskload.basis;

import dev.riskload.job.JobFiles;
import dev.riskload.job.Keys;
import dev.riskload.job.Notes;
import dev.riskload.job.Setting;
import dev.riskload.job.Specification;
import dev.riskload.job.Tables;
import dev.riskload.model.Currencies;
import dev.riskload.model.RiskModel;
import dev.riskload.pricing.DiscountCurve;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads and fits the data of one job. For its stresses, it does again only what they change. */
public final class Loader {
  private final JobFiles files;
  private final RiskLoader risks;
  private final Memo<DiscountCurve> curves = new Memo<>();
  private final Memo<StatedDependence> correlations = new Memo<>();
  private final Memo<QuotesReader.Fitted> quotes = new Memo<>();

  /** {@code job} is as it was read, for the studies to go on with. */
  public record Loaded(
      Loader loader,
      Setting job,
      Notes notes,
      Assumptions assumptions,
      Basis basis,
      Map<String, List<Double>> returnPeriods) {}

  public Loader(List<RiskModel> models, JobFiles files) {
    this.files = files;
    risks = new RiskLoader(models);
  }

  /** The sections that hold a job's assumptions. */
  public Keys keys() {
    return Keys.of(
        CurrencyReader.KEYS,
        DiscountReader.KEY,
        PricingReader.KEY,
        AssetRule.KEY,
        CorrelationReader.KEY,
        risks.key(),
        Contracts.KEY,
        Contracts.HEDGES,
        PortfolioReader.KEY);
  }

  /** {@code change} comes before the contracts are drawn up, as they may be valid only after it. */
  public Loaded load(Specification terms, Notes notes, Function<Assumptions, Assumptions> change) {
    Setting job = terms.open(notes);
    var tables = new Tables(terms, files, notes);
    // So that the stored job has its sections in the usual order.
    Stream.of(Simulation.KEY, DiscountReader.KEY, AssetRule.KEY).forEach(job::sectionOrEmpty);
    Currencies known =
        CurrencyReader.read(
            job,
            notes,
            (discount, name) ->
                curves.get(
                    () -> List.of(name, discount.content()),
                    notes,
                    () -> DiscountReader.read(discount, name, tables)));
    RiskLoader.Risks fitted = risks.load(job, tables, known);
    fitted.tags().warnOfLookAlikes(notes);
    Setting section = job.get(CorrelationReader.KEY);
    StatedDependence dependence =
        correlations.get(
            () -> List.of(section.content(), fitted.fits(), fitted.tags()),
            notes,
            () -> CorrelationReader.read(section, fitted, tables));
    var read =
        new Assumptions(
            terms,
            known.with(fitted.currencies()),
            fitted.all(),
            fitted.entries(),
            fitted.tags(),
            dependence,
            Map.of());
    Assumptions assumed = change.apply(read);
    // Only the pricings that some unit uses have their quotes read.
    Map<String, QuotesReader.Fitted> used = new HashMap<>();
    Function<Setting, QuotesReader.Fitted> quoted =
        pricing -> used.computeIfAbsent(pricing.path(), path -> fitQuotes(pricing, tables));
    Basis basis = Basis.of(assumed, job, notes, quoted);
    Assumptions settled = assumed.settled(terms.resolvedBy(job), Map.copyOf(used));
    return new Loaded(this, job, notes, settled, basis, risks.returnPeriods(job, fitted));
  }

  private QuotesReader.Fitted fitQuotes(Setting pricing, Tables tables) {
    return quotes.get(
        () -> List.of(pricing.path(), pricing.content()),
        tables.notes(),
        () -> QuotesReader.fit(pricing, tables));
  }
}
