package dev.riskload.job;

import dev.riskload.book.Book;
import dev.riskload.capital.AssetRule;
import dev.riskload.pricing.DiscountCurve;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;

/**
 * A job that has been read and validated, with its data fitted.
 *
 * @param loadings by unit name, for every unit of the book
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
    Map<String, Loading> loadings,
    AssetRule assetRule,
    OptionalDouble targetRoe,
    List<Parameter> parameters,
    List<String> warnings,
    String resolved,
    Map<String, String> checksums) {

  public Loading loading(String unit) {
    return Objects.requireNonNull(loadings.get(unit), unit);
  }
}
