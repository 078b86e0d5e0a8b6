package dev.riskload.job;

import dev.riskload.book.Book;
import dev.riskload.book.View;
import dev.riskload.capital.AssetRule;
import dev.riskload.capital.TopDown;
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
    long paths,
    long seed,
    DiscountCurve curve,
    Book book,
    Map<String, List<Pricing>> pricings,
    AssetRule assetRule,
    Optional<TopDown.Rule> topDown,
    List<Measure> measures,
    Map<String, QuotedPrice> prices,
    Optional<Review> review,
    Map<String, List<Double>> returnPeriods,
    List<Parameter> parameters,
    List<String> warnings,
    String resolved,
    Map<String, String> checksums,
    JobSource source) {

  public List<Pricing> pricingsOf(String unit) {
    return Objects.requireNonNull(pricings.get(unit), unit);
  }

  /** Every distribution that the valuation needs. */
  public List<View> views() {
    Stream<View> spots =
        pricings.values().stream()
            .flatMap(List::stream)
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
