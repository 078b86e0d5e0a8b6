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
 * @param benchmark empty to use the total's λ
 */
public record Review(OptionalDouble benchmark) {

  /** The total without a member, or with one of a unit that is not a member. */
  public static List<Position> toggled(Book book, String unit) {
    return book.position(unit).isPresent()
        ? book.positions().stream().filter(position -> !position.unit().equals(unit)).toList()
        : Stream.concat(
                book.positions().stream(), Stream.of(new Position(unit, book.side(unit), 1)))
            .toList();
  }

  /** The distributions that a review needs, besides the usual ones. */
  static Stream<View> views(Book book) {
    return book.units().stream()
        .filter(unit -> !unit.equals(Book.TOTAL) && !book.positions().isEmpty())
        .map(unit -> toggled(book, unit))
        .filter(positions -> !positions.isEmpty())
        .map(positions -> View.of(Position.sum(positions)));
  }
}
