package dev.riskload.job;

import dev.riskload.book.Book;
import dev.riskload.model.Risk;
import dev.riskload.pricing.Family;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads the {@code review} section, and the units' quoted prices. */
final class ReviewReader {
  private ReviewReader() {}

  /** A cover's price is for the cover, and not for its parts or its net. */
  static Map<String, QuotedPrice> prices(Book book, Reading reading) {
    Map<String, QuotedPrice> prices = new LinkedHashMap<>();
    book.units().stream()
        .filter(unit -> !unit.equals(Book.TOTAL) && reading.wholeOf(unit).equals(unit))
        .forEach(
            unit ->
                reading
                    .sectionOf(unit)
                    .find("price")
                    .ifPresent(
                        price -> prices.put(unit, new QuotedPrice(price.number(), price.place()))));
    return prices;
  }

  /** There is a review if the job asks for one. */
  static Optional<Review> read(Setting job, Book book, Reading reading) {
    List<String> units =
        book.units().stream()
            .filter(
                unit ->
                    !unit.equals(Book.TOTAL)
                        && (reading.wholeOf(unit).equals(unit) || book.position(unit).isPresent()))
            .toList();
    return job.find("review")
        .map(
            section -> {
              section.allow("benchmark");
              if (!book.scannedTables().isEmpty()
                  && book.risks().stream().map(Risk::driver).distinct().count() > 1) {
                throw section.error(
                    "cannot combine a table that is read on the executors with other risks. Review the table in a job of its own.");
              }
              return new Review(
                  units,
                  section.find("benchmark").stream()
                      .mapToDouble(value -> value.between(-Family.MAX_LAMBDA, Family.MAX_LAMBDA))
                      .findFirst());
            });
  }
}
