package dev.riskload.output.report;

import dev.riskload.distribution.Estimate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A titled part of the HTML report. Its contents are shown in the order of these lists. */
public record Section(
    String id,
    String title,
    String introduction,
    List<Card> cards,
    List<String> warnings,
    List<Chart> charts,
    List<HtmlTable> tables,
    List<Facts> facts,
    List<Listing> listings) {
  /** A headline figure. */
  public record Card(String label, String value, String error, String note) {
    public static Card of(String label, Amount amount, Rounding rounding, String note) {
      double error = amount.standardError();
      String text = error > 0 ? "± " + Rounding.error(error) : "no simulation error";
      return new Card(label, rounding.value(amount), text, note);
    }
  }

  /** Named values under a title. */
  public record Facts(String title, List<Fact> items) {}

  /** A named value. */
  public record Fact(String name, String value) {}

  /** Text shown as it was written. */
  public record Listing(String title, String text) {}

  public static Section of(String id, String title, String introduction) {
    return new Section(
        id,
        title,
        introduction,
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>());
  }

  /** Adds a card, if the figure is defined. */
  public Section add(String label, Optional<Estimate> figure, String note) {
    Amount amount = Amount.orNull(figure.orElse(null));
    if (amount != null && amount.isDefined()) {
      cards.add(Card.of(label, amount, Rounding.of(List.of(amount)), note));
    }
    return this;
  }

  public Section add(Chart chart) {
    if (chart.hasValues()) {
      charts.add(chart);
    }
    return this;
  }

  public Section add(List<HtmlTable> parts) {
    tables.addAll(parts);
    return this;
  }

  boolean hasContents() {
    return !Stream.of(cards, warnings, charts, tables, facts, listings).allMatch(List::isEmpty);
  }
}
