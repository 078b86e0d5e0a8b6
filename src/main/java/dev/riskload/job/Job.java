package dev.riskload.job;

import dev.riskload.book.Book;
import dev.riskload.book.View;
import dev.riskload.capital.AssetRule;
import dev.riskload.model.Variable;
import dev.riskload.pricing.DiscountCurve;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * A job that has been read and validated, with its data fitted.
 *
 * @param pricings for every unit of the book; the first of each is its main one
 * @param targetRoe the target return on equity, which turns on top-down capital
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
    OptionalDouble targetRoe,
    Optional<Review> review,
    List<Parameter> parameters,
    List<String> warnings,
    String resolved,
    Map<String, String> checksums) {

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
    return Stream.of(
            book.views().stream(),
            spots,
            review.isPresent() ? Review.views(book) : Stream.<View>empty())
        .flatMap(views -> views)
        .distinct()
        .toList();
  }
}
