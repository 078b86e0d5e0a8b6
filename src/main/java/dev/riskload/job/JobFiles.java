package dev.riskload.job;

import dev.riskload.input.Inputs;
import dev.riskload.input.Location;
import dev.riskload.input.Place;
import dev.riskload.input.Table;
import dev.riskload.input.TableFormat;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The files of one job and of its stresses, each of which is opened once. */
public final class JobFiles {
  private final List<String> remarks = new ArrayList<>();
  private final Inputs inputs = new Inputs(remarks::add);
  private final Map<List<Object>, Table> tables = new HashMap<>();

  public String text(JobSource source, Notes notes) {
    return read(notes, opened -> source.text().orElseGet(() -> opened.job(source.file())));
  }

  /** The SHA-256 of each file read so far. */
  public Map<String, String> checksums() {
    return inputs.checksums();
  }

  /** The header is found by the columns wanted, so other columns may mean another table. */
  Table table(Location file, Place namedAt, TableFormat format, List<String> columns, Notes notes) {
    return tables.compute(
        List.of(file.identity(), format),
        (key, known) ->
            known != null && columns.stream().allMatch(column -> known.find(column).isPresent())
                ? known
                : read(notes, opened -> opened.table(file, namedAt, format, columns)));
  }

  /** What there is to say of a file goes to the notes of whoever first reads it. */
  <T> T read(Notes notes, Function<Inputs, T> reading) {
    T found = reading.apply(inputs);
    remarks.forEach(notes::warn);
    remarks.clear();
    return found;
  }
}
