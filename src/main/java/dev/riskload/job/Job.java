package dev.riskload.job;

import dev.riskload.book.Book;
import dev.riskload.book.View;
import dev.riskload.capital.AssetRule;
import dev.riskload.capital.TopDown;
import dev.riskload.input.Place;
import dev.riskload.model.StaticRisk;
import dev.riskload.model.Variable;
import dev.riskload.pricing.DiscountCurve;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A job that has been read and validated, with its data fitted.
 *
 * @param pricings for every unit of the book; the first of each is its main one
 * @param topDown how top-down capital is sized, if the job has a target return on equity
 * @param returnPeriods by catastrophe risk
 * @param resolved the job as YAML, with the changes and defaults applied
 * @param checksums the SHA-256 of each file read
 */
public record Job(
    String name,
    LocalDate valuationDate,
    Simulation simulation,
    DiscountCurve curve,
    Book book,
    Map<String, List<Pricing>> pricings,
    AssetRule assetRule,
    Optional<TopDown.Rule> topDown,
    List<Measure> measures,
    Map<String, QuotedPrice> prices,
    Optional<Review> review,
    Map<String, List<Double>> returnPeriods,
    Studies studies,
    List<Parameter> parameters,
    List<String> warnings,
    String resolved,
    Map<String, String> checksums,
    JobSource source) {

  public long seed() {
    return simulation.seed();
  }

  public List<Pricing> pricingsOf(String unit) {
    return Objects.requireNonNull(pricings.get(unit), unit);
  }

  /**
   * The job read again with other assumptions, and without its studies. It starts from the resolved
   * job, since that is all that a repeat of the run will have.
   */
  public Job reread(List<Change> changes, Variation variation) {
    Job again =
        JobReader.readVaried(
            new JobSource(source.file(), Optional.of(resolved), changes), variation);
    again.checksums.forEach(
        (file, checksum) -> {
          if (!checksums.getOrDefault(file, checksum).equals(checksum)) {
            throw Place.of(file)
                .error("this file changed while the job was running. Run it again.");
          }
        });
    return again;
  }

  /** A job that asks only for the fair values and the capital, under other settings. */
  public Job bare(Simulation other, Book part, Map<String, List<Pricing>> priced) {
    return new Job(
        name,
        valuationDate,
        other,
        curve,
        part,
        priced,
        assetRule,
        topDown,
        List.of(),
        prices,
        Optional.empty(),
        Map.of(),
        Studies.NONE,
        parameters,
        warnings,
        resolved,
        checksums,
        source);
  }

  /** With what is known only once its studies have been read. */
  Job with(
      Studies asked,
      List<Parameter> allParameters,
      List<String> allWarnings,
      String allResolved,
      Map<String, String> allChecksums) {
    return new Job(
        name,
        valuationDate,
        simulation,
        curve,
        book,
        pricings,
        assetRule,
        topDown,
        measures,
        prices,
        review,
        returnPeriods,
        asked,
        allParameters,
        allWarnings,
        allResolved,
        allChecksums,
        source);
  }

  /** Every distribution that the valuation needs. */
  public List<View> views() {
    Stream<View> spots =
        book.units().stream()
            .flatMap(unit -> pricingsOf(unit).stream())
            .flatMap(
                pricing ->
                    pricing.source() instanceof Pricing.Spot spot
                        ? Stream.of(
                            book.rankingView(new Variable.Level(spot.stock().name(), spot.time())))
                        : Stream.empty());
    Stream<View> curves =
        returnPeriods.keySet().stream()
            .map(name -> (StaticRisk) book.risk(name).orElseThrow())
            .flatMap(
                risk ->
                    risk.hasEvents()
                        ? Stream.<Variable>of(risk.level(), new Variable.Largest(risk.name()))
                        : Stream.<Variable>of(risk.level()))
            .map(View::of);
    return Stream.of(
            book.views().stream(),
            spots,
            curves,
            review.stream().flatMap(asked -> asked.views(book)))
        .flatMap(views -> views)
        .distinct()
        .toList();
  }
}
