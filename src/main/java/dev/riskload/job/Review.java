package dev.riskload.job;

import dev.riskload.book.Book;
import dev.riskload.book.Position;
import dev.riskload.book.View;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * A request to rank the units by the λ that their quoted prices imply, and to measure what each
 * adds to the total.
 *
 * @param units all but the total, and the parts and nets of covers that are not members
 * @param benchmark empty to use the total's λ
 */
public record Review(List<String> units, OptionalDouble benchmark) {

  /** The total without a member, or with one of a unit that is not a member. */
  public static List<Position> toggled(Book book, String unit) {
    return book.position(unit).isPresent()
        ? book.positions().stream().filter(position -> !position.unit().equals(unit)).toList()
        : Stream.concat(
                book.positions().stream(), Stream.of(new Position(unit, book.side(unit), 1)))
            .toList();
  }

  /** The distributions that a review needs, besides the usual ones. */
  Stream<View> views(Book book) {
    return units.stream()
        .filter(unit -> !book.positions().isEmpty())
        .map(unit -> toggled(book, unit))
        .filter(positions -> !positions.isEmpty())
        .map(positions -> View.of(Position.sum(positions)));
  }
}
