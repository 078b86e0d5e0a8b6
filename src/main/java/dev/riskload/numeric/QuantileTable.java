package dev.riskload.numeric;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Draws from ordered intervals through a table of equally likely slots, which fits a processor's
 * first-level cache. In a regular slot the quantile function is taken as straight, with the slot's
 * exact mean. The others, where it jumps or bends, are drawn from exactly by an alias table.
 */
public final class QuantileTable implements Serializable {
  private static final long serialVersionUID = 1;

  /** The distribution is cut into just enough slots for this many to be regular. */
  private static final int REGULAR = 2048;

  /** With more slots than this, the irregular ones cost more than the table saves. */
  private static final int MOST_SLOTS = REGULAR * 5 / 4;

  /** How far the line may be from the quantiles, as a share of the slot's range. */
  private static final double STRAIGHT = 0.01;

  /** Of each regular slot; empty if the table is not used. */
  private final double[] means;

  /** For each step of a signed 32-bit position. */
  private final double[] slopes;

  private final AliasTable.Intervals irregular;

  /** The number of regular values before the next irregular one, up to a block of them. */
  private final AliasTable gaps;

  /** The part of an interval that lies in one slot, of which it takes the share {@code mass}. */
  private record Piece(double mass, double start, double width) {}

  /** {@code masses} need not sum to 1. */
  public QuantileTable(double[] masses, double[] starts, double[] widths) {
    List<Piece> lines = new ArrayList<>();
    List<Piece> rest = new ArrayList<>();
    int slots = 0;
    while (lines.size() < REGULAR && slots + REGULAR - lines.size() <= MOST_SLOTS) {
      slots += REGULAR - lines.size();
      lines.clear();
      rest.clear();
      for (List<Piece> slot : cut(masses, starts, widths, slots)) {
        line(slot)
            .filter(unused -> lines.size() < REGULAR)
            .ifPresentOrElse(lines::add, () -> rest.addAll(slot));
      }
    }
    int kept = lines.size() == REGULAR ? REGULAR : 0;
    means = lines.stream().limit(kept).mapToDouble(line -> line.start + line.width / 2).toArray();
    slopes = lines.stream().limit(kept).mapToDouble(line -> line.width * 0x1p-32).toArray();
    double share = (double) kept / slots;
    gaps =
        new AliasTable(
            IntStream.rangeClosed(0, Kernel.BLOCK)
                .mapToDouble(
                    gap -> StrictMath.pow(share, gap) * (gap < Kernel.BLOCK ? 1 - share : 1))
                .toArray());
    irregular =
        kept == 0 || rest.isEmpty()
            ? new AliasTable(masses).over(starts, widths)
            : new AliasTable(rest.stream().mapToDouble(Piece::mass).toArray())
                .over(
                    rest.stream().mapToDouble(Piece::start).toArray(),
                    rest.stream().mapToDouble(Piece::width).toArray());
  }

  /**
   * Fills a block with regular values, two from each word in the upper or the lower half of {@code
   * words}, and then overwrites some at geometric gaps with irregular ones. So the long loop has no
   * branch.
   */
  public void draw(long[] words, boolean upper, RandomBits more, double[] out) {
    if (means.length == 0) {
      Arrays.setAll(out, i -> irregular.at(more.next()));
      return;
    }
    fillRegular(words, upper ? Kernel.BLOCK / 2 : 0, means, slopes, out);
    for (int i = gaps.pick(more.next()); i < Kernel.BLOCK; i += 1 + gaps.pick(more.next())) {
      out[i] = irregular.at(more.next());
    }
  }

  private static void fillRegular(
      long[] words, int from, double[] means, double[] slopes, double[] out) {
    for (int i = 0; i < Kernel.BLOCK / 2; i++) {
      long word = words[from + i];
      out[i] = regularAt(word >>> Integer.SIZE, means, slopes);
      out[Kernel.BLOCK / 2 + i] = regularAt(word & 0xffffffffL, means, slopes);
    }
  }

  /** The lowest 11 bits pick the slot, and the 21 above them the position. */
  private static double regularAt(long bits, double[] means, double[] slopes) {
    return Math.fma(
        (int) bits, slopes[(int) bits & (REGULAR - 1)], means[(int) bits & (REGULAR - 1)]);
  }

  private static List<List<Piece>> cut(
      double[] masses, double[] starts, double[] widths, int count) {
    double perSlot = Arrays.stream(masses).sum() / count;
    List<List<Piece>> slots = new ArrayList<>();
    double room = 0;
    for (int interval = 0; interval < masses.length; interval++) {
      double mass = masses[interval] / perSlot;
      for (double left = mass; left > 0; ) {
        if (room <= 0) {
          slots.add(new ArrayList<>());
          // The last slot takes all that rounding has left, the far tail included.
          room = slots.size() == count ? Double.POSITIVE_INFINITY : 1;
        }
        double taken = Math.min(left, room);
        slots
            .get(slots.size() - 1)
            .add(
                new Piece(
                    taken,
                    starts[interval] + widths[interval] * (1 - left / mass),
                    widths[interval] * (taken / mass)));
        left -= taken;
        room -= taken;
      }
    }
    return slots;
  }

  /** Empty if the slot is not straight, or if an atom fills only a part of it. */
  private static Optional<Piece> line(List<Piece> slot) {
    double least = slot.get(0).start;
    Piece last = slot.get(slot.size() - 1);
    double range = last.start + last.width - least;
    if (range > 0 && slot.stream().anyMatch(piece -> piece.width == 0)) {
      return Optional.empty();
    }
    double offset =
        slot.stream()
            .mapToDouble(piece -> piece.mass * (piece.start - least + piece.width / 2))
            .sum();
    double width = 2 * Math.min(offset, range - offset);
    var line = new Piece(1, least + offset - width / 2, width);
    double position = 0;
    for (Piece piece : slot) {
      double before = Math.abs(line.start + position * width - piece.start);
      position += piece.mass;
      if (Math.max(before, Math.abs(line.start + position * width - piece.start - piece.width))
          > STRAIGHT * range) {
        return Optional.empty();
      }
    }
    return Optional.of(line);
  }
}
