package dev.riskload.study.segments;

import dev.riskload.book.Book;
import dev.riskload.distribution.Estimate;
import dev.riskload.output.Column;
import dev.riskload.output.ResultTable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One node of the tree of sub-totals, on its own and as a part of the total.
 *
 * @param path the values of the tags that lead to it; none for the total
 * @param inParent its share of the fair value of the node above it
 */
public record Segment(
    List<String> path,
    Estimate bestEstimate,
    Estimate fairValue,
    Estimate capital,
    Estimate allocatedFairValue,
    @Nullable Estimate allocatedCapital,
    @Nullable Estimate inParent) {
  public static final ResultTable<Segment> TABLE =
      new ResultTable<Segment>("segments")
          .in(ResultTable.Money.OF_TOTAL)
          .text("segment", row -> name(row.path))
          .text(
              "parent",
              row -> row.path.isEmpty() ? null : name(row.path.subList(0, row.depth() - 1)))
          .label("depth", Column.Type.INT, Segment::depth)
          .estimate("best_estimate", Segment::bestEstimate)
          .main("fair_value", Segment::fairValue)
          .estimate("capital", Segment::capital)
          .estimate("allocated_fair_value", Segment::allocatedFairValue)
          .estimate("allocated_capital", Segment::allocatedCapital)
          .estimate("fair_value_in_parent", Segment::inParent);

  static String name(List<String> path) {
    return path.isEmpty() ? Book.TOTAL : String.join("/", path);
  }

  public int depth() {
    return path.size();
  }
}
