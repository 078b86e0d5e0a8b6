package dev.riskload.book;

import dev.riskload.model.Variable;
import dev.riskload.pricing.Side;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A member of the total: {@code quantity} of a unit, negative where it is sold short or ceded.
 *
 * @param rate what 1 of the unit's currency is worth in the total's
 */
public record Position(String unit, Side side, double quantity, double rate)
    implements Serializable {
  /** What turns an amount of the unit into one of the position, in the total's currency. */
  public double size() {
    return quantity * rate;
  }

  /** The total is a loss, so an asset that is held counts against it. */
  public double coefficient() {
    return side.sign() * size();
  }

  /** So many of another unit, on the same side and in the same currency. */
  public Position of(String other, double count) {
    return new Position(other, side, count, rate);
  }

  /** The present value of one of the unit. */
  Variable value() {
    return new Variable.Value(unit);
  }

  /** Added in order of name, so that the order in the job file does not reach the last bits. */
  public static Variable sum(List<Position> positions) {
    List<Position> ordered = merged(positions);
    List<Variable> terms = ordered.stream().map(Position::value).toList();
    return new Variable.Sum(terms, ordered.stream().map(Position::coefficient).toList());
  }

  /** One for each unit, in order of name. */
  public static List<Position> merged(List<Position> positions) {
    Map<String, Position> byUnit = new TreeMap<>();
    positions.forEach(
        each -> byUnit.merge(each.unit, each, (a, b) -> a.of(a.unit, a.quantity + b.quantity)));
    return List.copyOf(byUnit.values());
  }
}
