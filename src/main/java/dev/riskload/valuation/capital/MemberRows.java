package dev.riskload.valuation.capital;

import dev.riskload.book.Book;
import dev.riskload.distribution.Estimate;
import dev.riskload.output.report.Groups;
import dev.riskload.valuation.Findings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Adds up what was allocated to the parts of each member, and finds the members' returns. */
record MemberRows(Book book, Findings found) {
  /**
   * Capital under this share of the members' average is too small for a return on it to mean much.
   */
  private static final double IMMATERIAL = 0.01;

  /**
   * What one part is allocated.
   *
   * @param margin its risk load, net of default
   */
  record Part(Allocation row, @Nullable Estimate margin) {}

  /** {@code parts} are in the order of the book's holdings. */
  void add(List<Part> parts) {
    parts.forEach(part -> found.add(Allocation.OF_PARTS, part.row));
    List<List<Part>> members = book.byMember(parts);
    double typical =
        members.stream()
            .map(own -> Groups.sum(own, part -> part.row.capital()))
            .mapToDouble(capital -> capital == null ? 0 : Math.abs(capital.value()))
            .average()
            .orElseThrow();
    for (int at = 0; at < members.size(); at++) {
      List<Allocation> rows = members.get(at).stream().map(Part::row).toList();
      Estimate capital = Groups.sum(rows, Allocation::capital);
      Estimate margin = Groups.sum(members.get(at), Part::margin);
      found.add(
          Allocation.TABLE,
          new Allocation(
              book.positions().get(at),
              rows.get(0).method(),
              Estimate.sum(rows.stream().map(Allocation::bestEstimate)),
              Estimate.sum(rows.stream().map(Allocation::fairValue)),
              Estimate.sum(rows.stream().map(Allocation::standalone)),
              Groups.sum(rows, Allocation::defaultValue),
              capital,
              capital == null || margin == null ? null : returnOn(capital, margin, typical),
              Groups.sum(rows, Allocation::tailValue),
              rows.get(0).capitalBy()));
    }
  }

  /**
   * Null on capital that is negative, immaterial beside {@code typical}, or lost in its own noise.
   */
  static @Nullable Estimate returnOn(Estimate capital, Estimate margin, double typical) {
    return capital.value() > Math.max(IMMATERIAL * typical, 2 * capital.standardError())
        ? margin.dividedBy(capital)
        : null;
  }
}
