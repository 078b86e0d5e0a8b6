package dev.riskload.model;

import dev.riskload.job.Key;
import dev.riskload.job.Keys;
import dev.riskload.job.Setting;
import dev.riskload.job.Tables;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;

/**
 * A value of a risk's {@code model}: the keys that it takes, and how its risks are fitted.
 *
 * @param joint picks, from the entries of this model that are still to be fitted, those that must
 *     be fitted with the first
 * @param lines makes an entry for each line of one whose table has {@code by}, unless {@code fit}
 *     does that
 * @param fit makes a risk of each entry's name; or, from a lone entry, any risks
 */
public record RiskModel(
    String name,
    Keys keys,
    BiFunction<Map<String, Setting>, Tables, SortedMap<String, Setting>> joint,
    BiFunction<SortedMap<String, Setting>, Fitting, List<Risk>> fit,
    BiFunction<RiskEntry, Tables, List<RiskEntry>> lines) {
  public RiskModel(
      String name,
      Keys keys,
      BiFunction<Map<String, Setting>, Tables, SortedMap<String, Setting>> joint,
      BiFunction<SortedMap<String, Setting>, Fitting, List<Risk>> fit) {
    this(name, keys, joint, fit, (entry, tables) -> List.of(entry));
  }

  /** For a model whose table, under these keys of its entry, takes {@link LineColumns#KEYS}. */
  public RiskModel byLine(List<Key<Setting>> within) {
    return new RiskModel(
        name, keys, joint, fit, (entry, tables) -> RiskEntry.byLine(entry, within, tables));
  }

  /** Makes one risk, or several, from one entry. */
  public interface Reader {
    List<Risk> read(String name, Setting section, Fitting fitting);
  }

  /** A model whose entries have nothing to do with each other. */
  public static RiskModel of(String name, Keys keys, Reader reader) {
    return new RiskModel(
        name,
        keys,
        (entries, tables) -> new TreeMap<>(Map.ofEntries(entries.entrySet().iterator().next())),
        (one, fitting) -> reader.read(one.firstKey(), one.values().iterator().next(), fitting));
  }
}
