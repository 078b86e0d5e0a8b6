package dev.riskload.book;

import dev.riskload.pricing.Side;
import java.io.Serializable;

/** A member of the total: {@code quantity} of a unit, negative where it is sold short or ceded. */
public record Position(String unit, Side side, double quantity) implements Serializable {
  /** The total is a loss, so an asset that is held counts against it. */
  public double coefficient() {
    return side.sign() * quantity;
  }
}
