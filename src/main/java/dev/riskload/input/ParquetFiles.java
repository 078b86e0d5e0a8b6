package dev.riskload.input;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import org.apache.parquet.ParquetRuntimeException;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;

/** A Parquet file, or a folder of them, as a list of row groups. Nested columns are ignored. */
public final class ParquetFiles implements Serializable {
  private static final long serialVersionUID = 1;

  private record Group(Location file, int index, long rowsBefore, long rows)
      implements Serializable {}

  private final Location location;
  private final Group[] groups;
  private final String[] names;

  public ParquetFiles(Location location, List<Location> files) {
    this.location = location;
    List<Group> found = new ArrayList<>();
    List<String> header = List.of();
    for (Location file : files) {
      try (ParquetFileReader reader = open(file)) {
        header = flatFields(reader).stream().map(Type::getName).toList();
        long before = 0;
        for (int index = 0; index < reader.getRowGroups().size(); index++) {
          long rows = reader.getRowGroups().get(index).getRowCount();
          if (rows > 0) {
            found.add(new Group(file, index, before, rows));
          }
          before += rows;
        }
      } catch (IOException | RuntimeException e) {
        throw unreadable(file, e);
      }
    }
    if (found.isEmpty()) {
      throw Place.of(location.toString())
          .error(
              "there are no rows. Name a Parquet file, or a folder of them, that holds the data.");
    }
    groups = found.toArray(Group[]::new);
    names = header.toArray(String[]::new);
  }

  public long cells() {
    return names.length * Arrays.stream(groups).mapToLong(Group::rows).sum();
  }

  /** All of it in memory. A row's line is its number within its file. */
  public Table table() {
    Limits.requireSize(
        cells() / Math.max(1, names.length), names.length, Place.of(location.toString()));
    List<Table.Row> rows = new ArrayList<>();
    for (Location file : Arrays.stream(groups).map(Group::file).distinct().toList()) {
      read(
          Arrays.stream(groups).filter(group -> group.file.equals(file)).toList(),
          List.of(names),
          (place, columns) ->
              rows.add(
                  new Table.Row(
                      place.get(), columns.stream().map(ParquetColumn::nextText).toList())));
    }
    return new Table(header(), rows, DecimalMark.POINT, true);
  }

  /** Some numeric columns, a row group at a time. */
  public LargeTable large(List<String> wanted) {
    var empty = new Table(header(), List.of(), DecimalMark.POINT, true);
    return new Large(this, wanted.stream().map(name -> names[empty.column(name)]).toList());
  }

  private record Large(ParquetFiles files, List<String> names) implements LargeTable {
    @Override
    public int parts() {
      return files.groups.length;
    }

    @Override
    public Place place() {
      return Place.of(files.location.toString());
    }

    @Override
    public void read(int part, RowSink sink) {
      double[] values = new double[names.size()];
      ParquetFiles.read(
          List.of(files.groups[part]),
          names,
          (place, columns) -> {
            for (int i = 0; i < values.length; i++) {
              values[i] = columns.get(i).nextNumber();
              if (!Double.isFinite(values[i])) {
                throw place
                    .get()
                    .error(
                        "column %s has no number in this row. Fill it in, or remove the row.",
                        Words.quote(names.get(i)));
              }
            }
            return sink.accept(values);
          });
    }
  }

  private Table.Row header() {
    return new Table.Row(Place.of(location.toString()), List.of(names));
  }

  /** Groups of one file. {@code use} takes a cell from each column, and says whether to go on. */
  private static void read(
      List<Group> groups,
      List<String> names,
      BiPredicate<Supplier<Place>, List<ParquetColumn>> use) {
    Location file = groups.get(0).file;
    try (ParquetFileReader reader = open(file)) {
      var schema =
          new MessageType(
              "table",
              flatFields(reader).stream()
                  .filter(field -> names.contains(field.getName()))
                  .toList());
      reader.setRequestedSchema(schema);
      var converter = new DummyRecordConverter(schema).getRootConverter();
      String writer = reader.getFileMetaData().getCreatedBy();
      for (Group group : groups) {
        var store =
            new ColumnReadStoreImpl(reader.readRowGroup(group.index), converter, schema, writer);
        List<ParquetColumn> columns = new ArrayList<>();
        for (String name : names) {
          ColumnDescriptor descriptor = schema.getColumnDescription(new String[] {name});
          columns.add(new ParquetColumn(store.getColumnReader(descriptor), descriptor));
        }
        for (long row = 1; row <= group.rows; row++) {
          long line = group.rowsBefore + row;
          if (!use.test(() -> new Place(file.toString(), line), columns)) {
            return;
          }
        }
      }
    } catch (IOException | ParquetRuntimeException e) {
      throw unreadable(file, e);
    }
  }

  private static List<Type> flatFields(ParquetFileReader reader) {
    return reader.getFileMetaData().getSchema().getFields().stream()
        .filter(ParquetFiles::isFlat)
        .toList();
  }

  /** Whether a field holds one value a row. */
  public static boolean isFlat(Type field) {
    return field.isPrimitive() && !field.isRepetition(Type.Repetition.REPEATED);
  }

  private static ParquetFileReader open(Location file) throws IOException {
    return ParquetFileReader.open(
        HadoopInputFile.fromPath(file.hadoopPath(), file.configuration()));
  }

  private static InputException unreadable(Location file, Exception cause) {
    return Place.of(file.toString())
        .error(
            "this cannot be read as Parquet (%s). Write it again, with the same columns in every file.",
            Words.reason(cause));
  }
}
