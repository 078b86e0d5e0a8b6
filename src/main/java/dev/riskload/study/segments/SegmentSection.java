package dev.riskload.study.segments;

import dev.riskload.output.report.Chart;
import dev.riskload.output.report.HtmlTable;
import dev.riskload.output.report.Section;
import dev.riskload.output.report.TableLayout;
import dev.riskload.valuation.Results;
import java.util.List;
import java.util.stream.IntStream;

/** The tree of sub-totals, from the top down. */
final class SegmentSection {
  /** A tree with more rows is cut off above its lowest levels. */
  private static final int MOST_ROWS = 40;

  private SegmentSection() {}

  static String summary(List<String> levels, Results results) {
    List<Segment> all = results.rows(Segment.TABLE);
    int depth = readableDepth(all, levels);
    String title =
        "Segments by "
            + String.join(" and ", levels.subList(0, depth))
            + ", to ultimate"
            + (depth < levels.size() ? " (`riskload show segments` has the lower levels)" : "");
    return TableLayout.forTerminal(
            Segment.TABLE, all.stream().filter(row -> row.depth() <= depth).toList())
        .text("segment", row -> "  ".repeat(row.depth()) + Segment.name(row.path()))
        .show("best_estimate")
        .showWithError("fair_value", "value alone")
        .show("allocated_fair_value", "allocated")
        .showWithError("capital", "capital alone")
        .showWithError("allocated_capital", "allocated")
        .abridged(title, results.format());
  }

  static Section of(List<String> levels, Results results) {
    Section section =
        Section.of(
            "segments",
            "Segments",
            "Each segment is valued on its own, as a job with only its members would be, and as a part of the total. Allocated figures add up the tree; those on their own do not. Capital is what is required to ultimate, and is allocated by co-TVaR.");
    List<Segment> all = results.rows(Segment.TABLE);
    for (int level = 1; level <= levels.size(); level++) {
      int depth = level;
      List<Segment> rows = all.stream().filter(row -> row.depth() == depth).toList();
      section.add(
          Chart.bars(
              "Capital by " + String.join(" and ", levels.subList(0, depth)),
              "Capital",
              rows.stream().map(row -> Segment.name(row.path())).toList(),
              List.of(
                  Chart.Series.of("On its own", rows, Segment::capital),
                  Chart.Series.of("Allocated", rows, Segment::allocatedCapital))));
    }
    int depth = readableDepth(all, levels);
    section.add(
        table(
            all.stream().filter(row -> row.depth() <= depth).toList(),
            depth,
            "By " + String.join(" and ", levels.subList(0, depth))));
    return depth == levels.size()
        ? section
        : section.add(table(all, levels.size(), "All segments"));
  }

  private static List<HtmlTable> table(List<Segment> rows, int depth, String caption) {
    return TableLayout.forReport(Segment.TABLE, rows)
        .totals(row -> row.depth() < depth)
        .show("segment")
        .show("best_estimate")
        .showWithError("fair_value", "Fair value on its own")
        .showWithError("allocated_fair_value")
        .showApart("capital", "Capital on its own")
        .showApart("allocated_capital", "Allocated capital")
        .html(caption, "");
  }

  private static int readableDepth(List<Segment> all, List<String> levels) {
    return IntStream.rangeClosed(1, levels.size())
        .filter(
            depth ->
                depth == 1 || all.stream().filter(row -> row.depth() <= depth).count() <= MOST_ROWS)
        .max()
        .orElse(0);
  }
}
