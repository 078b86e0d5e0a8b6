package dev.riskload.book;

import dev.riskload.contract.Contract;
import dev.riskload.model.Variable;
import dev.riskload.pricing.Side;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** A member of the total: {@code quantity} of a unit, negative where it is sold short or ceded. */
public record Position(String unit, Side side, double quantity) implements Serializable {
  /** The total is a loss, so an asset that is held counts against it. */
  public double coefficient() {
    return side.sign() * quantity;
  }

  /** The present value of one of the unit. */
  Variable value() {
    return new Variable.Value(unit);
  }

  /** Added in order of name, so that the order in the job file does not reach the last bits. */
  public static Variable sum(List<Position> positions) {
    List<Position> ordered = byName(positions);
    List<Variable> terms = ordered.stream().map(Position::value).toList();
    return new Variable.Sum(terms, ordered.stream().map(Position::coefficient).toList());
  }

  /** With each net of a cover replaced by what it is the net of, in order of name. */
  public static List<Position> beforeCovers(List<Position> positions, List<Contract> contracts) {
    Map<String, Position> gross = new TreeMap<>();
    Deque<Position> open = new ArrayDeque<>(byName(positions));
    while (!open.isEmpty()) {
      Position next = open.pop();
      Optional<Contract> own =
          contracts.stream().filter(c -> c.name().equals(next.unit)).findFirst();
      Optional<Contract.Parts> net = own.flatMap(Contract::parts).filter(Contract.Parts::isNet);
      if (net.isPresent()) {
        net.get().added().forEach(unit -> open.add(new Position(unit, next.side, next.quantity)));
      } else {
        gross.merge(
            next.unit, next, (a, b) -> new Position(a.unit, a.side, a.quantity + b.quantity));
      }
    }
    return List.copyOf(gross.values());
  }

  public static List<Position> byName(List<Position> positions) {
    return positions.stream().sorted(Comparator.comparing(Position::unit)).toList();
  }
}
