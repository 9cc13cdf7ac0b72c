package org.calibrationlock.examples;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import javax.crypto.AEADBadTagException;
import javax.crypto.SecretKey;
import org.calibrationlock.Decryptor;
import org.calibrationlock.Encryptor;
import org.calibrationlock.PassInfo;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.spec.Keyring;
import org.calibrationlock.spec.RotationKey;

/** Encrypts a column of an H2 database, each value bound to its row, and then rotates the key. */
public final class RowEncryption {
  private final Connection database;

  private RowEncryption(Connection database) {
    this.database = database;
  }

  /** Runs the example, which takes no arguments. */
  public static void main(String[] args) throws GeneralSecurityException, SQLException {
    try (Connection database = DriverManager.getConnection("jdbc:h2:mem:");
        Statement sql = database.createStatement()) {
      sql.execute("CREATE TABLE parts (id BIGINT PRIMARY KEY, name VARBINARY NOT NULL)");
      RowEncryption parts = new RowEncryption(database);

      // Make an Encryptor and a Decryptor once for each key. Threads may share them.
      SecretKey first = RotationKey.generate(new SecureRandom());
      Encryptor encryptor = Encryptor.of(first);
      parts.insert(encryptor, 1, "pumps");
      parts.insert(encryptor, 2, "valves");
      System.out.println("Row 1 has 5 bytes, and takes " + parts.stored(1).length);

      // A keyring encrypts with its first key, and decrypts with any of its keys.
      SecretKey second = RotationKey.generate(new SecureRandom());
      Keyring ring = Keyring.of(second, first);
      encryptor = Encryptor.of(ring);
      Decryptor decryptor = Decryptor.of(ring);
      parts.insert(encryptor, 3, "gauges");
      System.out.println(
          "After the rotation: " + parts.name(decryptor, 1) + ", " + parts.name(decryptor, 3));

      // Once no row is under the old key, it can be dropped.
      int count = parts.reencrypt(Fingerprint.of(first), decryptor, encryptor);
      System.out.println("Rows encrypted again: " + count);
      System.out.println("With the new key alone: " + parts.name(Decryptor.of(second), 2));

      sql.execute("UPDATE parts SET name = (SELECT name FROM parts WHERE id = 2) WHERE id = 1");
      try {
        System.out.println("Row 1 now reads " + parts.name(decryptor, 1));
      } catch (AEADBadTagException e) {
        System.out.println("A value moved to another row is refused");
      }
    }
  }

  private void insert(Encryptor encryptor, long id, String name) throws SQLException {
    try (PreparedStatement insert = database.prepareStatement("INSERT INTO parts VALUES (?, ?)")) {
      insert.setLong(1, id);
      insert.setBytes(2, encryptor.encrypt(name.getBytes(UTF_8), associatedData(id)));
      insert.executeUpdate();
    }
  }

  private String name(Decryptor decryptor, long id) throws GeneralSecurityException, SQLException {
    return new String(decryptor.decrypt(stored(id), associatedData(id)), UTF_8);
  }

  private byte[] stored(long id) throws SQLException {
    try (PreparedStatement select =
        database.prepareStatement("SELECT name FROM parts WHERE id = ?")) {
      select.setLong(1, id);
      try (ResultSet row = select.executeQuery()) {
        if (!row.next()) {
          throw new SQLException("there is no part " + id);
        }
        return row.getBytes("name");
      }
    }
  }

  /** Encrypts again each value that names the old key, and returns how many there were. */
  private int reencrypt(Fingerprint oldKey, Decryptor decryptor, Encryptor encryptor)
      throws GeneralSecurityException, SQLException {
    int count = 0;
    // The update compares the old value, so that it never undoes a write that came in between.
    try (Statement select = database.createStatement();
        ResultSet rows = select.executeQuery("SELECT id, name FROM parts");
        PreparedStatement update =
            database.prepareStatement("UPDATE parts SET name = ? WHERE id = ? AND name = ?")) {
      while (rows.next()) {
        long id = rows.getLong("id");
        byte[] stored = rows.getBytes("name");
        if (PassInfo.of(stored).sender().orElseThrow().equals(oldKey)) {
          byte[] name = decryptor.decrypt(stored, associatedData(id));
          update.setBytes(1, encryptor.encrypt(name, associatedData(id)));
          update.setLong(2, id);
          update.setBytes(3, stored);
          count += update.executeUpdate();
        }
      }
    }
    return count;
  }

  /** Names the table, the column and the row, so that a value decrypts nowhere else. */
  private static byte[] associatedData(long id) {
    return ("parts/name/" + id).getBytes(UTF_8);
  }
}
