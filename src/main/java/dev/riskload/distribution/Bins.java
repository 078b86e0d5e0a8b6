package dev.riskload.distribution;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The one accumulator: bins over a driver variable, each holding a count, the driver's sum, least
 * and greatest value, and the sums of some passenger variables.
 *
 * <p>Pages of bins are allocated when first hit, so memory follows the range of the values and not
 * their number.
 */
public final class Bins implements Serializable {
  private static final long serialVersionUID = 1;

  private static final int PAGE_BITS = 6;
  private static final int PAGE_BINS = 1 << PAGE_BITS;

  // Offsets within a bin. Everything from COUNT on is merged by addition.
  private static final int LEAST = 0;
  private static final int GREATEST = 1;
  private static final int COUNT = 2;
  private static final int SUM = 3;
  private static final int PASSENGERS = 4;

  private final BinLayout layout;
  private final int stride;
  private final double[] @Nullable [] pages;

  private transient int @Nullable [] found;

  public Bins(BinLayout layout, int passengers) {
    this.layout = layout;
    this.stride = PASSENGERS + passengers;
    this.pages = new double[layout.size() / PAGE_BINS + 1][];
  }

  /** Adds the first {@code paths} elements of the driver and of each passenger, by mass. */
  public void add(double[] driver, double[][] passengers, double[] masses, int paths) {
    if (found == null || found.length < paths) {
      found = new int[paths];
    }
    int[] bins = found;
    // Found first, so that the loops below are short enough for their cache misses to overlap.
    layout.bins(driver, bins, paths);
    for (int path = 0; path < paths; path++) {
      double value = driver[path];
      double[] page = page(bins[path] >> PAGE_BITS);
      int at = (bins[path] & (PAGE_BINS - 1)) * stride;
      page[at + LEAST] = Math.min(page[at + LEAST], value);
      page[at + GREATEST] = Math.max(page[at + GREATEST], value);
      page[at + COUNT] += masses[path];
      page[at + SUM] += masses[path] * value;
    }
    for (int path = 0; passengers.length > 0 && path < paths; path++) {
      double[] page = page(bins[path] >> PAGE_BITS);
      int at = (bins[path] & (PAGE_BINS - 1)) * stride + PASSENGERS;
      for (int p = 0; p < passengers.length; p++) {
        page[at + p] += masses[path] * passengers[p][path];
      }
    }
  }

  /** Adds bins of the same layout or a finer one. The last bits depend on the order of merges. */
  public void merge(Bins other) {
    other.forEachBin(
        (source, from) -> {
          int bin = layout.bin(source[from + LEAST]);
          double[] page = page(bin >> PAGE_BITS);
          int at = (bin & (PAGE_BINS - 1)) * stride;
          page[at + LEAST] = Math.min(page[at + LEAST], source[from + LEAST]);
          page[at + GREATEST] = Math.max(page[at + GREATEST], source[from + GREATEST]);
          for (int field = COUNT; field < stride; field++) {
            page[at + field] += source[from + field];
          }
        });
  }

  /** A copy with fewer bins: ample for a standard error, and a sixteenth of the size. */
  public Bins coarse() {
    Bins coarse = emptyCoarse();
    coarse.merge(this);
    return coarse;
  }

  Bins emptyCoarse() {
    return new Bins(layout.coarse(), stride - PASSENGERS);
  }

  /** The empirical distribution of what was added. */
  public Outcomes outcomes() {
    List<Outcomes.Cell> cells = new ArrayList<>();
    forEachBin(
        (page, at) -> {
          double count = page[at + COUNT];
          double least = page[at + LEAST];
          double greatest = page[at + GREATEST];
          // Clamping removes the rounding of the sum, so that an atom keeps its exact value.
          double mean = Math.max(least, Math.min(greatest, page[at + SUM] / count));
          double[] passengers = new double[stride - PASSENGERS];
          Arrays.setAll(passengers, p -> page[at + PASSENGERS + p] / count);
          cells.add(new Outcomes.Cell(count, mean, least, greatest, passengers));
        });
    return layout.isCoarse() ? new Outcomes(cells) : new Outcomes(cells).refined();
  }

  private double[] page(int index) {
    double[] page = pages[index];
    if (page == null) {
      page = new double[PAGE_BINS * stride];
      for (int at = 0; at < page.length; at += stride) {
        page[at + LEAST] = Double.POSITIVE_INFINITY;
        page[at + GREATEST] = Double.NEGATIVE_INFINITY;
      }
      pages[index] = page;
    }
    return page;
  }

  private void forEachBin(ObjIntConsumer<double[]> visitor) {
    for (double[] page : pages) {
      for (int at = 0; page != null && at < page.length; at += stride) {
        if (page[at + COUNT] > 0) {
          visitor.accept(page, at);
        }
      }
    }
  }
}
