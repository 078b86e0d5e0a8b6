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
  private static final int SLOTS = 2048;

  /** How far the line may be from the quantiles, as a share of the slot's range. */
  private static final double STRAIGHT = 0.01;

  /** With more irregular slots than this, they cost more than the table saves. */
  private static final int MOST_IRREGULAR = SLOTS / 5;

  /** How many slots are regular; 0 if the table is not used. */
  private final int regular;

  private final double[] means = new double[SLOTS];

  /** For each step of a signed 32-bit position. */
  private final double[] slopes = new double[SLOTS];

  private final AliasTable.Intervals irregular;

  /** The number of regular values before the next irregular one, up to a block of them. */
  private final AliasTable gaps;

  /** The part of an interval that lies in one slot, of which it takes the share {@code mass}. */
  private record Piece(double mass, double start, double width) {}

  /** {@code masses} need not sum to 1. */
  public QuantileTable(double[] masses, double[] starts, double[] widths) {
    List<Piece> rest = new ArrayList<>();
    List<List<Piece>> slots = cut(masses, starts, widths);
    int lines = 0;
    for (List<Piece> slot : slots) {
      Optional<Piece> line = line(slot);
      if (line.isPresent()) {
        slopes[lines] = line.get().width * 0x1p-32;
        means[lines++] = line.get().start + line.get().width / 2;
      } else {
        rest.addAll(slot);
      }
    }
    regular = SLOTS - lines > MOST_IRREGULAR ? 0 : lines;
    double share = (double) regular / SLOTS;
    gaps =
        new AliasTable(
            IntStream.rangeClosed(0, Kernel.BLOCK)
                .mapToDouble(
                    gap -> StrictMath.pow(share, gap) * (gap < Kernel.BLOCK ? 1 - share : 1))
                .toArray());
    irregular =
        regular == 0 || rest.isEmpty()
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
    if (regular == 0) {
      Arrays.setAll(out, i -> irregular.at(more.next()));
      return;
    }
    fillRegular(words, upper ? Kernel.BLOCK / 2 : 0, regular, means, slopes, out);
    for (int i = gaps.pick(more.next()); i < Kernel.BLOCK; i += 1 + gaps.pick(more.next())) {
      out[i] = irregular.at(more.next());
    }
  }

  /** Masking by an array's length lets the compiler drop its check of bounds. */
  private static void fillRegular(
      long[] words, int from, long slots, double[] means, double[] slopes, double[] out) {
    for (int i = 0; i < Kernel.BLOCK / 2; i++) {
      long word = words[from + i];
      out[i] = regularAt((word >>> Integer.SIZE) * slots, means, slopes);
      out[Kernel.BLOCK / 2 + i] = regularAt((word & 0xffffffffL) * slots, means, slopes);
    }
  }

  private static double regularAt(long scaled, double[] means, double[] slopes) {
    int slot = (int) (scaled >>> Integer.SIZE);
    return Math.fma(
        (double) (int) scaled,
        slopes[slot & (slopes.length - 1)],
        means[slot & (means.length - 1)]);
  }

  private static List<List<Piece>> cut(double[] masses, double[] starts, double[] widths) {
    double perSlot = Arrays.stream(masses).sum() / SLOTS;
    List<List<Piece>> slots = new ArrayList<>();
    double room = 0;
    for (int interval = 0; interval < masses.length; interval++) {
      double mass = masses[interval] / perSlot;
      for (double left = mass; left > 0; ) {
        if (room <= 0) {
          slots.add(new ArrayList<>());
          // The last slot takes all that rounding has left, the far tail included.
          room = slots.size() == SLOTS ? Double.POSITIVE_INFINITY : 1;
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
