package dev.riskload.book;

import dev.riskload.model.Variable;
import dev.riskload.pricing.Side;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;

/** A member of the total: {@code quantity} of a unit, negative where it is sold short or ceded. */
public record Position(String unit, Side side, double quantity) implements Serializable {
  /** The total is a loss, so an asset that is held counts against it. */
  public double coefficient() {
    return side.sign() * quantity;
  }

  /** Added in order of name, so that the order in the job file does not reach the last bits. */
  public static Variable sum(List<Position> positions) {
    List<Position> ordered = byName(positions);
    return new Variable.Sum(
        ordered.stream().<Variable>map(position -> new Variable.Value(position.unit)).toList(),
        ordered.stream().map(Position::coefficient).toList());
  }

  public static List<Position> byName(List<Position> positions) {
    return positions.stream().sorted(Comparator.comparing(Position::unit)).toList();
  }
}
