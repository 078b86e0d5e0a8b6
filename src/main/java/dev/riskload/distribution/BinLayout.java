package dev.riskload.distribution;

import dev.riskload.numeric.Require;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Maps a value to a bin, in increasing order, over the whole range of doubles.
 *
 * <p>The bin is the exponent and leading bits of {@code 1 + |x - centre| / scale}: bins are even
 * near the centre and widen geometrically into both tails. An atom has a bin to itself.
 */
public final class BinLayout implements Serializable {
  private static final long serialVersionUID = 1;

  private static final int FINE_BITS = 10;
  private static final int COARSE_BITS = 6;
  private static final int OCTAVES = 96;
  private static final int MAX_ATOMS = 256;

  /** Distinct values of a pilot in one bin, where about one is expected at most. */
  private static final int CROWD = 12;

  private static final int MAX_CROWDS = 16;
  private static final int FEWEST_FOR_SPREAD = 16;
  private static final long ONE_BITS = Double.doubleToRawLongBits(1);

  private final double centre;
  private final double inverseScale;
  private final double[] atoms;

  /** Further edges, where the pilot's values crowd into few bins; and those coarse bins keep. */
  private final double[] cuts;

  private final double[] coarseCuts;
  private final int bits;

  private BinLayout(double centre, double inverseScale, double[] atoms) {
    this(centre, inverseScale, atoms, new double[0], new double[0], FINE_BITS);
  }

  private BinLayout(
      double centre,
      double inverseScale,
      double[] atoms,
      double[] cuts,
      double[] coarseCuts,
      int bits) {
    this.cuts = cuts;
    this.coarseCuts = coarseCuts;
    this.centre = centre;
    this.inverseScale = inverseScale;
    this.atoms = atoms;
    this.bits = bits;
  }

  /**
   * Fits a layout to a pilot sample. Repeated values are taken for atoms. The narrowest interval
   * that holds a quarter of the others gives the centre and the scale.
   */
  public static BinLayout fit(double[] pilot) {
    Require.that(pilot.length > 0, "a pilot sample must not be empty");
    SortedMap<Double, Integer> counts = new TreeMap<>();
    for (double value : pilot) {
      counts.merge(value + 0.0, 1, Integer::sum);
    }
    double[] atoms =
        counts.entrySet().stream()
            .filter(entry -> entry.getValue() > 1)
            .sorted(Map.Entry.<Double, Integer>comparingByValue().reversed())
            .limit(MAX_ATOMS)
            .mapToDouble(Map.Entry::getKey)
            .sorted()
            .toArray();
    double[] distinct = counts.keySet().stream().mapToDouble(value -> value).toArray();
    if (distinct.length < FEWEST_FOR_SPREAD) {
      // The spread is unknown, so start fine and let the geometric widening find it.
      double size = Math.max(Math.abs(distinct[0]), Math.abs(distinct[distinct.length - 1]));
      return new BinLayout(distinct[0], 0x1p20 / (size > 1e-100 ? size : 1), atoms);
    }
    int span = distinct.length / 4;
    int start = 0;
    for (int i = 1; i + span < distinct.length; i++) {
      if (distinct[i + span] - distinct[i] < distinct[start + span] - distinct[start]) {
        start = i;
      }
    }
    double width = Math.max(distinct[start + span] - distinct[start], 1e-300);
    double centre = distinct[start] + width / 2;
    int last = distinct.length - 1;
    boolean oneSign = distinct[0] >= 0 || distinct[last] <= 0;
    double small =
        Math.min(Math.abs(distinct[1 + last / 100]), Math.abs(distinct[last - 1 - last / 100]));
    // Values that crowd towards zero need relative accuracy there, so bins widen from zero.
    BinLayout plain =
        oneSign && small > 1e-300 && small < (width + Math.abs(centre)) / 4
            ? new BinLayout(0, 1 / small, atoms)
            : new BinLayout(centre, 1 / width, atoms);
    return plain.withCrowdsCut(distinct);
  }

  /** A narrow, remote mode, as of a rare fixed loss plus a small one, would fill one bin. */
  private BinLayout withCrowdsCut(double[] distinct) {
    Map<Integer, List<Double>> byBin =
        Arrays.stream(distinct)
            .boxed()
            .collect(Collectors.groupingBy(this::bin, TreeMap::new, Collectors.toList()));
    double[] crowds =
        byBin.values().stream()
            .filter(values -> values.size() >= CROWD)
            .sorted(Comparator.comparingInt(values -> -values.size()))
            .limit(MAX_CROWDS)
            .mapToDouble(values -> values.get(0))
            .toArray();
    double[] fine = cutsAround(crowds, FINE_BITS);
    return new BinLayout(centre, inverseScale, atoms, fine, cutsAround(crowds, COARSE_BITS), bits);
  }

  /**
   * Multiples of a power of two, over four fine bins' widths on each side, so coarse cuts are fine
   * ones too.
   */
  private double[] cutsAround(double[] crowds, int precision) {
    int reach = 1 << precision;
    DoubleStream.Builder edges = DoubleStream.builder();
    for (double crowd : crowds) {
      int exponent = Math.getExponent(Math.abs(crowd - centre) + 1 / inverseScale);
      double step = Math.scalb(4.0, exponent - FINE_BITS - precision);
      double coarseStep = Math.scalb(step, precision - COARSE_BITS);
      double middle = Math.rint(crowd / coarseStep) * coarseStep;
      IntStream.rangeClosed(-reach, reach).forEach(cut -> edges.add(middle + cut * step + 0.0));
    }
    return edges.build().sorted().distinct().toArray();
  }

  /** The same layout with neighbouring bins joined, sixteen to one. */
  BinLayout coarse() {
    return new BinLayout(centre, inverseScale, atoms, coarseCuts, coarseCuts, COARSE_BITS);
  }

  boolean isCoarse() {
    return bits == COARSE_BITS;
  }

  int size() {
    return 2 * (OCTAVES << bits) + 2 * atoms.length + cuts.length;
  }

  void bins(double[] values, int[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = bin(values[i]);
    }
  }

  int bin(double value) {
    // Adding zero turns -0.0 into 0.0, which must share its bin.
    double offset = (value - centre) * inverseScale + 0.0;
    int half = OCTAVES << bits;
    long distance = (Double.doubleToRawLongBits(1 + Math.abs(offset)) - ONE_BITS) >>> (52 - bits);
    int sign = (int) (Double.doubleToRawLongBits(offset) >> 63);
    int bin = half + ((int) Math.min(distance, half - 1L) ^ sign);
    if (cuts.length > 0) {
      int cut = Arrays.binarySearch(cuts, value + 0.0);
      bin += cut >= 0 ? cut + 1 : ~cut;
    }
    if (atoms.length == 0) {
      return bin;
    }
    // Each atom splits its bin in three: below it, itself, above it.
    int found = Arrays.binarySearch(atoms, value + 0.0);
    return bin + (found >= 0 ? 2 * found + 1 : 2 * ~found);
  }
}
