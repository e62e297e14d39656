package dev.sluice.compatibility;

import dev.sluice.database.DatabaseUrl;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.flywaydb.core.Flyway;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyManager;

/**
 * A database's rows and sequences as SQL text, made and loaded with JDBC alone. The tables come
 * from the release's own migrations, which another test holds unchanged.
 */
final class Dump {
  private static final String VERSION_LINE = "-- Schema version ";
  private static final String END_OF_ROWS = "\\.";
  private static final String TABLES =
      """
      select format('%I (%s)', relname, string_agg(quote_ident(attname), ', ' order by attnum))
      from pg_class join pg_attribute on attrelid = pg_class.oid
      where relnamespace = 'public'::regnamespace and relkind = 'r'
        and attnum > 0 and not attisdropped and attgenerated = ''
      group by relname order by relname
      """;
  private static final String SEQUENCES =
      """
      select format('select setval(%L, %s);', sequencename, last_value)
      from pg_sequences where last_value is not null order by sequencename
      """;

  private Dump() {}

  static String of(DatabaseUrl database) throws SQLException, IOException {
    StringWriter text = new StringWriter();
    try (Connection connection = database.jdbc().getConnection()) {
      String version =
          column(connection, "select max(version::int) from flyway_schema_history").get(0);
      text.write(VERSION_LINE + version + "\n");
      // Turns off foreign keys and the triggers that keep postings from being replaced.
      text.write("set session_replication_role = replica;\n");
      for (String table : column(connection, TABLES)) {
        text.write("\ndelete from " + table.substring(0, table.indexOf(' ')) + ";\n");
        text.write("copy " + table + " from stdin;\n");
        copier(connection).copyOut("copy " + table + " to stdout", text);
        text.write(END_OF_ROWS + "\n");
      }
      column(connection, SEQUENCES).forEach(statement -> text.write(statement + "\n"));
    }
    return text.toString();
  }

  /** Fills an empty database, and leaves it at the dump's schema version. */
  static void load(String dump, DatabaseUrl database) throws SQLException, IOException {
    Iterator<String> lines = dump.lines().iterator();
    String version = lines.next().substring(VERSION_LINE.length());
    Flyway.configure().dataSource(database.jdbc()).target(version).load().migrate();
    try (Connection connection = database.jdbc().getConnection();
        Statement statement = connection.createStatement()) {
      connection.setAutoCommit(false);
      while (lines.hasNext()) {
        String line = lines.next();
        if (line.startsWith("copy ")) {
          StringBuilder rows = new StringBuilder();
          for (String row = lines.next(); !row.equals(END_OF_ROWS); row = lines.next()) {
            rows.append(row).append('\n');
          }
          copier(connection).copyIn(line, new StringReader(rows.toString()));
        } else if (!line.isEmpty()) {
          statement.execute(line);
        }
      }
      connection.commit();
    }
  }

  private static CopyManager copier(Connection connection) throws SQLException {
    return connection.unwrap(PGConnection.class).getCopyAPI();
  }

  private static List<String> column(Connection connection, String query) throws SQLException {
    List<String> values = new ArrayList<>();
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(query)) {
      while (rows.next()) {
        values.add(rows.getString(1));
      }
    }
    return values;
  }
}
